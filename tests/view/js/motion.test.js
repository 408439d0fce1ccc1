import assert from "node:assert/strict";
import { test } from "node:test";

import { effectsBetween } from "../../../propfair/view/js/graph/effects.js";
import { cameraFor, framingOf } from "../../../propfair/view/js/graph/framing.js";
import { distance, toScreen } from "../../../propfair/view/js/graph/geometry.js";
import { Graph } from "../../../propfair/view/js/graph/graph.js";
import { edgeKey, stillMarks } from "../../../propfair/view/js/graph/picture.js";
import { composeScene } from "../../../propfair/view/js/graph/scene.js";
import { Transition } from "../../../propfair/view/js/graph/transition.js";

const THEME = { text: "#000000", back: "#ffffff", dark: false, font: "", unit: 1 };
const CAMERA = { center: { x: 0, y: 0 }, scale: 1, width: 0, height: 0 };
const EDGES = [...Array(12).keys()];
/** A level path, in which edge e runs from x = 100e to x = 100e + 100. */
const graph = new Graph({
  nodes: [...EDGES, 12].map((id) => ({ id, label: "", x: 100 * id, y: 0 })),
  edges: EDGES.map((id) => ({ id, from: id, to: id + 1 })),
  groupOf: EDGES.map(() => 0),
  groupNames: ["Blue"],
});

function sceneWith(change = () => {}) {
  const view = graph.plainView();
  change(view);
  return composeScene(graph, view, THEME);
}

function transition(before, after, sourceOf = () => undefined) {
  const [from, to] = [before, after].map((scene) => {
    return { marks: stillMarks(scene, CAMERA, []), camera: CAMERA };
  });
  return new Transition(from, to, effectsBetween(before, after, sourceOf));
}

const markOf = (moving, edge, time) =>
  moving.at(time).marks.find(({ key }) => key === edgeKey(edge));

function spanOf(moving, edge, time) {
  const { from, to } = markOf(moving, edge, time).curve;
  return [from.x, to.x].map(Math.round);
}

test("a pick grows from its middle, and what it blocks fades away from its ends", () => {
  const after = sceneWith((view) => view.looks.splice(0, 3, "gone", "picked", "gone"));
  const moving = transition(sceneWith(), after);
  assert.deepEqual(spanOf(moving, 1, 0), [150, 150]);
  assert.deepEqual(spanOf(moving, 1, 0.5), [113, 188]);
  assert.deepEqual(spanOf(moving, 0, 0.65), [100, 25]);
  assert.deepEqual(spanOf(moving, 2, 0.65), [200, 275]);
  assert.deepEqual(spanOf(moving, 2, 1), [200, 300]);
  assert.deepEqual(markOf(moving, 2, 1).stroke, after.strokes.get(2));
});

test("shades are dealt one after another", () => {
  const after = sceneWith((view) => EDGES.forEach((edge) => view.shades.set(edge, 2)));
  const moving = transition(sceneWith(), after);
  const dealt = (time) =>
    EDGES.filter((edge) => markOf(moving, edge, time).stroke.color === after.strokes.get(0).color);
  assert.deepEqual([0, 0.26, 0.5, 1].map(dealt), [[], [0], [0, 1, 2, 3], EDGES]);
});

test("a new edge comes out of its source", () => {
  const before = sceneWith((view) => (view.looks[0] = "hidden"));
  const moving = transition(before, sceneWith(), () => ({ x: 7, y: -80 }));
  assert.deepEqual(markOf(moving, 0, 0).curve.from, { x: 7, y: -80 });
});

test("pieces that are cut apart slide together", () => {
  const moving = transition(
    sceneWith((view) => view.seams.add(3)),
    sceneWith(),
  );
  const gap = (time) =>
    distance(markOf(moving, 2, time).curve.to, markOf(moving, 3, time).curve.from);
  assert.deepEqual([0, 0.5, 1].map(gap).map(Math.round), [120, 30, 0]);
});

test("the camera frames what is shown, and stays over the graph when it comes close", () => {
  const placed = (scene, focus, vertices) => {
    const framing = framingOf(scene, focus, false);
    const camera = cameraFor({ ...scene, framing }, 600, 400);
    return vertices.map((id) => Math.round(toScreen(graph.vertex(id), camera).x));
  };
  const firstThree = sceneWith((view) => view.looks.fill("hidden", 3));
  assert.deepEqual(placed(firstThree, undefined, [0, 3]), [38, 563]);
  assert.deepEqual(placed(sceneWith(), [6], [6, 7]), [200, 400]);
  assert.deepEqual(placed(sceneWith(), [0], [0, 1]), [38, 238]);
});
