/** Draws what `propfair/lessons/diagrams.py` describes. */

import { el } from "./dom.js";
import { inkOn, shadeOf } from "./theme.js";

const HUES = { purple: "#8b5cf6", gray: "#6b7280" };

/** @param {Bars} diagram @param {Group[]} groups */
export function drawBars({ bars, length, marks }, groups) {
  const width = (/** @type {number} */ size) => `${(100 * size) / length}%`;
  const segment = (/** @type {Segment} */ { size, color, text, counted, hollow }) => {
    const hue = typeof color === "number" ? groups[color].color : HUES[color];
    const style = `width: ${width(size)}; --hue: ${hue}; --ink: ${inkOn(hue)}`;
    const edges = counted ? Array.from({ length: size }, () => el("i")) : [];
    return el(
      "span",
      { class: "pf-segment", style, "data-counted": counted, "data-hollow": hollow },
      counted && el("span", {}, ...edges),
      el("b", {}, text),
    );
  };
  const rows = bars.map(({ label, segments, note }, at) =>
    el(
      "div",
      { class: "pf-bar" },
      el("p", {}, el("b", {}, label), note && ` ${note}`),
      el(
        "div",
        {},
        ...segments.map(segment),
        ...marks.map(([size, text]) =>
          el(
            "span",
            { class: "pf-bar-mark", style: `left: ${width(size)}` },
            at === bars.length - 1 && el("small", {}, text),
          ),
        ),
      ),
    ),
  );
  return el("div", { class: "pf-diagram" }, ...rows);
}

/** @param {Shadings} diagram @param {Group[]} groups @param {Theme} [theme] */
export function drawShadings(diagram, groups, theme) {
  const tiles = diagram.shadings.map((shades, row) => {
    const cells = shades.map((shade, at) => {
      const fill = shadeOf(groups[diagram.groups[at]].color, shade, theme);
      return el("i", { style: `--hue: ${fill}; --ink: ${inkOn(fill)}` }, String(shade));
    });
    return el("span", { "data-rainbow": diagram.rainbow[row] }, ...cells);
  });
  const label = `${tiles.length} shadings, of which ${diagram.rainbow.filter(Boolean).length} are rainbow`;
  return el("div", { class: "pf-shadings", role: "img", "aria-label": label }, ...tiles);
}
