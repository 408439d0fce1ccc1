/** How a group is told from the others: by a color and, for those who do not see it, a pattern. */

import { svg } from "../dom.js";
import { shadeOf, styleGroups } from "../theme.js";

const TILE = 8;
/** Plain, rising, dotted, falling, level, crossed and upright. Seven and six hues pair up in 42 ways. */
const PATTERNS = [
  "",
  "M-2 2l4-4M0 8l8-8M6 10l4-4",
  "M2 2h.1M6 6h.1",
  "M-2 6l4 4M0 0l8 8M6-2l4 4",
  "M0 4h8",
  "M0 0l8 8M0 8l8-8",
  "M4 0v8",
];
const DOTTED = 2;
let patternsMade = 0;

/** Groups that share a hue get other shades of it. @param {string[]} names @param {Theme} theme */
export function groupColors(names, theme) {
  /** @type {Record<string, number>} */
  const uses = {};
  return styleGroups(names).map(({ color }) => {
    uses[color] = (uses[color] ?? 0) + 1;
    return shadeOf(color, uses[color], theme);
  });
}

/** The fills of one picture. It holds its own patterns, so that it can be saved alone. */
export class Fills {
  defs = svg("defs", {});
  /** @type {Record<number, string>} */
  made = {};

  /** @param {string[]} colors */
  constructor(colors) {
    this.colors = colors;
  }

  /** @param {number} group */
  of(group) {
    return (this.made[group] ??= this.make(group));
  }

  /** @param {number} group */
  make(group) {
    const [id, kind] = [`pf-fill-${patternsMade++}`, group % PATTERNS.length];
    const tile = { width: TILE, height: TILE };
    const line = { "stroke-width": kind === DOTTED ? 2.6 : 1.2, "stroke-linecap": "round" };
    this.defs.append(
      svg(
        "pattern",
        { id, ...tile, patternUnits: "userSpaceOnUse" },
        svg("rect", { ...tile, fill: this.colors[group] }),
        svg("path", { d: PATTERNS[kind], stroke: "#fff", "stroke-opacity": 0.75, ...line }),
      ),
    );
    return `url(#${id})`;
  }
}

/** The key to a group in the table. @param {number} group @param {string[]} colors */
export function swatch(group, colors) {
  const [fills, size] = [new Fills(colors), { width: 2 * TILE, height: 2 * TILE }];
  const square = svg("rect", { ...size, rx: 2, fill: fills.of(group) });
  return svg("svg", { ...size, "aria-hidden": true }, fills.defs, square);
}
