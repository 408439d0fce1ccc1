import assert from "node:assert/strict";
import { test } from "node:test";

import { snap } from "../../../propfair/view/js/player/handles.js";
import { pathRecord, placeToContinue } from "../../../propfair/view/js/player/path-record.js";
import { indexOf, placeOf, queryOf } from "../../../propfair/view/js/player/progress.js";

const frames = [{ name: "question" }, {}, { name: "added" }, {}, { name: "learned" }];

test("a step counts only the frames that have no name", () => {
  assert.deepEqual(
    [1, 2, 99].map((step) => indexOf(frames, { step, at: "" })),
    [1, 3, 3],
  );
  assert.equal(indexOf(frames, { step: 2, at: "since removed" }), 3);
  frames.forEach((_, index) => assert.equal(indexOf(frames, placeOf(frames, index)), index));
});

test("a link leaves out what is not set", () => {
  const plain = { step: 3, at: "", switches: [], predict: false, edges: [] };
  assert.equal(queryOf(plain), "&step=3");
  assert.equal(queryOf({ ...plain, predict: true, edges: [0] }), "&predict=1&edges=0&step=3");
});

test("a dragged bound stays on its side of an equal share, in lowest terms", () => {
  assert.deepEqual(
    [-1, 0.21, 0.9].map((share) => snap("alpha", share, 3)),
    ["0", "1/5", "1/3"],
  );
  assert.deepEqual(
    [0, 0.49, 2].map((share) => snap("beta", share, 3)),
    ["1/3", "1/2", "1"],
  );
});

test("the path continues at the last place, or else at the next stop without a tick", () => {
  const names = ["a", "b", "c"];
  const last = { stop: "b", at: "seed", step: 1 };
  const place = (...finished) => placeToContinue({ finished, last }, names);
  assert.equal(placeToContinue({ finished: [] }, names), undefined);
  assert.equal(place("a"), last);
  assert.deepEqual([place("b").stop, place("b", "c").stop], ["c", "a"]);
  assert.equal(place(...names), undefined);
});

test("a damaged record of the path counts as none", () => {
  const damaged = ["", "{", "null", "[]", '{"version":1}', '{"version":2,"finished":["a"]}'];
  for (const text of [...damaged, '{"version":1,"finished":[],"last":{"stop":3}}']) {
    globalThis.localStorage = { getItem: () => text };
    assert.deepEqual([pathRecord().finished, pathRecord().last], [[], undefined]);
  }
});
