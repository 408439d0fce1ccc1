import assert from "node:assert/strict";
import { test } from "node:test";

import {
  EditError,
  removeGroup,
  removeVertex,
  renameGroup,
  setEdge,
} from "../../../propfair/view/js/editor/edits.js";

const triangle = () => ({
  groups: ["Red", "Blue"],
  vertices: [..."abc"].map((name) => ({ name, x: 0, y: 0 })),
  edges: [
    [0, 1, 0],
    [1, 2, 1],
    [0, 2, 1],
  ],
});

test("removing a vertex or a group renumbers the edges that stay", () => {
  const [first, second] = [triangle(), triangle()];
  removeVertex(first, 0);
  removeGroup(second, 0);
  assert.deepEqual(first.edges, [[0, 1, 1]]);
  assert.deepEqual(second.edges, [
    [1, 2, 0],
    [0, 2, 0],
  ]);
});

test("loops, repeated edges and repeated group names are refused", () => {
  assert.throws(() => setEdge(triangle(), [1, 1, 0]), EditError);
  assert.throws(() => setEdge(triangle(), [1, 0, 0]), EditError);
  assert.throws(() => renameGroup(triangle(), 0, " blue "), EditError);
  assert.doesNotThrow(() => setEdge(triangle(), [1, 0, 1]));
});
