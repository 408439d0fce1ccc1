/** Rounds with the picks left to a person. Python has the same rule in peeling/paper.py. */

/**
 * @typedef {object} Turn
 * @property {number} round
 * @property {number} group
 * @property {number[]} allowed the edges that the group has left; none if it has run out
 * @property {number} [edge] the pick, unless the group has run out or nothing was chosen
 * @property {number[]} removed
 */

/**
 * Run Rounds until the target, the caps or the edges end them, or until `choose` gives no edge.
 * @param {import("../graph/graph.js").Graph} graph
 * @param {{ target: number | null, cap: number | null, without?: boolean[] }} rule `without` says
 *   for each edge whether it takes no part
 * @param {number[]} start the edges picked before the first Round
 * @param {(allowed: number[], turn: number) => number | undefined} choose
 */
export function runRounds(graph, { target, cap, without }, start, choose) {
  const { groupOf } = graph.drawing;
  const left = new Set([...groupOf.keys()].filter((edge) => !without?.[edge]));
  const counts = graph.groups.map(() => 0);
  /** @type {{ matching: number[], turns: Turn[] }} */
  const run = { matching: [], turns: [] };
  /** @param {number} edge */
  const take = (edge) => {
    run.matching.push(edge);
    counts[groupOf[edge]]++;
    left.delete(edge);
    return graph
      .neighbors(edge)
      .map((other) => other.edge)
      .filter((other) => left.delete(other));
  };
  start.forEach(take);
  const open = new Set(counts.keys());
  for (let round = 1; ; round++) {
    const groups = [...open].filter((group) => cap === null || counts[group] < cap);
    if (!groups.length) return run;
    for (const group of groups) {
      const allowed = [...left].filter((edge) => groupOf[edge] === group);
      const edge = allowed.length ? choose(allowed, run.turns.length) : undefined;
      run.turns.push({
        round,
        group,
        allowed,
        edge,
        removed: edge === undefined ? [] : take(edge),
      });
      if (!allowed.length) open.delete(group);
      else if (edge === undefined || run.matching.length === target) return run;
    }
  }
}

/**
 * Why a group may not take this edge now, or nothing if it may. Any group may, if `group` is null.
 * @param {import("../graph/graph.js").Graph} graph @param {Look[]} looks
 * @param {number} edge @param {number | null} group
 */
export function objectionTo(graph, looks, edge, group) {
  const name = graph.name(edge);
  if (looks[edge] === "picked") return `${name} is in the matching already.`;
  const blocker = graph.neighbors(edge).find((other) => looks[other.edge] === "picked");
  if (blocker) return `${name} is gone: it shares ${blocker.at} with ${graph.name(blocker.edge)}.`;
  if (group === null || graph.drawing.groupOf[edge] === group) return "";
  return `${name} is in ${graph.group(edge).name}; the turn is for ${graph.groups[group].name}.`;
}
