/** What happens to each edge between two scenes, and in which part of the transition. */

/** @typedef {import("./scene.js").Scene} Scene */

/**
 * @typedef {object} Effect
 * @property {"grow" | "sweep" | "fly" | "deal"} kind
 * @property {number} start from 0 to 1
 * @property {number} end
 * @property {boolean} [backward] a sweep starts at the edge's second end
 * @property {Point} [source] where on the screen a flight starts
 */

/** The part of the transition that dealing one shade takes. */
const DEAL = 0.25;

/** @param {Scene} scene @param {number} edge */
function isBlocked({ view }, edge) {
  return view.looks[edge] === "gone" || view.flashes.get(edge) === "leaving";
}

/**
 * A pick grows from its middle, and an edge that it blocks fades from the end that they share.
 * New edges fly in from their source, and shades are dealt one after another.
 * @param {Scene} before @param {Scene} after
 * @param {(edge: number) => Point | undefined} sourceOf
 */
export function effectsBetween(before, after, sourceOf) {
  const { graph, view } = after;
  const edges = [...after.strokes.keys()];
  const picked = edges.filter((edge) => view.looks[edge] === "picked");
  const matched = new Set(picked.flatMap((edge) => graph.ends(edge)));
  const grown = new Set(picked.filter((edge) => before.view.looks[edge] !== "picked"));
  const dealt = edges.filter((edge) => {
    return view.shades.has(edge) && view.shades.get(edge) !== before.view.shades.get(edge);
  });
  /** @type {Map<number, Effect>} */
  const effects = new Map();
  dealt.forEach((edge, at) => {
    const start = ((1 - DEAL) * at) / Math.max(1, dealt.length - 1);
    effects.set(edge, { kind: "deal", start, end: start + DEAL });
  });
  const sweepStart = grown.size ? 0.3 : 0;
  for (const edge of edges) {
    const [from, to] = graph.ends(edge).map((end) => matched.has(end));
    if (!before.strokes.has(edge)) {
      const source = sourceOf(edge);
      effects.set(edge, { kind: source ? "fly" : "grow", start: 0, end: 1, source });
    } else if (grown.has(edge)) {
      effects.set(edge, { kind: "grow", start: 0, end: 1 });
    } else if ((from || to) && isBlocked(after, edge) && !isBlocked(before, edge)) {
      effects.set(edge, { kind: "sweep", start: sweepStart, end: 1, backward: !from });
    }
  }
  return effects;
}
