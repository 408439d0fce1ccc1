/** The drawing lives here, in the browser. Python hears of the whole of it after every edit. */

import { button, count, el, hasOnlyTouch, isTyping, setPressed } from "../dom.js";
import { Canvas } from "../graph/canvas.js";
import { distance, toGraph } from "../graph/geometry.js";
import { Graph } from "../graph/graph.js";
import { composeScene } from "../graph/scene.js";
import { graphSvg, svgFile } from "../graph/picture.js";
import { showKeys } from "../player/help.js";
import { shareMenu } from "../sharing.js";
import { readTheme } from "../theme.js";
import { EditError, moveVertex, removeVertex, setEdge } from "./edits.js";
import { listenForGestures } from "./gestures.js";
import { GroupList } from "./groups.js";
import { Inspector } from "./inspector.js";
import { EdgeTable } from "./table.js";

/** @typedef {import("./edits.js").Sketch} Sketch */
/** @typedef {{ vertex?: number, edge?: number }} Selection */

const MAX_UNDOS = 200;
/** @type {Record<string, number[]>} */
const NUDGES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

const KEYS = [
  ["Ctrl+Z, Ctrl+Shift+Z", "undo and redo"],
  ["Delete", "remove the selected vertex or edge"],
  ["1 to 9", "draw in that group"],
  ["Arrows", "move the selected vertex"],
  ["Shift and drag", "move a vertex, or the background"],
  ["Esc", "select nothing"],
];

export class Editor {
  /** @type {Sketch[]} */
  past = [];
  /** @type {Sketch[]} */
  future = [];
  /** @type {Selection} */
  selected = {};
  group = 0;
  moving = false;

  /** @param {HTMLElement} root @param {Sketch} sketch @param {() => Link} link @param {(sketch: Sketch) => void} onChange */
  constructor(root, sketch, link, onChange) {
    this.root = root;
    this.sketch = sketch;
    this.onChange = onChange;
    this.graph = graphOf(sketch);
    this.hint = el("p", { class: "pf-hint", role: "status" });
    this.warning = el("p", { class: "pf-warning-line", role: "status", hidden: true });
    this.modes = ["Draw", "Move"].map((name, at) =>
      button(name, () => ((this.moving = at > 0), this.show())),
    );
    this.undo = button("Undo", () => this.stepHistory(this.past, this.future), { title: "Ctrl+Z" });
    this.redo = button("Redo", () => this.stepHistory(this.future, this.past), {
      title: "Ctrl+Shift+Z",
    });
    this.groups = new GroupList(this);
    this.table = new EdgeTable(this);
    this.inspector = new Inspector(this);
    const box = el("div", { class: "pf-canvas" });
    const clear = button("Clear", () =>
      this.edit((all) => Object.assign(all, { vertices: [], edges: [] })),
    );
    const fit = button("Fit", () => this.canvas.fit());
    const tools = el(
      "div",
      { class: "pf-row" },
      ...this.modes,
      this.hint,
      this.undo,
      this.redo,
      fit,
      clear,
      shareMenu(root, {
        noun: "drawing",
        link,
        picture: async () => svgFile(graphSvg(this.canvas)),
      }),
    );
    root.classList.add("pf-editor");
    root.replaceChildren(
      el(
        "div",
        { class: "pf-main" },
        this.warning,
        tools,
        el("div", { class: "pf-stage" }, box),
        this.inspector.element,
      ),
      el("div", { class: "pf-side" }, this.groups.element, this.table.element),
    );
    this.canvas = new Canvas(box, { dragNodes: false, dragView: false });
    this.canvas.surface.setAttribute("role", "application");
    this.canvas.surface.setAttribute("aria-label", "Drawing. The edge table edits it by keyboard.");
    listenForGestures(this);
    this.listening = new AbortController();
    const { signal } = this.listening;
    document.addEventListener("keydown", (event) => this.key(event), { signal, capture: true });
    this.show();
  }

  /** Apply all of a change or none of it. @param {(sketch: Sketch) => unknown} change */
  edit(change) {
    const draft = structuredClone(this.sketch);
    try {
      change(draft);
    } catch (error) {
      if (!(error instanceof EditError)) throw error;
      this.show(error.message);
      return false;
    }
    const before = this.sketch;
    this.past = [...this.past.slice(-MAX_UNDOS), before];
    this.future = [];
    this.replace(draft);
    if (draft.edges.length > before.edges.length) this.table.reveal(draft.edges.length - 1);
    return true;
  }

  /** @param {Sketch[]} from @param {Sketch[]} to */
  stepHistory(from, to) {
    const sketch = from.pop();
    if (!sketch) return;
    to.push(this.sketch);
    this.replace(sketch);
  }

  /** @param {Sketch} sketch */
  replace(sketch) {
    const { vertices, edges } = this.sketch;
    if (sketch.vertices.length < vertices.length || sketch.edges.length < edges.length)
      this.selected = {};
    this.canvas.cameraMoved = true; // What was drawn stays under the pointer.
    this.sketch = sketch;
    this.group = Math.max(0, Math.min(this.group, sketch.groups.length - 1));
    this.onChange(sketch);
    this.show();
  }

  /** @param {Selection} selection */
  select(selection) {
    this.selected = selection;
    this.show();
    if (selection.edge !== undefined) this.table.reveal(selection.edge);
  }

  /** @param {Selection} selection */
  remove({ vertex, edge }) {
    if (vertex !== undefined) this.edit((sketch) => removeVertex(sketch, vertex));
    else if (edge !== undefined) this.edit((sketch) => sketch.edges.splice(edge, 1));
  }

  /** Draw in this group from now on, and give it the selected edge. @param {number} group */
  useGroup(group, recolor = true) {
    if (group >= this.sketch.groups.length) return;
    const { edge } = this.selected;
    this.group = group;
    if (!recolor || edge === undefined || this.sketch.edges[edge][2] === group) return this.show();
    this.edit((sketch) => setEdge(sketch, sketch.edges[edge].with(2, group), edge));
  }

  /** For a typed vertex: the place on an ellipse in view that is farthest from the others. @param {Sketch} sketch */
  freeSpot({ vertices }) {
    const { camera } = this.canvas;
    const spots = Array.from({ length: 48 }, (_, at) => {
      const angle = Math.PI * (1 + at / 24);
      const [x, y] = [0.5 + 0.36 * Math.cos(angle), 0.5 + 0.4 * Math.sin(angle)];
      const spot = toGraph({ x: x * camera.width, y: y * camera.height }, camera);
      return { spot, room: Math.min(1e9, ...vertices.map((vertex) => distance(vertex, spot))) };
    });
    return spots.reduce((best, other) => (other.room > best.room + 1 ? other : best)).spot;
  }

  /** @param {KeyboardEvent} event */
  key(event) {
    const action = isTyping(event) || !this.root.isConnected ? undefined : this.actionFor(event);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }

  /** @param {KeyboardEvent} event */
  actionFor({ key, ctrlKey, metaKey, shiftKey, target }) {
    const { vertex } = this.selected;
    if (ctrlKey || metaKey) {
      const [letter, undo, redo] = [
        key.toLowerCase(),
        () => this.undo.click(),
        () => this.redo.click(),
      ];
      return letter === "y" || (letter === "z" && shiftKey)
        ? redo
        : letter === "z"
          ? undo
          : undefined;
    }
    if (key === "?") return () => showKeys(this.root, KEYS);
    if (!this.root.contains(/** @type {Node} */ (target))) return undefined;
    if (key === "Delete" || key === "Backspace") return () => this.remove(this.selected);
    if (key === "Escape") return () => this.select({});
    if (/^[1-9]$/.test(key)) return () => this.useGroup(Number(key) - 1);
    if (!(key in NUDGES) || vertex === undefined) return undefined;
    const [{ x, y }, [right, down]] = [this.sketch.vertices[vertex], NUDGES[key]];
    return () =>
      this.edit((sketch) => moveVertex(sketch, vertex, { x: x + 20 * right, y: y + 20 * down }));
  }

  /** @param {string} text */
  warn(text) {
    this.warning.textContent = text;
    this.warning.hidden = !text;
  }

  /** Called on every rerun, which must not disturb a drag or a message. */
  refresh() {
    if (readTheme(this.root).back !== this.canvas.scene?.theme.back) this.drawGraph();
  }

  drawGraph() {
    const graph = (this.graph = graphOf(this.sketch));
    const view = graph.plainView();
    const { vertex, edge } = this.selected;
    if (edge !== undefined) view.flashes.set(edge, "focus");
    const theme = readTheme(this.root);
    const scene = composeScene(graph, view, theme);
    for (const [id, dot] of scene.dots) {
      if (scene.dots.size <= 60) dot.radius *= 1.4; // A finger needs a larger target.
      if (id === vertex) Object.assign(dot, { fill: "#ffd900", radius: dot.radius + 3 });
    }
    this.canvas.show(scene);
  }

  show(problem = "") {
    const { vertices, edges, groups } = this.sketch;
    this.drawGraph();
    for (const part of [this.groups, this.table, this.inspector]) part.show();
    this.modes.forEach((mode, at) => setPressed(mode, at > 0 === this.moving));
    this.undo.ariaDisabled = String(!this.past.length);
    this.redo.ariaDisabled = String(!this.future.length);
    const [click, drag] = hasOnlyTouch() ? ["Tap", "Drag from a vertex"] : ["Click", "Drag"];
    const drawing = `${click} to add a vertex. ${drag} to add an edge in ${groups[this.group] ?? "a group"}.`;
    const moving = `Drag a vertex, or the background${hasOnlyTouch() ? " with two fingers" : ""}.`;
    const size = `${count(vertices.length, "vertex", "vertices")}, ${count(edges.length, "edge")}.`;
    this.hint.textContent = problem || `${this.moving ? moving : drawing} ${size}`;
    this.hint.dataset.tone = problem ? "bad" : "";
  }

  destroy() {
    this.listening.abort();
    this.canvas.destroy();
  }
}

/** @param {Sketch} sketch */
function graphOf({ vertices, edges, groups }) {
  return new Graph({
    nodes: vertices.map(({ name, x, y }, id) => ({ id, label: name, x, y })),
    edges: edges.map(([from, to], id) => ({ id, from, to })),
    groupOf: edges.map((edge) => edge[2]),
    groupNames: groups,
  });
}
