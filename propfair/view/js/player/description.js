/** The picture in words. A state is called what the lesson's legend calls it. */

import { count } from "../dom.js";

/** @typedef {import("../graph/graph.js").Graph} Graph */
/** @typedef {Trace["legend"][number][0]} State */

const MAX_GROUPS_NAMED = 8;
/** For a state that the legend leaves out. @type {Partial<Record<State, string>>} */
const USUAL_WORDS = {
  picked: "in the matching",
  gone: "gone",
  leaving: "being removed",
  clash: "in a clash",
  focus: "highlighted",
  pinned: "marked in purple",
  struck: "crossed out",
};

/** @param {View} view @param {number} edge @returns {State[]} */
export function statesOf({ looks, flashes, pinned, struck }, edge) {
  /** @type {(State | false | undefined)[]} */
  const states = [looks[edge], flashes.get(edge)];
  states.push(pinned.has(edge) && "pinned", struck.has(edge) && "struck");
  return states.filter((state) => typeof state === "string");
}

/** @param {State} state @param {Trace} trace */
function wordsFor(state, { legend }) {
  return legend.find(([kind]) => kind === state)?.[1] ?? USUAL_WORDS[state];
}

/** All that the picture shows of an edge, apart from its ends and its group. @param {View} view @param {Trace} trace @param {number} edge */
export function stateOf(view, trace, edge) {
  const shade = view.shades.get(edge);
  const words = statesOf(view, edge).map((state) => wordsFor(state, trace));
  const all = [view.captions.get(edge), shade && `shade ${shade}`, ...words];
  return [...new Set(all)].filter(Boolean).join("; ");
}

/** @param {Graph} graph @param {View} view @param {Trace} trace @param {number} edge */
export function describeEdge(graph, view, trace, edge) {
  return [graph.describe(edge), stateOf(view, trace, edge)].filter(Boolean).join(": ");
}

/** @param {import("../graph/scene.js").Scene} scene @param {Trace} trace */
export function overview({ graph, view, strokes, dots }, trace) {
  /** @type {Map<string | undefined, number>[]} */
  const [groups, states] = [new Map(), new Map()];
  for (const edge of strokes.keys()) {
    const { name } = graph.group(edge);
    groups.set(name, (groups.get(name) ?? 0) + 1);
    for (const state of statesOf(view, edge)) states.set(state, (states.get(state) ?? 0) + 1);
  }
  const named = [...groups].slice(0, MAX_GROUPS_NAMED).map(([name, edges]) => `${name} ${edges}`);
  if (groups.size > named.length) named.push(`and ${count(groups.size - named.length, "other")}`);
  const marked = [...states].map(([state, edges]) => {
    const words = wordsFor(/** @type {State} */ (state), trace);
    return words ? ` ${count(edges, "edge")}: ${words}.` : "";
  });
  const size = `${count(dots.size, "vertex", "vertices")} and ${count(strokes.size, "edge")}`;
  const byGroup = named.length ? ` Edges by group: ${named.join(", ")}.` : "";
  return `The picture has ${size}.${byGroup}${marked.join("")}`;
}
