/** The edges of the picture as a table, in which they can be chosen too. */

import { button, count, el, showDialog } from "../dom.js";
import { table } from "./blocks.js";
import { stateOf } from "./description.js";

const MAX_ROWS = 500;

/** @param {import("./player.js").Player} player */
export function showEdgeList(player) {
  const { graph, trace, view, canvas } = player;
  const drawn = [...(canvas.scene?.strokes.keys() ?? [])];
  const isPlain = (/** @type {number} */ edge) =>
    view.looks[edge] !== "picked" && !view.flashes.has(edge);
  // A list that is cut short keeps the matching and the edges of this step.
  if (drawn.length > MAX_ROWS) drawn.sort((a, b) => Number(isPlain(a)) - Number(isPlain(b)));
  const rows = drawn.slice(0, MAX_ROWS).map((edge) => {
    const choose = () => {
      dialog.close();
      player.pick(edge);
    };
    const name = player.edgeHandler ? button(graph.name(edge), choose) : graph.name(edge);
    return [name, graph.group(edge).name, stateOf(view, trace, edge)];
  });
  const more = drawn.length - rows.length;
  const dialog = showDialog(
    player.root,
    "Edges",
    el("p", {}, player.graphView.overview.textContent),
    table(["Edge", "Group", "State"], rows),
    more > 0 && el("p", {}, `The list leaves out ${count(more, "more edge")}.`),
  );
}
