/** A scene as a still picture, made of the same marks as the canvas. */

import { svg } from "../dom.js";
import { toScreen } from "./geometry.js";
import { marksAbove, marksBelow } from "./marks.js";
import { svgOf } from "./paint.js";

export const EXPORT_FONT = "Helvetica, Arial, sans-serif";

/**
 * All that the canvas shows, in the order in which it is drawn.
 * @param {import("./scene.js").Scene} scene
 * @param {import("./geometry.js").Camera} camera
 * @param {Mark[]} above if the labels have been placed already
 * @returns {Mark[]}
 */
export function stillMarks(scene, camera, above = marksAbove(scene, camera)) {
  const { graph, strokes } = scene;
  /** @type {Mark[]} */
  const edges = [...strokes].map(([edge, stroke]) => {
    const curve = graph.curve(edge, camera);
    return { kind: "curve", curve, stroke, roundDashes: true, key: edgeKey(edge), edge };
  });
  /** @type {Mark[]} */
  const dots = [...scene.dots].map(([id, { radius, fill, border }]) => {
    const at = toScreen(graph.vertex(id), camera);
    const edge = graph.edgesAt.get(id)?.find((each) => strokes.has(each.id))?.id;
    const size = { width: 2 * radius, height: 2 * radius };
    return { kind: "box", at, ...size, fill, border, key: `dot ${id}`, edge };
  });
  return [...marksBelow(scene, camera), ...edges, ...dots, ...above];
}

/** The key of the mark that is the edge itself. @param {number} edge */
export function edgeKey(edge) {
  return `edge ${edge}`;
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
