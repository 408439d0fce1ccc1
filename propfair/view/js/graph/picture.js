/** A scene as a still picture, made of the same marks as the canvas. */

import { toScreen } from "./geometry.js";
import { marksAbove, marksBelow } from "./marks.js";

/**
 * @param {import("./scene.js").Scene} scene
 * @param {import("./geometry.js").Camera} camera
 * @returns {Mark[]}
 */
export function stillMarks(scene, camera, labeled = true) {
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
  const labels = labeled ? marksAbove(scene, camera) : [];
  return [...marksBelow(scene, camera), ...edges, ...dots, ...labels];
}
