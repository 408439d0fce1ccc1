/** Mouse, pen and touch on the canvas. */

import { curveBetween, distance, toGraph, toScreen } from "../graph/geometry.js";
import { addVertex, moveVertex, setEdge } from "./edits.js";

/** @typedef {import("./editor.js").Editor} Editor */
/** @typedef {{ pointer: number, start: Point, vertex?: number, moving: boolean, dragged: boolean, reach: number }} Press */

/** The canvas stops touches on their way to vis-network, so they never bubble back up. */
const CAPTURE = { capture: true };

/** @param {Editor} editor */
export function listenForGestures(editor) {
  const { canvas } = editor;
  const { box } = canvas;
  /** @type {Press | undefined} */
  let press;
  const end = () => {
    press = undefined;
    canvas.previewMarks = [];
    editor.drawGraph();
  };
  box.addEventListener(
    "pointerdown",
    (event) => {
      if (!event.isPrimary || event.button) return end(); // A second finger means a pinch.
      canvas.surface.focus({ preventScroll: true }); // This also commits a name being typed.
      const touch = event.pointerType === "touch";
      const [start, reach] = [canvas.pointOf(event), touch ? 24 : 16];
      const vertex = canvas.vertexAt(start, reach);
      const moving = editor.moving || event.shiftKey;
      canvas.network.setOptions({ interaction: { dragView: moving && vertex === undefined } });
      canvas.surface.setPointerCapture(event.pointerId);
      press = { pointer: event.pointerId, start, vertex, moving, dragged: false, reach };
    },
    CAPTURE,
  );
  // A finger on a vertex draws or moves. Anywhere else it scrolls the page.
  box.addEventListener(
    "touchmove",
    (event) => press?.vertex !== undefined && event.preventDefault(),
    { passive: false, capture: true },
  );
  box.addEventListener(
    "pointermove",
    (event) => {
      if (press?.pointer !== event.pointerId) return;
      const at = canvas.pointOf(event);
      press.dragged ||= distance(at, press.start) > press.reach / 2;
      if (press.dragged && press.vertex === undefined && event.pointerType === "touch") end();
      else if (press.dragged) preview(editor, press, at);
    },
    CAPTURE,
  );
  box.addEventListener(
    "pointerup",
    (event) => {
      if (press?.pointer !== event.pointerId) return;
      const done = press;
      end();
      release(editor, done, canvas.pointOf(event));
    },
    CAPTURE,
  );
  box.addEventListener("pointercancel", end, CAPTURE);
  box.addEventListener("dblclick", () => editor.inspector.startRenaming());
}

/** @param {Editor} editor @param {Press} press @param {Point} at */
function preview(editor, { start, vertex, moving, reach }, at) {
  const { canvas, graph } = editor;
  if (!canvas.scene) return;
  if (moving) {
    if (vertex === undefined) return;
    Object.assign(graph.vertex(vertex), toGraph(at, canvas.camera));
    return canvas.show(canvas.scene);
  }
  /** @param {number | undefined} id @param {Point} otherwise */
  const snap = (id, otherwise) =>
    id === undefined ? otherwise : toScreen(graph.vertex(id), canvas.camera);
  const curve = curveBetween(snap(vertex, start), snap(canvas.vertexAt(at, reach), at));
  const color = graph.groups[editor.group]?.color ?? canvas.scene.theme.text;
  canvas.previewMarks = [
    { kind: "curve", curve, stroke: { color, width: 4, opacity: 0.7, dash: [] } },
  ];
  canvas.repaint();
}

/** @param {Editor} editor @param {Press} press @param {Point} at */
function release(editor, { start, vertex, moving, dragged, reach }, at) {
  const { canvas } = editor;
  const { camera } = canvas;
  const under = canvas.vertexAt(at, reach);
  const outside = at.x < 0 || at.y < 0 || at.x > camera.width || at.y > camera.height;
  if (outside) return;
  if (dragged && moving) {
    if (vertex !== undefined)
      editor.edit((sketch) => moveVertex(sketch, vertex, toGraph(at, camera)));
  } else if (
    dragged &&
    (vertex === undefined ? distance(start, at) > 2 * reach : under !== vertex)
  ) {
    editor.selected = {};
    editor.edit((sketch) => {
      const from = vertex ?? addVertex(sketch, toGraph(start, camera));
      setEdge(sketch, [from, under ?? addVertex(sketch, toGraph(at, camera)), editor.group]);
    });
  } else {
    const edge = vertex === undefined ? canvas.edgeAt(at, reach / 1.6) : undefined;
    editor.select({ vertex, edge });
    if (vertex === undefined && edge === undefined && !moving) {
      editor.edit((sketch) => addVertex(sketch, toGraph(at, camera)));
    }
  }
}
