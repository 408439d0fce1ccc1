/** The peeling lesson, told anew from the picks that a student made in Predict mode. */

import { count } from "../dom.js";
import { isFair, whyNotFair } from "../fairness.js";
import { runRounds } from "./rounds.js";
import { viewAt } from "./timeline.js";

/** @typedef {import("../graph/graph.js").Graph} Graph */

/**
 * After the student's choices, each group takes its first edge left.
 * @param {Graph} graph @param {Trace} trace @param {RoundRule} rule @param {number[]} choices
 * @returns {Frame[]}
 */
export function framesOfOwnRun(graph, trace, rule, choices) {
  const first = trace.frames.findIndex((frame) => frame.chapter === "Round 1");
  const last = trace.frames.findLastIndex((frame) => !frame.name);
  const { looks } = viewAt(graph, trace.frames, first - 1);
  const start = [...looks.keys()].filter((edge) => looks[edge] === "picked");
  const waiting = [...choices];
  const anyEdge = trace.frames.some(
    ({ question }) => question?.kind === "take" && question.group === null,
  );
  const { matching, turns } = anyEdge
    ? oneEdge(graph, choices[0])
    : runRounds(graph, rule, start, (allowed) => {
        const wanted = waiting.shift() ?? -1;
        return allowed.includes(wanted) ? wanted : allowed[0];
      });
  let size = start.length;
  const told = turns.flatMap((turn, at) => {
    const chapter = turn.round !== turns[at - 1]?.round ? `Round ${turn.round}` : undefined;
    if (turn.edge !== undefined) size++;
    const [frame, ...more] = turnFrames(graph, rule, turn, size, anyEdge);
    return [{ ...frame, chapter }, ...more];
  });
  return [
    ...trace.frames.slice(0, first),
    ...told,
    ...ending(graph, trace, rule, matching),
    ...trace.frames.slice(last + 1),
  ];
}

/** @param {Graph} graph @param {number} edge @returns {ReturnType<typeof runRounds>} */
function oneEdge(graph, edge) {
  const removed = [...new Set(graph.neighbors(edge).map((other) => other.edge))];
  return {
    matching: [edge],
    turns: [{ round: 1, group: graph.drawing.groupOf[edge], allowed: [edge], edge, removed }],
  };
}

/**
 * @param {Graph} graph @param {RoundRule} rule @param {import("./rounds.js").Turn} turn
 * @param {number} size @param {boolean} anyEdge
 * @returns {Frame[]}
 */
function turnFrames(graph, { lines }, { round, group, edge, removed }, size, anyEdge) {
  const c = graph.groups[group].name;
  if (edge === undefined) {
    return [
      {
        say: `${c} has no edge left, so this Round and all later ones skip it.`,
        line: lines.turn,
        group,
      },
    ];
  }
  const e = graph.name(edge);
  const shared = { group, values: { "|M|": String(size), c, e } };
  const ask = anyEdge
    ? "T is small, so one edge is enough. Click one."
    : `Round ${round} comes to ${c}. Click an edge that it may take.`;
  /** @type {Frame} */
  const pick = {
    ...shared,
    say: `Round ${round}, ${c}: take ${e}.`,
    line: lines.pick,
    looks: { picked: [edge] },
    flashes: { new: [edge] },
    question: { kind: "take", ask, group: anyEdge ? null : group, edge },
  };
  /** @type {Frame} */
  const removal = {
    ...shared,
    say: `Both ends of ${e} are now matched, so remove the ${count(removed.length, "edge")} touching it.`,
    line: lines.remove,
    looks: { gone: removed },
    flashes: { new: [edge], leaving: removed },
    question: {
      kind: "vanish",
      ask: `${e} was just picked. Which edges vanish? Mark them all, then check.`,
      edge,
      answer: removed,
    },
  };
  return removed.length ? [pick, removal] : [pick];
}

/** @param {Graph} graph @param {Trace} trace @param {RoundRule} rule @param {number[]} picks @returns {Frame[]} */
function ending(graph, { bounds }, { target, lines, optimum }, picks) {
  const { groupOf, groupNames } = graph.drawing;
  const counts = groupNames.map(() => 0);
  let fairSize = 0;
  picks.forEach((edge, at) => {
    counts[groupOf[edge]]++;
    if (isFair(counts, bounds)) fairSize = at + 1;
  });
  const edges = count(picks.length, "edge");
  if (target !== null) {
    const reason = picks.length === target ? "the target" : `short of the target of ${target}`;
    const verdict = isFair(counts, bounds) ? "It is fair." : whyNotFair(counts, bounds, groupNames);
    return [
      {
        say: `Your run stops at ${edges}, ${reason}; ${optimum}. ${verdict}`,
        line: lines.stop,
        chapter: "End",
      },
    ];
  }
  const dropped = picks.slice(fairSize);
  const result = fairSize
    ? `The longest fair prefix of your run has ${count(fairSize, "edge")}`
    : "No prefix of your run is fair";
  return [
    { say: `No edge is left. M has ${edges}, in the order picked.`, line: lines.loop },
    {
      say: `${result}; ${optimum}.`,
      line: lines.return,
      chapter: "End",
      looks: { gone: dropped },
      flashes: { leaving: dropped },
    },
  ];
}
