/** Rules that Python has too. `tests/view/test_vectors.py` runs the same vectors there. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { count, shorten } from "../../../propfair/view/js/dom.js";
import { isFair, whyNotFair } from "../../../propfair/view/js/fairness.js";
import { Graph } from "../../../propfair/view/js/graph/graph.js";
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
