/** Which part of the graph the camera shows. */

import { extentOf, fitCamera, roomIn } from "./geometry.js";

/** @typedef {import("./graph.js").Graph} Graph */
/** @typedef {import("./scene.js").Scene} Scene */

/**
 * @typedef {object} Framing
 * @property {number[]} [vertices] all of them, if left out
 * @property {boolean} [amongOthers] whether to come only as close as reading needs
 */

const READABLE_EDGE_PIXELS = 70;
const SMALL_EDGE_PIXELS = 32;

/** @param {Graph} graph @param {number} width @param {number} height @param {number} unit */
function wholeScale(graph, width, height, unit) {
  return fitCamera([...graph.vertices.values()], width, height, unit).scale;
}

/**
 * Whether the edges are too short to follow when the whole graph is shown.
 * @param {Graph} graph @param {HTMLElement} box @param {number} unit
 */
export function isTooSmall(graph, { clientWidth, clientHeight }, unit) {
  const scale = wholeScale(graph, clientWidth, clientHeight, unit);
  return clientWidth > 0 && graph.typicalLength * scale < SMALL_EDGE_PIXELS * unit;
}

/**
 * The edges that the lesson names; else, when zooming, those of this step; else all that is shown.
 * @param {Scene} scene @param {number[] | undefined} focus
 * @param {boolean} zooms
 * @returns {Framing}
 */
export function framingOf({ graph, view, strokes, dots }, focus, zooms) {
  const endsOf = (/** @type {Iterable<number>} */ edges) =>
    [...edges].flatMap((edge) => (strokes.has(edge) ? graph.ends(edge) : []));
  const named = endsOf(focus ?? []);
  if (named.length) return { vertices: named };
  const flashed = zooms ? endsOf(view.flashes.keys()) : [];
  if (flashed.length) return { vertices: flashed, amongOthers: true };
  const hidesSome = !view.partial && dots.size && dots.size < graph.vertices.size;
  return hidesSome ? { vertices: [...dots.keys()] } : {};
}

/**
 * Among others, the zoom stays the same from step to step where it can, since changing it restyles
 * every edge.
 * @param {Scene} scene @param {number} width @param {number} height
 */
export function cameraFor({ graph, dots, theme: { unit }, framing = {} }, width, height) {
  const points = framing.vertices?.map((id) => graph.vertex(id)) ?? [...graph.vertices.values()];
  if (!framing.vertices) return fitCamera(points, width, height, unit);
  const readable = (READABLE_EDGE_PIXELS * unit) / graph.typicalLength;
  const closest = framing.amongOthers
    ? Math.max(wholeScale(graph, width, height, unit), readable) / unit
    : undefined;
  const shown = [...dots.keys()].map((id) => graph.vertex(id));
  return keptOver(shown, fitCamera(points, width, height, unit, closest), unit);
}

/**
 * Move the camera just enough that it shows no empty space while it cuts off a part of the graph.
 * @param {Point[]} points @param {import("./geometry.js").Camera} camera @param {number} unit
 */
function keptOver(points, camera, unit) {
  const { least, most } = extentOf(points);
  const room = roomIn(camera.width, camera.height, unit);
  const [x, y] = /** @type {const} */ (["x", "y"]).map((axis) => {
    const half = room[axis] / camera.scale / 2;
    if (most[axis] - least[axis] <= 2 * half) return (least[axis] + most[axis]) / 2;
    return Math.max(least[axis] + half, Math.min(most[axis] - half, camera.center[axis]));
  });
  return { ...camera, center: { x, y } };
}
