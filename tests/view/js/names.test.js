import assert from "node:assert/strict";
import { test } from "node:test";

import { Graph } from "../../../propfair/view/js/graph/graph.js";
import { splitNames } from "../../../propfair/view/js/player/names.js";

function graphOf(labels, edges, groupNames) {
  return new Graph({
    nodes: labels.map((label, id) => ({ id, label, x: id, y: 0 })),
    edges: edges.map(([from, to], id) => ({ id, from, to })),
    groupOf: edges.map(([, , group]) => group),
    groupNames,
  });
}

function namesIn(graph, text, flashed = []) {
  const view = graph.plainView();
  for (const edge of flashed) view.flashes.set(edge, "new");
  const pieces = splitNames(graph, view, text);
  assert.equal(pieces.map(([piece]) => piece).join(""), text);
  return pieces.flatMap(([piece, name]) => (name ? [[piece, name.edges, name.vertices]] : []));
}

// prettier-ignore
const PATH = [[0, 1, 0], [1, 2, 1], [2, 3, 0]];

test("edges, vertices and groups are found, but not inside other words", () => {
  const graph = graphOf(["Ada", "Bike", "Adam", "C++ (new)"], PATH, ["Old", "Older"]);
  assert.deepEqual(namesIn(graph, "Older takes Bike–Adam. Adam's C++ (new), Bikes, Old."), [
    ["Older", [1], []],
    ["Bike–Adam", [1], []],
    ["Adam", [], [2]],
    ["C++ (new)", [], [3]],
    ["Old", [0, 2], []],
  ]);
});

test("an article or a number is not taken for a vertex or a group", () => {
  const letters = graphOf(["a", "b", "c", "s"], PATH, ["Blue", "Red"]);
  assert.deepEqual(namesIn(letters, "In a turn, a and b are matched, and c is not.", [0]), [
    ["a", [], [0]],
    ["b", [], [1]],
  ]);
  const numbers = graphOf(["1", "2", "3", "4"], PATH, ["7", "8"]);
  assert.deepEqual(namesIn(numbers, "It has 7 edges, 1/2 of 2.5, with 1–2.", [0]), [
    ["1–2", [0], []],
  ]);
});

test("of parallel edges, the one that the step is about is meant", () => {
  // prettier-ignore
  const graph = graphOf(["u", "v"], [[0, 1, 0], [0, 1, 1]], ["Blue", "Red"]);
  for (const edge of [0, 1])
    assert.deepEqual(namesIn(graph, "Take u–v.", [edge]), [["u–v", [edge], []]]);
});
