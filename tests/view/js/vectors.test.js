/** Rules that Python has too. `tests/view/test_vectors.py` runs the same vectors there. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { count, shorten } from "../../../propfair/view/js/dom.js";
import { isFair, whyNotFair } from "../../../propfair/view/js/fairness.js";
import { Graph } from "../../../propfair/view/js/graph/graph.js";
import { runRounds } from "../../../propfair/view/js/player/rounds.js";
import { termSplitter } from "../../../propfair/view/js/terms.js";
import { viewAt } from "../../../propfair/view/js/player/timeline.js";
import { GadgetGame } from "../../../propfair/view/js/widgets/gadget-game.js";

function vectors(name) {
  return JSON.parse(readFileSync(new URL(`../../vectors/${name}.json`, import.meta.url)));
}

function path(groupOf) {
  return new Graph({
    nodes: [...groupOf, 0].map((_, id) => ({ id, label: String(id), x: id, y: 0 })),
    edges: groupOf.map((_, id) => ({ id, from: id, to: id + 1 })),
    groupOf,
    groupNames: [...new Set(groupOf)].map(String),
  });
}

test("fairness", () => {
  for (const { counts, fair, why, ...bounds } of vectors("fairness")) {
    assert.equal(isFair(counts, bounds), fair);
    if (why) assert.equal(whyNotFair(counts, bounds, [..."ABCD"]), why);
  }
});

test("words", () => {
  for (const vector of vectors("words")) {
    assert.equal(vector.count ? count(...vector.count) : shorten(...vector.shorten), vector.text);
  }
});

test("the gadget's matching for an assignment", () => {
  for (const { clauses, colors, literals, values, matching } of vectors("gadget")) {
    const game = new GadgetGame(path(colors), { names: values.map(String), clauses }, literals);
    game.assign(values);
    assert.deepEqual(game.matching.edges, new Set(matching));
  }
});

test("replaying frames", () => {
  for (const { frames, looks } of vectors("timeline")) {
    assert.deepEqual(
      frames.map((_, at) => viewAt(path([0, 0, 0]), frames, at).looks),
      looks,
    );
  }
});

test("terms", () => {
  const forms = [
    "T",
    "β",
    "/2ℓ",
    "ℓ",
    "⌈",
    "OPT",
    "hash family",
    "perfect hash family",
    "fair",
    "Lemma 1",
    "3SAT-3",
  ];
  const split = termSplitter({
    ...Object.fromEntries(forms.map((form) => [form, form])),
    matching: "m",
    matchings: "m",
  });
  for (const { text, marked } of vectors("terms")) {
    assert.equal(
      split(text)
        .map(([piece]) => piece)
        .join(""),
      text,
    );
    assert.deepEqual(
      split(text).flatMap(([piece, definition]) => (definition ? [piece] : [])),
      marked,
    );
  }
});

test("Rounds from given picks", () => {
  for (const { edges, choices, matching, ...rule } of vectors("rounds")) {
    const graph = new Graph({
      nodes: edges.map((_, id) => ({ id, label: String(id), x: id, y: 0 })),
      edges: edges.map(([from, to], id) => ({ id, from, to })),
      groupOf: edges.map((edge) => edge[2]),
      groupNames: [..."ABC"],
    });
    assert.deepEqual(
      runRounds(graph, rule, [], (allowed) => choices.shift() ?? allowed[0]).matching,
      matching,
    );
  }
});
