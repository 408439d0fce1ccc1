/** The current frame as a picture for slides: the sentence, the graph and the shares. */

import { shorten, svg } from "../dom.js";
import { asNumber, sidesOfBand, total } from "../fairness.js";
import { curveBetween } from "../graph/geometry.js";
import { svgOf, textWidth } from "../graph/paint.js";
import { EXPORT_FONT, graphSvg, svgFile } from "../graph/picture.js";
import { mix } from "../theme.js";
import { percent, verdict } from "./shares.js";

const BAR_WIDTH = 120;
const MAX_ROWS = 16;
/** Another program may draw the picture in a wider font. */
const FONT_MARGIN = 1.12;

/** @param {string} text @param {number} size */
function widthOf(text, size) {
  return FONT_MARGIN * textWidth(text, size, EXPORT_FONT);
}

/** Break between words, or inside one that is longer than a line. @param {string} text @param {number} size @param {number} width */
function wrap(text, size, width) {
  const lines = [""];
  for (const word of text.split(/(?<= )/)) {
    for (const piece of widthOf(word, size) > width ? [...word] : [word]) {
      if (widthOf(lines.at(-1) + piece, size) > width) lines.push("");
      lines[lines.length - 1] += piece;
    }
  }
  return lines;
}

/** @param {import("./player.js").Player} player */
export function slideSvg({ canvas, counts, graph, trace, theme, view }) {
  const { camera } = canvas;
  const listed = graph.groups.slice(0, MAX_ROWS);
  const labels = listed.map(({ name, tag }) =>
    tag === name ? name : `${tag}: ${shorten(name, 80)}`,
  );
  const band = `α = ${trace.bounds.alpha}, β = ${trace.bounds.beta}`;
  const barLeft = 54 + Math.max(120, ...labels.map((label) => widthOf(label, 15)));
  const width = camera.width + 24 + Math.max(barLeft + BAR_WIDTH + 150, widthOf(band, 15));
  /** @param {string} text @param {number} x @param {number} y @returns {Mark} */
  const write = (text, x, y, size = 15, bold = false) => {
    return { kind: "text", at: { x, y }, text, size, bold, fill: theme.text, start: true };
  };
  const lines = wrap(view.say, 19, width - 32);
  const top = 20 + 26 * lines.length;
  const left = camera.width + 12;
  const sides = sidesOfBand(counts, trace.bounds);
  const [alpha, beta] = [trace.bounds.alpha, trace.bounds.beta].map(asNumber);
  const shares = counts.map((edges) => edges / (total(counts) || 1));
  /** @param {number} share */
  const reach = (share) => (BAR_WIDTH * share) / (Math.max(beta, ...shares) || 1);
  /** @param {number} from @param {number} to @param {number} y @param {number} height @param {string} fill */
  const bar = (from, to, y, height, fill) => {
    const width = Math.max(1, reach(to - from));
    return svg("rect", { x: left + barLeft + reach(from), y, width, height, fill });
  };
  const bars = [
    bar(alpha, beta, top + 56, 24 * listed.length + 4, mix(theme.text, theme.back, 0.8)),
    ...listed.map(({ color }, at) => bar(0, shares[at], top + 63 + 24 * at, 14, color)),
  ];
  const rows = listed.flatMap(({ color, dash }, at) => {
    const y = top + 70 + 24 * at;
    const curve = curveBetween({ x: left, y }, { x: left + 30, y });
    const share = `${counts[at]} · ${percent(counts[at], total(counts))} ${"▼ ▲"[sides[at] + 1]}`;
    /** @type {Mark} */
    const line = { kind: "curve", curve, stroke: { color, dash, width: 5, opacity: 1 } };
    return [
      line,
      write(labels[at], left + 42, y),
      write(share, left + barLeft + BAR_WIDTH + 10, y),
    ];
  });
  const more = graph.groups.length - MAX_ROWS;
  const marks = [
    ...lines.map((line, at) => write(line, 16, 24 + 26 * at, 19)),
    write(verdict(counts, trace.bounds), left, top + 16, 17, true),
    write(band, left, top + 40),
    ...rows,
    ...(more > 0 ? [write(`and ${more} more groups`, left, top + 70 + 24 * MAX_ROWS)] : []),
  ];
  const height = top + Math.max(camera.height, 94 + 24 * Math.min(counts.length, MAX_ROWS));
  const slide = svgOf(marks, width, height, EXPORT_FONT);
  const stage = graphSvg(canvas);
  place(stage, { y: top });
  place(slide, { width, height });
  slide.prepend(svg("rect", { width, height, fill: theme.back }), stage, ...bars);
  return svgFile(slide);
}

/** @param {Element} element @param {Record<string, number>} box */
function place(element, box) {
  for (const [name, value] of Object.entries(box)) element.setAttribute(name, String(value));
}
