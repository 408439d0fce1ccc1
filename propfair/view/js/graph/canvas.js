/** The lasting vis-network canvas. It is told what to show, and sends vis only the changes. */

import { el } from "../dom.js";
import { distance, distanceToCurve, fitCamera, toScreen } from "./geometry.js";
import { marksAbove, marksBelow } from "./marks.js";
import { paint } from "./paint.js";
import { listenForTouch } from "./touch.js";

/** @typedef {import("./scene.js").Scene} Scene */

const READABLE_EDGE_PIXELS = 70;

export class Canvas {
  /** @type {Scene | undefined} */
  scene;
  /** Extra marks on top, such as the edge being drawn. @type {Mark[]} */
  previewMarks = [];
  /** Whether the user has taken the camera, after which it is never moved for them. */
  cameraMoved = false;
  /** Whether a large drawing may be stretched to the shape of the box. */
  stretches = false;
  /** @type {(id: number, to: Point) => void} */
  onMove = () => {};
  /** @type {(edge: number) => void} */
  onEdgeClick = () => {};
  /** @type {(edge: number | undefined) => void} */
  onHover = () => {};

  /** @param {HTMLElement} box @param {{ dragNodes?: boolean, dragView?: boolean }} interaction */
  constructor(box, interaction = {}) {
    this.box = box;
    this.nodes = new vis.DataSet();
    this.edges = new vis.DataSet();
    /** What vis has for each vertex and edge. @type {Record<string, Map<number, string>>} */
    this.sent = { nodes: new Map(), edges: new Map() };
    this.network = new vis.Network(
      box,
      { nodes: this.nodes, edges: this.edges },
      {
        autoResize: false,
        physics: false,
        layout: { improvedLayout: false, randomSeed: 1 },
        nodes: { shape: "dot", chosen: false },
        edges: { chosen: false, smooth: false, color: { inherit: false } },
        interaction: { selectable: false, selectConnectedEdges: false, ...interaction },
      },
    );
    this.surface = /** @type {HTMLElement} */ (box.firstElementChild);
    this.tip = box.appendChild(el("div", { class: "pf-tip", hidden: true }));
    this.listen();
    listenForTouch(this);
    this.resizes = new ResizeObserver(() => this.resize());
    this.resizes.observe(box);
  }

  listen() {
    const { network, box } = this;
    network.on("beforeDrawing", (/** @type {any} */ context) => this.overlay(context, marksBelow));
    network.on("afterDrawing", (/** @type {any} */ context) =>
      this.overlay(context, (scene, camera) => [
        ...marksAbove(scene, camera),
        ...this.previewMarks,
      ]),
    );
    network.on("zoom", () => {
      this.cameraMoved = true;
      clearTimeout(this.restyling);
      this.restyling = setTimeout(() => this.scene && this.show(this.scene), 120);
    });
    network.on("dragStart", (/** @type {any} */ { nodes }) => (this.dragged = nodes[0]));
    network.on("dragging", () => this.followDrag());
    network.on("dragEnd", () => {
      const moved = this.followDrag();
      if (moved) this.onMove(this.dragged, moved);
    });
    network.on("click", (/** @type {any} */ { pointer }) => {
      const edge = this.edgeAt(pointer.DOM);
      if (edge !== undefined) this.onEdgeClick(edge);
    });
    box.addEventListener("pointermove", (event) => this.describeAt(this.pointOf(event)));
    box.addEventListener("pointerleave", () => this.describeAt({ x: -1e6, y: -1e6 }));
  }

  followDrag() {
    this.cameraMoved = true;
    if (this.dragged === undefined || !this.scene) return undefined;
    const { x, y } = this.network.getPosition(this.dragged);
    return this.scene.graph.moveVertex(this.dragged, { x, y });
  }

  /** @returns {import("./geometry.js").Camera} */
  get camera() {
    const [center, scale] = [this.network.getViewPosition(), this.network.getScale()];
    return { center, scale, width: this.box.clientWidth, height: this.box.clientHeight };
  }

  /** @param {MouseEvent | Touch} event @returns {Point} */
  pointOf(event) {
    const { left, top } = this.box.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  }

  /** @param {Scene} scene */
  show(scene) {
    const first = !this.scene;
    this.scene = scene;
    if (first) return this.fit();
    // vis measures in graph units; dividing by the zoom keeps lines the same on screen.
    const scale = this.network.getScale();
    const { graph } = scene;
    const nodes = [...scene.dots].map(([id, { radius, fill, border }]) => ({
      id,
      x: graph.vertex(id).x,
      y: graph.vertex(id).y,
      size: radius / scale,
      borderWidth: Math.min(1.5, radius / 2),
      color: { background: fill, border, highlight: { background: fill, border } },
    }));
    const edges = [...scene.strokes].map(([id, { color, width, opacity, dash }]) => {
      const bend = graph.bends.get(id) ?? 0;
      const type = bend > 0 ? "curvedCW" : "curvedCCW";
      return {
        ...graph.edges.get(id),
        id,
        width: width / scale,
        color: { color, opacity, inherit: false },
        dashes: dash.length ? dash.map((length) => length / scale) : false,
        smooth: bend ? { enabled: true, type, roundness: Math.abs(bend) } : false,
      };
    });
    this.sync("nodes", nodes);
    this.sync("edges", edges);
    this.repaint();
  }

  /** @param {"nodes" | "edges"} part @param {{ id: number }[]} items */
  sync(part, items) {
    const before = this.sent[part];
    const now = new Map(items.map((item) => [item.id, JSON.stringify(item)]));
    const stale = [...before.keys()].filter((id) => !now.has(id));
    const changed = items.filter(({ id }) => before.get(id) !== now.get(id));
    if (stale.length) this[part].remove(stale);
    const added = changed.filter(({ id }) => !before.has(id));
    if (added.length) this[part].add(added);
    // `DataSet.update` would make vis index the whole graph anew, which is half of a step's time.
    for (const item of changed.filter(({ id }) => before.has(id))) {
      this.network.body[part][item.id].setOptions(Object.assign(this[part].get(item.id), item));
    }
    this.sent[part] = now;
  }

  /** Ask for one redraw in the next animation frame, shared with any that vis has asked for. */
  repaint() {
    this.network.emit("_requestRedraw");
  }

  fit() {
    if (!this.scene) return;
    const { clientWidth: width, clientHeight: height } = this.box;
    if (this.stretches) this.scene.graph.stretchTo(width, height);
    const points = [...this.scene.graph.vertices.values()];
    const { center, scale } = fitCamera(points, width, height, this.scene.theme.unit);
    this.cameraMoved = false;
    this.network.setSize(`${width}px`, `${height}px`);
    this.network.moveTo({ position: center, scale });
    this.show(this.scene);
  }

  /**
   * Bring these edges to the middle, close enough to read. The zoom stays the same from step to
   * step where it can, since changing it restyles every edge.
   * @param {import("./graph.js").Graph} graph @param {number[]} edges @param {number} unit
   */
  focusOn(graph, edges, unit) {
    const { width, height } = this.camera;
    const ends = edges.flatMap((edge) => graph.ends(edge)).map((end) => graph.vertex(end));
    const whole = fitCamera([...graph.vertices.values()], width, height, unit).scale;
    const close = Math.max(whole, (READABLE_EDGE_PIXELS * unit) / graph.typicalLength);
    const { center, scale } = fitCamera(ends, width, height, unit, close / unit);
    this.cameraMoved = true;
    this.network.moveTo({ position: center, scale });
  }

  /** @param {number} factor */
  zoom(factor) {
    this.moveCamera({ ...this.camera, scale: this.camera.scale * factor });
  }

  /** @param {{ center: Point, scale: number }} camera */
  moveCamera({ center, scale }) {
    this.cameraMoved = true;
    this.network.moveTo({ position: center, scale });
    if (this.scene) this.show(this.scene);
  }

  resize() {
    const { center, scale, width, height } = this.camera;
    if (!width || !height) return;
    if (!this.cameraMoved) return this.fit();
    this.network.setSize(`${width}px`, `${height}px`);
    this.network.moveTo({ position: center, scale });
  }

  /** @param {CanvasRenderingContext2D} context @param {typeof marksBelow} marks */
  overlay(context, marks) {
    const { scene, camera } = this;
    if (!scene || !camera.width) return;
    const sharpness = context.canvas.width / camera.width;
    context.save();
    context.setTransform(sharpness, 0, 0, sharpness, 0, 0);
    paint(context, marks(scene, camera), scene.theme.font);
    context.restore();
  }

  /** @param {Point} point on the screen */
  edgeAt(point, reach = 12) {
    const { scene, camera } = this;
    if (!scene) return undefined;
    return nearest(scene.strokes.keys(), reach, (edge) =>
      distanceToCurve(point, scene.graph.curve(edge, camera)),
    );
  }

  /** @param {Point} point on the screen */
  vertexAt(point, reach = 9) {
    const { scene, camera } = this;
    if (!scene) return undefined;
    return nearest(scene.dots.keys(), reach, (id) =>
      distance(point, toScreen(scene.graph.vertex(id), camera)),
    );
  }

  /** @param {Point} point */
  describeAt(point) {
    const graph = this.scene?.graph;
    const [vertex, edge] = [this.vertexAt(point), this.edgeAt(point)];
    let text = "";
    if (graph && vertex !== undefined) text = graph.vertex(vertex).label;
    else if (graph && edge !== undefined) text = graph.describe(edge);
    this.box.classList.toggle("pf-on-edge", edge !== undefined);
    this.tip.hidden = !text;
    this.tip.textContent = text;
    this.onHover(edge);
  }

  destroy() {
    clearTimeout(this.restyling);
    this.resizes.disconnect();
    this.network.destroy();
  }
}

/** @param {Iterable<number>} ids @param {number} reach @param {(id: number) => number} away */
function nearest(ids, reach, away) {
  let best;
  for (const id of ids) {
    const gap = away(id);
    if (gap < reach) [best, reach] = [id, gap];
  }
  return best;
}
