/** A scene as a still picture, made of the same marks as the canvas. */

import { svg } from "../dom.js";
import { toScreen } from "./geometry.js";
import { marksAbove, marksBelow } from "./marks.js";
import { svgOf } from "./paint.js";

export const EXPORT_FONT = "Helvetica, Arial, sans-serif";

/**
 * @param {import("./scene.js").Scene} scene
 * @param {import("./geometry.js").Camera} camera
 * @returns {Mark[]}
 */
function stillMarks(scene, camera) {
  const { graph } = scene;
  /** @type {Mark[]} */
  const edges = [...scene.strokes]
    .sort(([, a], [, b]) => a.width - b.width)
    .map(([edge, stroke]) => ({ kind: "curve", curve: graph.curve(edge, camera), stroke }));
  /** @type {Mark[]} */
  const dots = [...scene.dots].map(([id, { radius, fill, border }]) => {
    const at = toScreen(graph.vertex(id), camera);
    return { kind: "box", at, width: 2 * radius, height: 2 * radius, fill, border };
  });
  return [...marksBelow(scene, camera), ...edges, ...dots, ...marksAbove(scene, camera)];
}

/** What the canvas shows, with names in full. @param {import("./canvas.js").Canvas} canvas */
export function graphSvg({ scene, camera }) {
  const { width, height } = camera;
  const exported = scene && {
    ...scene,
    theme: { ...scene.theme, font: EXPORT_FONT },
    longestName: 60,
  };
  const picture = svgOf(exported ? stillMarks(exported, camera) : [], width, height, EXPORT_FONT);
  for (const [name, value] of Object.entries({ width, height }))
    picture.setAttribute(name, String(value));
  picture.prepend(svg("rect", { width, height, fill: scene?.theme.back }));
  return picture;
}

/** @param {Element} picture */
export function svgFile(picture) {
  return new Blob([new XMLSerializer().serializeToString(picture)], { type: "image/svg+xml" });
}
