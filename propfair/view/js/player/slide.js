/** The current frame as a picture for slides: the sentence, the graph and the shares. */

import { shorten, svg } from "../dom.js";
import { asNumber, sidesOfBand, total } from "../fairness.js";
import { curveBetween } from "../graph/geometry.js";
import { textWidth } from "../graph/marks.js";
import { svgOf } from "../graph/paint.js";
import { stillMarks } from "../graph/picture.js";
import { mix } from "../theme.js";
import { percent, verdict } from "./shares.js";

const FONT = "Helvetica, Arial, sans-serif";
const SIDE = 450;
const BAR = { left: 215, width: 120 };
const MAX_ROWS = 16;

/** @param {string} text @param {number} size @param {number} width */
function wrap(text, size, width) {
  const lines = [""];
  for (const word of text.split(" ")) {
    if (textWidth(`${lines.at(-1)} ${word}`, size) * 0.9 > width) lines.push("");
    lines[lines.length - 1] += `${word} `;
  }
  return lines;
}

/** @param {import("./player.js").Player} player */
export function slideSvg({ canvas, counts, graph, trace, theme, view }) {
  const { camera, scene } = canvas;
  const width = camera.width + SIDE;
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
  const reach = (share) => (BAR.width * share) / (Math.max(beta, ...shares) || 1);
  /** @param {number} from @param {number} to @param {number} y @param {number} height @param {string} fill */
  const bar = (from, to, y, height, fill) => {
    const width = Math.max(1, reach(to - from));
    return svg("rect", { x: left + BAR.left + reach(from), y, width, height, fill });
  };
  const listed = graph.groups.slice(0, MAX_ROWS);
  const bars = [
    bar(alpha, beta, top + 56, 24 * listed.length + 4, mix(theme.text, theme.back, 0.8)),
    ...listed.map(({ color }, at) => bar(0, shares[at], top + 63 + 24 * at, 14, color)),
  ];
  const rows = listed.flatMap(({ name, tag, color, dash }, at) => {
    const y = top + 70 + 24 * at;
    const curve = curveBetween({ x: left, y }, { x: left + 30, y });
    const share = `${counts[at]} · ${percent(counts[at], total(counts))} ${"▼ ▲"[sides[at] + 1]}`;
    /** @type {Mark} */
    const line = { kind: "curve", curve, stroke: { color, dash, width: 5, opacity: 1 } };
    const label = tag === name ? name : `${tag}: ${shorten(name, 18)}`;
    return [line, write(label, left + 42, y), write(share, left + BAR.left + BAR.width + 10, y)];
  });
  const more = graph.groups.length - MAX_ROWS;
  const marks = [
    ...lines.map((line, at) => write(line, 16, 24 + 26 * at, 19)),
    write(verdict(counts, trace.bounds), left, top + 16, 17, true),
    write(`α = ${trace.bounds.alpha}, β = ${trace.bounds.beta}`, left, top + 40),
    ...rows,
    ...(more > 0 ? [write(`and ${more} more groups`, left, top + 70 + 24 * MAX_ROWS)] : []),
  ];
  const height = top + Math.max(camera.height, 94 + 24 * Math.min(counts.length, MAX_ROWS));
  const slide = svgOf(marks, width, height, FONT);
  const stage = svgOf(scene ? stillMarks(scene, camera) : [], camera.width, camera.height, FONT);
  place(stage, { y: top, width: camera.width, height: camera.height });
  place(slide, { width, height });
  slide.prepend(svg("rect", { width, height, fill: theme.back }), stage, ...bars);
  return new Blob([new XMLSerializer().serializeToString(slide)], { type: "image/svg+xml" });
}

/** @param {Element} element @param {Record<string, number>} box */
function place(element, box) {
  for (const [name, value] of Object.entries(box)) element.setAttribute(name, String(value));
}

/** @param {Blob} picture an SVG @returns {Promise<Blob>} at twice its size */
export async function toPng(picture) {
  const image = new Image();
  image.src = URL.createObjectURL(picture);
  await image.decode();
  const sheet = new OffscreenCanvas(2 * image.width, 2 * image.height);
  sheet.getContext("2d")?.drawImage(image, 0, 0, sheet.width, sheet.height);
  URL.revokeObjectURL(image.src);
  return sheet.convertToBlob();
}
