/** How each state of an edge looks. Width and marks tell the states apart; hue is the group's. */

import { mix, shadeOf } from "../theme.js";

/** @typedef {import("./graph.js").Graph} Graph */

/**
 * @typedef {object} Scene
 * @property {Graph} graph as it is drawn
 * @property {Graph} uncut the same, unless the view has seams
 * @property {import("./framing.js").Framing} [framing] what the camera follows, if anything
 * @property {View} view
 * @property {Theme} theme
 * @property {number} [longestName] how many letters of a name are shown
 * @property {Map<number, Stroke>} strokes the edges to draw
 * @property {Map<number, { radius: number, fill: string, border: string }>} dots the vertices
 */

export const RED = "#e5484d";
const PURPLE = "#8b5cf6";
const MAX_PLAIN_EDGES = 60;
const FADED = 0.7;
const MAX_ENLARGED_EDGES = 8;
/** The opacity of all that a lit name does not stand for. */
export const DIMMED = 0.22;

/** @param {Graph} uncut @param {View} view @param {Theme} usual @returns {Scene} */
export function composeScene(uncut, view, usual) {
  const graph = view.seams.size ? uncut.cutAt(view.seams) : uncut;
  const shown = [...graph.edges.keys()].filter((edge) => view.looks[edge] !== "hidden");
  // A few edges of a larger graph are seen from close by.
  const close = shown.length <= MAX_ENLARGED_EDGES && shown.length < graph.edges.size;
  const theme = close && !view.partial ? { ...usual, unit: 1.3 * usual.unit } : usual;
  const lit = view.lit && new Set(view.lit.edges);
  const thin = shown.length > 250;
  // What is drawn of a very large graph is mostly long edges, which would hide each other.
  const tangled = view.partial && shown.length > 60;
  const pen = tangled ? { ...theme, unit: 0.45 * theme.unit } : theme;
  // In a crowd, the matching stands out only if the other edges get thin. A line of less than a
  // pixel is also much quicker to draw.
  const recedes = shown.length > MAX_PLAIN_EDGES && view.looks.includes("picked");
  /** @type {Scene["strokes"]} */
  const strokes = new Map();
  const [used, matched] = [new Set(), new Set()];
  for (const edge of shown) {
    const stroke = edgeStroke(graph, view, pen, edge, thin);
    const matters =
      view.looks[edge] === "picked" || view.flashes.has(edge) || view.pinned.has(edge);
    if (recedes && !matters) {
      stroke.width = Math.min(stroke.width, (thin ? 0.95 : 1.3) * pen.unit);
      if (thin) stroke.opacity *= FADED;
    }
    if (lit?.has(edge)) {
      const width = Math.max(stroke.width, 4 * theme.unit);
      Object.assign(stroke, { width, opacity: 1, color: edgeColor(graph, view, theme, edge) });
    } else if (lit) stroke.opacity *= DIMMED;
    strokes.set(edge, stroke);
    for (const end of graph.ends(edge)) {
      used.add(end);
      if (view.looks[edge] === "picked") matched.add(end);
    }
  }
  const crowd = tangled ? graph.vertices.size : used.size;
  const radius = (crowd > 150 ? 2 : crowd > 60 ? 3.5 : 6) * theme.unit;
  const border = mix(theme.text, theme.back, 0.2);
  /** @type {Scene["dots"]} */
  const dots = new Map();
  for (const [id, edges] of graph.edgesAt) {
    if (edges.length && !used.has(id)) continue;
    dots.set(id, { radius, fill: matched.has(id) ? theme.text : theme.back, border });
  }
  return { graph, uncut, view, theme, strokes, dots };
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
          : state === "focus"
            ? 3.6
            : 2.6;
  // The round ends of a thick dash would close the gap after it.
  const widening = look === "picked" ? 0.9 * width : 0;
  return {
    color,
    width: width * unit,
    opacity: state === "leaving" ? 0.3 : 1,
    dash: dash.map((length, at) => (length + (at % 2) * widening) * unit),
  };
}

/**
 * The glow under an edge that this step is about, from the bottom up. A pinned edge is outlined,
 * since a tint alone has too little contrast for something that a proof counts.
 * @param {Flash | "pinned" | undefined} state @param {Theme} theme
 * @returns {Stroke[]}
 */
export function glowFor(state, theme) {
  if (!state || state === "leaving") return [];
  /** @type {Record<typeof state, [color: string, width: number, opacity: number][]>} */
  const layers = {
    new: [["#ffd24d", 24, theme.dark ? 0.35 : 0.5]],
    clash: outlined(RED, 20, theme),
    focus: outlined(mix(theme.text, theme.back, 0.45), 17, theme),
    pinned: outlined(PURPLE, 14, theme),
  };
  return layers[state].map(([color, width, opacity]) => {
    return { color, width: width * theme.unit, opacity, dash: [] };
  });
}

/** @param {string} color @param {number} width @param {Theme} theme @returns {[string, number, number][]} */
function outlined(color, width, theme) {
  return [
    [color, width, 1],
    [mix(color, theme.back, theme.dark ? 0.68 : 0.8), width - 2.6, 1],
  ];
}
