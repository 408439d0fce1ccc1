/** Frames hold changes; a view is what they add up to. Going back is replaying, not undoing. */

/** A graph too large to draw whole shows this many of the latest picks beside the step's edges. */
const RECENT_PICKS = 1200;

/**
 * @param {import("../graph/graph.js").Graph} graph @param {Frame[]} frames @param {number} index
 * @returns {View}
 */
export function viewAt(graph, frames, index) {
  let start = index;
  while (start > 0 && !frames[start].reset) start--;
  const view = graph.plainView(frames[start].reset);
  for (const frame of frames.slice(start, index + 1)) {
    for (const [look, edges] of Object.entries(frame.looks ?? {})) {
      for (const edge of edges) view.looks[edge] = /** @type {Look} */ (look);
    }
    for (const [edge, shade] of frame.shades ?? []) view.shades.set(edge, shade);
  }
  for (const [flash, edges] of Object.entries(frames[index].flashes ?? {})) {
    for (const edge of edges) view.flashes.set(edge, /** @type {Flash} */ (flash));
  }
  for (const [edge, text] of Object.entries(frames[index].captions ?? {}))
    view.captions.set(Number(edge), text);
  const { say, group, counts, band, rings, pinned = [] } = frames[index];
  for (const edge of pinned) (view.looks[edge] === "gone" ? view.struck : view.pinned).add(edge);
  return { ...view, say, group, counts, band, rings: new Set(rings) };
}

/**
 * Hide all but the part that matters: this step's edges and the matching. A step with neither
 * shows a sample of what is left.
 * @param {import("../graph/graph.js").Graph} graph @param {View} view
 * @returns {{ view: View, note: string }}
 */
export function visiblePart(graph, view) {
  const drawable = [...graph.edges.keys()].filter((edge) => view.looks[edge] !== "hidden");
  const flashed = drawable.filter((edge) => view.flashes.has(edge)).slice(0, RECENT_PICKS);
  const picked = drawable.filter((edge) => view.looks[edge] === "picked").slice(-RECENT_PICKS);
  const matter = [...flashed, ...picked];
  const shown = new Set(matter.length ? matter : drawable.slice(0, 1000));
  const looks = view.looks.map((look, edge) => (shown.has(edge) ? look : "hidden"));
  const [some, all] = [shown.size, looks.length].map((edges) => edges.toLocaleString("en"));
  const which = matter.length ? "from this step and the matching" : "a sample";
  return {
    view: { ...view, looks, partial: true },
    note: `Large graph: ${some} of ${all} edges drawn (${which})`,
  };
}
