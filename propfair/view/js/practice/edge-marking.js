/** Marks the parts that are answered with edges, as `propfair/practice/parts/edges.py` does. */

import { sidesOfBand } from "../fairness.js";
import { runRounds } from "../player/rounds.js";
import { malformed, marking, right, wrong } from "./replies.js";

/** @typedef {import("../graph/graph.js").Graph} Graph */

/** @param {number[]} edges */
function pairsOf(edges) {
  return edges.flatMap((first, at) => edges.slice(at + 1).map((second) => [first, second]));
}

/** @param {Graph} graph @param {number} first @param {number} second */
function sharedEnd(graph, first, second) {
  return graph.ends(first).find((end) => graph.ends(second).includes(end));
}

/** @param {PartBase} part @param {number[]} edges @param {Graph} graph */
function meeting(part, edges, graph) {
  for (const pair of pairsOf(edges)) {
    const end = sharedEnd(graph, pair[0], pair[1]);
    if (end === undefined) continue;
    const [first, second] = pair.map((edge) => graph.name(edge));
    return wrong(part, "meet", { first, second, vertex: graph.vertex(end).label }, pair, [end]);
  }
  return undefined;
}

/** @param {MatchingPartData} part @param {number[]} answer @param {Graph} graph @param {Bounds} bounds */
export function markMatching(part, answer, graph, bounds) {
  const { groupOf, groupNames } = graph.drawing;
  const size = answer.length;
  if (!size) return malformed(part, "empty");
  const met = meeting(part, answer, graph);
  if (met) return met;
  const barred = answer.find((edge) => edge in part.barred);
  if (barred !== undefined) return marking("wrong", part.barred[barred], [barred]);
  const chosen = groupNames.map((_, group) => answer.filter((edge) => groupOf[edge] === group));
  const counts = chosen.map((edges) => edges.length);
  const sides = sidesOfBand(counts, bounds);
  if (!sides.some(Boolean))
    return size < part.size ? wrong(part, "small", { size }) : right(part, { size });
  const under = sides.includes(-1);
  const count = under ? Math.min(...counts) : Math.max(...counts);
  const group = counts.indexOf(count);
  const own = count ? chosen[group] : [...groupOf.keys()].filter((e) => groupOf[e] === group);
  const bound = under ? bounds.alpha : bounds.beta;
  return wrong(
    part,
    under ? "under" : "over",
    { group: groupNames[group], count, size, bound },
    own,
  );
}

/** @param {RunPartData} part @param {number[]} answer @param {Graph} graph */
export function markRun(part, answer, graph) {
  if (!answer.length) return malformed(part, "empty");
  const waiting = [...answer];
  const { matching, turns } = runRounds(graph, { target: null, cap: null }, [], (allowed) =>
    allowed.includes(waiting[0]) ? waiting.shift() : undefined,
  );
  /** @type {number | undefined} */
  const left = turns[turns.length - 1].allowed[0];
  const turn = () => ({ group: graph.group(left).name, left: graph.name(left) });
  if (!waiting.length)
    return left === undefined ? right(part) : wrong(part, "early", turn(), [left]);
  const [edge] = waiting;
  const pick = { number: matching.length + 1, edge: graph.name(edge) };
  for (const earlier of matching) {
    const end = sharedEnd(graph, earlier, edge);
    if (end === undefined) continue;
    const met = { earlier: graph.name(earlier), vertex: graph.vertex(end).label };
    return wrong(part, "gone", { ...pick, ...met }, [earlier, edge], [end]);
  }
  return wrong(part, "turn", { ...pick, ...turn() }, [edge, left]);
}

/** @param {DestroyedPartData} part @param {number[]} answer @param {Graph} graph */
export function markDestroyed(part, answer, graph) {
  if (!answer.length) return malformed(part, "empty");
  const plain = answer.find((edge) => !part.optimal.includes(edge));
  if (plain !== undefined) return malformed(part, "plain", { edge: graph.name(plain) });
  for (const edge of part.optimal) {
    const ends = part.picks.map((pick) => sharedEnd(graph, edge, pick));
    const end = ends.find((each) => each !== undefined);
    const fields = { edge: graph.name(edge) };
    if (end === undefined && answer.includes(edge))
      return wrong(part, "stays", fields, [edge], graph.ends(edge));
    if (end !== undefined && !answer.includes(edge)) {
      const pick = graph.name(part.picks[ends.indexOf(end)]);
      const met = { pick, vertex: graph.vertex(end).label };
      return wrong(part, "missed", { ...fields, ...met }, [edge], [end]);
    }
  }
  return right(part, { count: answer.length });
}

/** @param {RainbowPartData} part @param {number[] | null} answer @param {Graph} graph */
export function markRainbow(part, answer, graph) {
  const { shades, start } = part;
  if (!answer) {
    if (start === null) return right(part, {}, "none");
    return wrong(part, "exists", { edge: graph.name(start), shade: shades[start] }, [start]);
  }
  if (!answer.length) return malformed(part, "empty");
  const met = meeting(part, answer, graph);
  if (met) return met;
  const twice = pairsOf(answer).find(([first, second]) => shades[first] === shades[second]);
  if (twice) {
    const [first, second] = twice.map((edge) => graph.name(edge));
    return wrong(part, "twice", { first, second, shade: shades[twice[0]] }, twice);
  }
  const shade = [...shades].sort().find((each) => !answer.some((edge) => shades[edge] === each));
  if (!shade) return right(part, { size: answer.length });
  const own = [...shades.keys()].filter((edge) => shades[edge] === shade);
  return wrong(part, "missing", { shade }, own);
}
