/** The lasting vis-network canvas. It is told what to show, and moves there from what it shows. */

import { el } from "../dom.js";
import { DURATION, mayAnimate } from "../motion.js";
import { effectsBetween } from "./effects.js";
import { cameraFor } from "./framing.js";
import { distance, distanceToCurve, onScreen, pointOn, toGraph, toScreen } from "./geometry.js";
import { marksAbove, marksBelow } from "./marks.js";
import { paint } from "./paint.js";
import { stillMarks } from "./picture.js";
import { leaveWheelToPage, listenForTouch } from "./touch.js";
import { Transition } from "./transition.js";
import { VisData } from "./vis-data.js";

/** @typedef {import("./scene.js").Scene} Scene */

/** With more, a frame of a transition takes too long on a computer with no graphics card. */
const MAX_ANIMATED_EDGES = 400;
const FRAME_MILLISECONDS = 16;

export class Canvas {
  /** @type {Scene | undefined} */
  scene;
  /** Extra marks on top, such as the edge being drawn. @type {Mark[]} */
  previewMarks = [];
  /** Whether the user has taken the camera, which they keep until a step frames something else. */
  cameraMoved = false;
  /** Whether a large drawing may be stretched to the shape of the box. */
  stretches = false;
  /** @type {(id: number, to: Point) => void} */
  onMove = () => {};
  /** @type {(edge: number) => void} */
  onEdgeClick = () => {};
  /** @type {(edge: number | undefined) => void} */
  onHover = () => {};
  /** Where on the screen an edge that appears comes from. @type {(edge: number) => Point | undefined} */
  sourceOf = () => undefined;
  /** While it lasts, its pictures cover what vis draws. @type {{ transition: Transition, start: number } | undefined} */
  motion;
  /** The labels of the scene, as last drawn. @type {Mark[] | undefined} */
  labels;

  /** @param {HTMLElement} box @param {{ dragNodes?: boolean, dragView?: boolean }} interaction */
  constructor(box, interaction = {}) {
    this.box = box;
    this.data = new VisData();
    this.nodes = this.data.nodes;
    this.network = new vis.Network(
      box,
      { nodes: this.nodes, edges: this.data.edges },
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
    /** @type {CanvasRenderingContext2D} */
    this.context = this.network.canvas.getContext();
    this.tip = box.appendChild(el("div", { class: "pf-tip", hidden: true }));
    this.listen();
    listenForTouch(this);
    leaveWheelToPage(box);
    this.resizes = new ResizeObserver(() => this.resize());
    this.resizes.observe(box);
  }

  listen() {
    const { network, box } = this;
    network.on("beforeDrawing", () => {
      if (this.scene && !this.motion) this.overlay(marksBelow(this.scene, this.camera));
    });
    network.on("afterDrawing", () => {
      if (this.motion) return this.paintMotion();
      this.labels = this.scene && marksAbove(this.scene, this.camera);
      this.overlay([...(this.labels ?? []), ...this.previewMarks]);
    });
    network.on("zoom", () => {
      this.stopMotion();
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
    this.stopMotion();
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

  /** @param {{ clientX: number, clientY: number }} event @returns {Point} */
  pointOf(event) {
    const { left, top } = this.box.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  }

  /** @param {Scene} scene @param {boolean} animated whether to move there from what is shown */
  show(scene, animated = false) {
    const before = this.scene;
    const edges = Math.max(scene.strokes.size, before?.strokes.size ?? 0);
    const moves = animated && edges <= MAX_ANIMATED_EDGES && mayAnimate(this.box);
    const from = before && moves && this.picture(before);
    this.stopMotion();
    [this.scene, this.labels] = [scene, undefined];
    if (!before) return this.fit();
    if (String(before.framing?.vertices) !== String(scene.framing?.vertices))
      this.cameraMoved = false;
    if (scene.framing && !this.cameraMoved) this.aim(scene);
    this.data.update(this.network, scene);
    if (!from) return this.repaint();
    const effects = effectsBetween(before, scene, this.sourceOf);
    const transition = new Transition(from, this.picture(scene), effects);
    // The first frame already shows a change.
    this.motion = { transition, start: performance.now() - FRAME_MILLISECONDS };
    this.awaitFrame();
  }

  /** What is on the screen at this moment. @param {Scene} scene */
  picture(scene) {
    const { motion, camera } = this;
    if (motion) return motion.transition.at((performance.now() - motion.start) / DURATION);
    return { marks: stillMarks(scene, camera, this.labels), camera };
  }

  awaitFrame() {
    this.frameRequest = requestAnimationFrame(() => {
      if (performance.now() - (this.motion?.start ?? 0) < DURATION) {
        this.paintMotion();
        return this.awaitFrame();
      }
      this.stopMotion();
      this.network.redraw();
    });
  }

  paintMotion() {
    if (this.scene) this.overlay(this.picture(this.scene).marks, true);
  }

  stopMotion() {
    cancelAnimationFrame(this.frameRequest ?? 0);
    this.motion = undefined;
  }

  /** Point the camera at what the scene frames. @param {Scene} scene */
  aim(scene) {
    const now = this.camera;
    const { center, scale } = cameraFor(scene, now.width, now.height);
    if (scale !== now.scale || distance(center, now.center) * scale > 0.5)
      this.network.moveTo({ position: center, scale });
  }

  /** Ask for one redraw in the next animation frame, shared with any that vis has asked for. */
  repaint() {
    this.network.emit("_requestRedraw");
  }

  fit() {
    if (!this.scene) return;
    const { clientWidth: width, clientHeight: height } = this.box;
    if (this.stretches) this.scene.uncut.stretchTo(width, height);
    this.cameraMoved = false;
    this.network.setSize(`${width}px`, `${height}px`);
    this.aim(this.scene);
    this.show(this.scene);
  }

  /** Move the camera to an edge, if that is off the screen. @param {number} edge */
  bringIntoView(edge) {
    const { scene, camera } = this;
    if (!scene) return;
    const middle = pointOn(scene.graph.curve(edge, camera), 0.5);
    if (!onScreen(middle, camera)) this.moveCamera({ ...camera, center: toGraph(middle, camera) });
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
    this.stopMotion();
    this.network.setSize(`${width}px`, `${height}px`);
    this.network.moveTo({ position: center, scale });
  }

  /** @param {Mark[]} marks @param {boolean} alone whether they replace what is there */
  overlay(marks, alone = false) {
    const { scene, context } = this;
    const { clientWidth: width, clientHeight: height } = this.box;
    if (!scene || !width) return;
    const sharpness = context.canvas.width / width;
    context.save();
    context.setTransform(sharpness, 0, 0, sharpness, 0, 0);
    if (alone) context.clearRect(0, 0, width + 1, height + 1);
    paint(context, marks, scene.theme.font);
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
    if (text) this.placeTip(point);
    this.onHover(edge);
  }

  /** Beside the pointer, on the side toward the middle. @param {Point} point */
  placeTip({ x, y }) {
    const { clientWidth: width, clientHeight: height } = this.box;
    const { offsetWidth: wide, offsetHeight: high } = this.tip;
    const left = Math.max(0, Math.min(width - wide, x < width / 2 ? x + 16 : x - 16 - wide));
    this.tip.style.translate = `${left}px ${y < height / 2 ? y + 16 : y - 16 - high}px`;
  }

  destroy() {
    this.stopMotion();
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
