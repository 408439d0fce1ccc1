/** How each state of an edge looks. Width and marks tell the states apart; hue is the group's. */

import { mix, shadeOf } from "../theme.js";

/** @typedef {import("./graph.js").Graph} Graph */

/**
 * @typedef {object} Scene
 * @property {Graph} graph
 * @property {View} view
 * @property {Theme} theme
 * @property {number} [longestName] how many letters of a name are shown
 * @property {Map<number, Stroke>} strokes the edges to draw
 * @property {Map<number, { radius: number, fill: string, border: string }>} dots the vertices
 */

const MAX_UNFADED_EDGES = 100;
const FADED = 0.5;

/** @param {Graph} graph @param {View} view @param {Theme} theme @returns {Scene} */
export function composeScene(graph, view, theme) {
  const shown = [...graph.edges.keys()].filter((edge) => view.looks[edge] !== "hidden");
  const thin = shown.length > 250;
  // What is drawn of a very large graph is mostly long edges, which would hide each other.
  const tangled = view.looks.length > 3000 && shown.length > 60;
  const pen = tangled ? { ...theme, unit: 0.45 * theme.unit } : theme;
  // In a crowd, the matching stands out only if the other edges step back.
  const fades = shown.length > MAX_UNFADED_EDGES && view.looks.includes("picked");
  /** @type {Scene["strokes"]} */
  const strokes = new Map();
  const [used, matched] = [new Set(), new Set()];
  for (const edge of shown) {
    const stroke = edgeStroke(graph, view, pen, edge, thin);
    if (fades && view.looks[edge] !== "picked" && !view.flashes.has(edge) && !view.pinned.has(edge))
      stroke.opacity *= FADED;
    strokes.set(edge, stroke);
    for (const end of graph.ends(edge)) {
      used.add(end);
      if (view.looks[edge] === "picked") matched.add(end);
    }
  }
  const radius = (graph.vertices.size > 150 ? 2 : graph.vertices.size > 60 ? 3.5 : 6) * theme.unit;
  const border = mix(theme.text, theme.back, 0.35);
  /** @type {Scene["dots"]} */
  const dots = new Map();
  for (const [id, edges] of graph.edgesAt) {
    if (edges.length && !used.has(id)) continue;
    dots.set(id, { radius, fill: matched.has(id) ? theme.text : theme.back, border });
  }
  return { graph, view, theme, strokes, dots };
}

/** @param {Graph} graph @param {View} view @param {Theme} theme @param {number} edge */
export function edgeColor(graph, view, theme, edge) {
  const shade = view.shades.get(edge);
  return shade ? shadeOf(graph.group(edge).color, shade, theme) : graph.group(edge).color;
}

/**
 * @param {Graph} graph @param {View} view @param {Theme} theme @param {number} edge
 * @param {boolean} thin
 */
function edgeStroke(graph, view, theme, edge, thin) {
  const state = view.flashes.get(edge) ?? view.looks[edge];
  const color = edgeColor(graph, view, theme, edge);
  return strokeFor(state, view.looks[edge], { color, dash: graph.group(edge).dash }, theme, thin);
}

/**
 * @param {Look | Flash} state @param {Look} look @param {{ color: string, dash: number[] }} group
 * @param {Theme} theme
 * @returns {Stroke}
 */
export function strokeFor(state, look, { color, dash }, theme, thin = false) {
  const unit = theme.unit * (!thin ? 1 : look === "picked" ? 0.8 : 0.7);
  if (state === "gone") {
    return { color: mix(theme.text, theme.back, 0.4), width: unit, opacity: 0.4, dash: [] };
  }
  const width =
    state === "new"
      ? 9
      : state === "clash"
        ? 5
        : look === "picked"
          ? 7.5
          : state === "idle"
            ? 2.2
            : 3.2;
  // The round ends of a thick dash would close the gap after it.
  const widening = look === "picked" ? 0.9 * width : 0;
  return {
    color,
    width: width * unit,
    opacity: 1,
    dash: dash.map((length, at) => (length + (at % 2) * widening) * unit),
  };
}

/**
 * The glow under an edge that this step is about.
 * @param {Flash | "pinned" | undefined} state @param {Theme} theme
 * @returns {Stroke | undefined}
 */
export function glowFor(state, theme) {
  if (!state || state === "leaving") return undefined;
  const [color, width, opacity] = /** @type {[string, number, number]} */ (
    {
      new: [theme.dark ? "#fff3a0" : "#ffd900", 24, theme.dark ? 0.5 : 0.55],
      clash: ["#e5484d", 22, 0.25],
      focus: [theme.text, 18, 0.25],
      pinned: ["#8b5cf6", 15, theme.dark ? 0.55 : 0.35],
    }[state]
  );
  return { color, width: width * theme.unit, opacity, dash: [] };
}
