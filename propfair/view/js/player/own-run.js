/** The peeling lesson from the picks that a student made in Predict, in the lesson's own words. */

import { count, shorten } from "../dom.js";
import { isFair, whyNotFair } from "../fairness.js";
import { runRounds } from "./rounds.js";
import { viewAt } from "./timeline.js";

/** @typedef {import("../graph/graph.js").Graph} Graph */
/** @typedef {(name: string, blanks?: Record<string, unknown>) => string} Wording */

const MAX_NAMED = 3;

/**
 * After the student's choices, each group takes its first edge left.
 * @param {Graph} graph @param {Trace} trace @param {RoundRule} rule @param {number[]} choices
 * @returns {Frame[]}
 */
export function framesOfOwnRun(graph, trace, rule, choices) {
  const first = trace.frames.findIndex((frame) => frame.number);
  const last = trace.frames.findLastIndex((frame) => !frame.name);
  const { looks } = viewAt(graph, trace.frames, first - 1);
  const start = [...looks.keys()].filter((edge) => looks[edge] === "picked");
  const waiting = [...choices];
  const { question } = trace.frames[first];
  const anyEdge = question?.kind === "take" && question.group === null;
  const run = anyEdge
    ? oneEdge(graph, choices[0])
    : runRounds(graph, rule, start, (allowed) => {
        const wanted = waiting.shift() ?? -1;
        return allowed.includes(wanted) ? wanted : allowed[0];
      });
  /** @type {Wording} */
  const said = (name, blanks = {}) =>
    rule.sentences[name].replace(/\{(\w+)\}/g, (_, blank) => String(blanks[blank]));
  let size = start.length;
  const told = run.turns.flatMap((turn, at) => {
    if (turn.edge !== undefined) size++;
    const [frame, ...more] = turnFrames(graph, rule, said, turn, size, anyEdge);
    const begins = turn.round !== run.turns[at - 1]?.round;
    const chapter = begins && { chapter: `Round ${turn.round}`, number: turn.round };
    return [{ ...frame, ...chapter }, ...more];
  });
  const reason = anyEdge ? "small T" : stopReason(graph, rule, run.matching);
  return [
    ...trace.frames.slice(0, first),
    ...told,
    ...ending(graph, trace, rule, said, run.matching, reason),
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

/** @param {Graph} graph @param {RoundRule} rule @param {number[]} picks */
function stopReason(graph, { target }, picks) {
  if (picks.length === target) return "target";
  const used = new Set(picks.flatMap((edge) => graph.ends(edge)));
  const free = [...graph.edges.keys()].some((e) => !graph.ends(e).some((end) => used.has(end)));
  return free ? "caps" : "exhausted";
}

/** As `phrases.edge_names` in Python. @param {Graph} graph @param {number[]} edges */
function edgeNames(graph, edges) {
  const shown = edges.slice(0, edges.length === MAX_NAMED + 1 ? undefined : MAX_NAMED);
  const plain = shown.map((edge) => graph.name(edge));
  const names = shown.map((edge, at) =>
    plain.filter((name) => name === plain[at]).length > 1 ? graph.describe(edge) : plain[at],
  );
  if (edges.length > shown.length) names.push(`${edges.length - shown.length} more`);
  return names.length < 2 ? names.join("") : `${names.slice(0, -1).join(", ")} and ${names.at(-1)}`;
}

/**
 * @param {Graph} graph @param {RoundRule} rule @param {Wording} said
 * @param {import("./rounds.js").Turn} turn @param {number} size @param {boolean} anyEdge
 * @returns {Frame[]}
 */
function turnFrames(graph, { lines }, said, { round, group, edge, removed }, size, anyEdge) {
  const name = shorten(graph.groups[group].name, 28);
  if (edge === undefined)
    return [{ say: said("ran out", { group: name }), line: lines.turn, group }];
  const [u, v] = graph.ends(edge).map((end) => shorten(graph.vertex(end).label, 24));
  const others = edgeNames(
    graph,
    [...removed].sort((a, b) => a - b),
  );
  const blanks = { round, group: name, edge: `${u}–${v}`, u, v, removed: others };
  const shared = { group, values: { "|M|": String(size), c: name, e: blanks.edge } };
  const ask = said(anyEdge ? "ask any" : "ask", blanks);
  /** @type {Frame} */
  const pick = {
    ...shared,
    say: said(anyEdge ? "take any" : removed.length ? "take" : "take alone", blanks),
    line: lines.pick,
    looks: { picked: [edge] },
    flashes: { new: [edge] },
    question: { kind: "take", ask, group: anyEdge ? null : group, edge },
  };
  /** @type {Frame} */
  const removal = {
    ...shared,
    say: said("remove", blanks),
    line: lines.remove,
    looks: { gone: removed },
    flashes: { new: [edge], leaving: removed },
    question: { kind: "vanish", ask: said("ask vanish", blanks), edge, ownPick: false },
  };
  return removed.length ? [pick, removal] : [pick];
}

/**
 * @param {Graph} graph @param {Trace} trace @param {RoundRule} rule @param {Wording} said
 * @param {number[]} picks @param {string} reason
 * @returns {Frame[]}
 */
function ending(graph, { bounds }, { target, cap, lines }, said, picks, reason) {
  const { groupOf, groupNames } = graph.drawing;
  const counts = groupNames.map(() => 0);
  let fairSize = 0;
  picks.forEach((edge, at) => {
    counts[groupOf[edge]]++;
    if (isFair(counts, bounds)) fairSize = at + 1;
  });
  const edges = count(picks.length, "edge");
  const size = target === null ? fairSize : picks.length;
  const verdict =
    size === fairSize ? said(size ? "fair" : "empty") : whyNotFair(counts, bounds, groupNames);
  const result = {
    say: `${said("result", { edges: count(size, "edge") })} ${verdict}`,
    chapter: "End",
  };
  if (target !== null) {
    const say = said(reason, { edges, cap, target, answer: "this one edge" });
    return [{ say, line: reason === "small T" ? lines.small : lines.stop }, result];
  }
  const dropped = picks.slice(fairSize);
  const name = !dropped.length ? "all fair" : fairSize ? "cut back" : "none fair";
  return [
    { say: said("peeled", { edges }), line: lines.loop },
    {
      say: said(name, { kept: count(fairSize, "pick"), dropped: dropped.length }),
      line: lines.return,
      looks: { gone: dropped },
      flashes: { leaving: dropped },
    },
    result,
  ];
}
