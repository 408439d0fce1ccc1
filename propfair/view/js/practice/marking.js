/** Marks an answer by the rules of `propfair/practice/parts/`. A test compares the two. */

import { markDestroyed, markMatching, markRainbow, markRun } from "./edge-marking.js";
import { malformed, marking, right, wrong } from "./replies.js";

/** @typedef {import("../graph/graph.js").Graph} Graph */

const TOLERANCE = 0.01;
const DECIMAL = String.raw`(?:\d{1,20}\.?\d{0,30}|\.\d{1,30})(?:e[+-]?\d{1,2})?`;
const NUMBER = new RegExp(`^(${DECIMAL})(?: *(%)| *(?:/|in) *(${DECIMAL}))?$`);
const THOUSANDS = /(^|[^\d.,])([1-9]\d{0,2}(?:,\d{3})+)(?![\d,])/g;

/** A comma separates thousands where it can, and is a decimal point elsewhere. @param {string} text */
function numberIn(text) {
  const plain = text.trim().toLowerCase();
  const joined = plain.replace(THOUSANDS, (_, before, digits) => before + digits.replace(/,/g, ""));
  const match = NUMBER.exec(joined.replace(/,/g, "."));
  const divisor = match?.[2] ? 100 : Number(match?.[3] ?? 1);
  return match && divisor ? Number(match[1]) / divisor : undefined;
}

/** @param {NumberPartData} part @param {string} answer */
function markNumber(part, answer) {
  const number = numberIn(answer);
  if (number === undefined || (part.whole ? number % 1 : number > 1))
    return malformed(part, part.whole ? "whole" : "chance");
  const isNear = (/** @type {number} */ value) =>
    Math.abs(number - value) <= (part.whole ? 0 : TOLERANCE) * value;
  if (isNear(part.value)) return marking("right", part.why);
  const usual = number < part.value ? part.tooSmall : part.tooLarge;
  return marking("wrong", part.slips.find(([value]) => isNear(value))?.[1] ?? usual, part.edges);
}

/** @param {ChoicesPartData} part @param {(number | null)[]} answer */
function markChoices(part, answer) {
  const open = part.rows[answer.indexOf(null)];
  if (open) return malformed(part, "empty", { row: open.label });
  const chosen = part.rows.map(({ options }, row) => options[answer[row] ?? 0]);
  const mistake = chosen.find((option) => !option.right);
  if (mistake) return marking("wrong", mistake.why, mistake.edges);
  return marking("right", chosen.map(({ why }) => why).join(" "));
}

/** @param {ColoringPartData} part @param {Record<number, number>} answer @param {Graph} graph */
function markColoring(part, answer, graph) {
  const blank = part.variables.flatMap(({ edges }) => edges).find((edge) => !(edge in answer));
  if (blank !== undefined) return malformed(part, "empty", { edge: graph.name(blank) });
  const faults = part.variables.map((variable) => coloringFault(part, variable, answer, graph));
  return faults.find(Boolean) ?? right(part);
}

/** @param {ColoringPartData} part @param {GadgetVariable} variable @param {Record<number, number>} colors @param {Graph} graph */
function coloringFault(part, { name, edges, literals }, colors, graph) {
  const names = (/** @type {number[]} */ [first, second]) => {
    return { first: graph.name(first), second: graph.name(second) };
  };
  for (const edge of edges) {
    const place = { variable: name, clause: graph.drawing.groupNames[colors[edge]] };
    if (!literals[colors[edge]])
      return wrong(part, "absent", { ...place, edge: graph.name(edge) }, [edge]);
    const alike = edges.filter((other) => other <= edge && colors[other] === colors[edge]);
    if (alike.length > 1) return wrong(part, "twice", { ...place, ...names(alike) }, alike);
  }
  const outer = [edges[0], edges[2]];
  const [one, other] = outer.map((edge) => literals[colors[edge]]);
  return one === other ? undefined : wrong(part, "apart", { ...names(outer), one, other }, outer);
}

/** The name of a proof's line. @param {number} line */
export function letterOf(line) {
  return String.fromCharCode(65 + line);
}

/** A marking's `edges` are lines here. @param {OrderPartData} part @param {number[]} answer */
function markOrder(part, answer) {
  const { lines } = part;
  if (!answer.length) return malformed(part, "empty");
  const flawed = answer.find((line) => lines[line].flaw);
  if (flawed !== undefined)
    return wrong(part, "false", { line: letterOf(flawed), flaw: lines[flawed].flaw }, [flawed]);
  for (const [at, line] of answer.entries()) {
    for (const needed of lines[line].needs) {
      const letters = { line: letterOf(line), other: letterOf(needed) };
      if (!answer.includes(needed)) return wrong(part, "gap", letters, [line]);
      if (answer.indexOf(needed) > at) return wrong(part, "early", letters, [line, needed]);
    }
  }
  const whole = answer.length === lines.filter(({ flaw }) => !flaw).length;
  return whole ? right(part) : wrong(part, "short");
}

/** @type {Record<PartData["kind"], (part: any, answer: any, graph: Graph, bounds: Bounds) => Marking>} */
const MARKERS = {
  choices: markChoices,
  coloring: markColoring,
  destroyed: markDestroyed,
  matching: markMatching,
  number: markNumber,
  order: markOrder,
  rainbow: markRainbow,
  run: markRun,
};

/** @param {PartData} part @param {unknown} answer @param {Graph} graph @param {Bounds} bounds */
export function mark(part, answer, graph, bounds) {
  return MARKERS[part.kind](part, answer, graph, bounds);
}
