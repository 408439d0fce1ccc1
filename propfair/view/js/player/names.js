/** Finding the names of edges, vertices and groups in a sentence. */

/** @typedef {import("../graph/graph.js").Graph} Graph */
/** @typedef {Named & { group?: Group }} Name */

/** A vertex with such a name could as well be an article, a number or a symbol. */
const AMBIGUOUS = /^(\p{L}|[\d.,]+)$/u;
/** It is taken for the vertex only if no noun can follow: in "a and b", but not in "a turn". */
const NO_NOUN_FOLLOWS = /^(?:[.,;:!?)](?!\d)|$| (?:and|or|is|are|can)\b)/;
const ENDS_IN_WORD = /[\p{L}\p{N}¬–/'’]$/u;
const STARTS_IN_WORD = /^[\p{L}\p{N}–/]/u;

/** @param {Graph} graph @param {View} view @param {string} text @returns {Map<string, Name>} */
function namesIn(graph, view, text) {
  /** @type {Map<string, Name>} */
  const names = new Map();
  const entry = (/** @type {string} */ name) => {
    if (!names.has(name)) names.set(name, { edges: [], vertices: [] });
    return /** @type {Name} */ (names.get(name));
  };
  const isShown = (/** @type {number} */ edge) =>
    graph.edges.has(edge) && view.looks[edge] !== "hidden";
  graph.groups.forEach((group, at) => {
    if (!group.name || !text.includes(group.name)) return;
    const all = [...graph.edges.keys()].filter((edge) => graph.drawing.groupOf[edge] === at);
    const edges = all.filter((edge) => isShown(edge) && view.looks[edge] !== "gone");
    Object.assign(entry(group.name), { edges, group });
  });
  for (const labels of [view.captions, view.footnotes]) {
    for (const [edge, label] of labels)
      if (label && isShown(edge) && text.includes(label)) entry(label).edges.push(edge);
  }
  const inStep = new Set(view.rings);
  for (const edge of view.flashes.keys())
    for (const end of isShown(edge) ? graph.ends(edge) : []) inStep.add(end);
  for (const { id, label } of graph.vertices.values()) {
    if (!label || !text.includes(label)) continue;
    const edges = (graph.edgesAt.get(id) ?? []).filter((edge) => isShown(edge.id));
    if (edges.length && (inStep.has(id) || !AMBIGUOUS.test(label))) entry(label).vertices.push(id);
    for (const edge of edges.filter(({ from }) => from === id)) {
      if (!text.includes(graph.name(edge.id))) continue;
      const name = entry(graph.name(edge.id));
      // Parallel edges have one name, and the one that the step is about is meant.
      if (name.edges.length && !view.flashes.has(edge.id)) continue;
      const others = name.edges.filter((other) => view.flashes.has(other));
      Object.assign(name, { edges: [...others, edge.id], group: graph.group(edge.id) });
    }
  }
  return names;
}

/**
 * The sentence in pieces, each with what it names, if anything.
 * @param {Graph} graph @param {View} view @param {string} text
 * @returns {[string, Name | undefined][]}
 */
export function splitNames(graph, view, text) {
  const names = namesIn(graph, view, text);
  const longestFirst = [...names]
    .filter(([, { edges, vertices }]) => edges.length || vertices.length)
    .sort(([a], [b]) => b.length - a.length);
  /** @type {[string, Name | undefined][]} */
  const pieces = [];
  let done = 0;
  for (let at = 0; at < text.length; at++) {
    const found = longestFirst.find(([form, name]) => standsAt(text, at, form, name));
    if (!found) continue;
    pieces.push([text.slice(done, at), undefined], found);
    done = at + found[0].length;
    at = done - 1;
  }
  return [...pieces, [text.slice(done), undefined]];
}

/** @param {string} text @param {number} at @param {string} form @param {Name} name */
function standsAt(text, at, form, name) {
  if (!text.startsWith(form, at)) return false;
  const after = text.slice(at + form.length);
  if (ENDS_IN_WORD.test(text.slice(0, at)) || STARTS_IN_WORD.test(after)) return false;
  const mayBeWord = AMBIGUOUS.test(form) && (!name.group || /\d/.test(form));
  return !mayBeWord || NO_NOUN_FOLLOWS.test(after);
}
