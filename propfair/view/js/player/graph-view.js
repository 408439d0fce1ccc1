/** The player's picture: the canvas with its legend, and the same in words for a screen reader. */

import { el, iconButton, uniqueId } from "../dom.js";
import { Canvas } from "../graph/canvas.js";
import { framingOf } from "../graph/framing.js";
import { stateLegend } from "../graph/legend.js";
import { composeScene } from "../graph/scene.js";
import { describeEdge, overview, statesOf } from "./description.js";
import { ZOOM } from "./switches.js";
import { visiblePart } from "./timeline.js";

const NARROW = 480;
const FIT = "M4 4h6v2H6v4H4zm10 0h6v6h-2V6h-4zM4 14h2v4h4v2H4zm14 0h2v6h-6v-2h4z";

export class GraphView {
  box = el("div", { class: "pf-canvas" });
  note = el("p", { class: "pf-note" });
  legend = el("div", { class: "pf-legend" });
  overview = el("p", { id: uniqueId("overview"), class: "pf-unseen" });
  spoken = el("p", { class: "pf-unseen", "aria-live": "polite" });
  /** The switches and the buttons for the picture, unless they are in the menu. */
  extras = el("div", { class: "pf-extras" });
  fitButton = iconButton("Fit the graph", FIT, () => this.fit(), "0");
  under = el("div", { class: "pf-under" }, this.legend, this.extras, this.overview, this.spoken);

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
    const canvas = (this.canvas = new Canvas(this.box));
    canvas.stretches = true;
    canvas.onEdgeClick = (edge) => player.pick(edge);
    canvas.onMove = (vertex, to) => player.host.moved?.(vertex, to);
    canvas.sourceOf = (edge) => {
      const place = player.widget.sourceOf?.(edge)?.getBoundingClientRect();
      if (!place?.width) return undefined;
      return canvas.pointOf({ clientX: place.left + place.width / 2, clientY: place.bottom });
    };
    const { surface } = canvas;
    surface.setAttribute("role", "application");
    surface.setAttribute("aria-label", "Graph. Left and right step; up and down walk the edges.");
    surface.setAttribute("aria-describedby", this.overview.id);
    surface.addEventListener("blur", () => {
      if (player.cursor === undefined) return;
      player.cursor = undefined;
      player.draw();
    });
  }

  get isNarrow() {
    return this.box.clientWidth < NARROW;
  }

  /** @param {Named} [lit] */
  show(lit) {
    const { graph, trace, theme, view, frame, cursor, switchedOn, stage } = this.player;
    const shown = trace.partial ? visiblePart(graph, view) : { view, note: "" };
    const pen = this.isNarrow ? { ...theme, unit: 0.88 * theme.unit } : theme;
    const scene = composeScene(graph, { ...shown.view, lit, cursor }, pen);
    const focus = cursor !== undefined && frame.focus ? [...frame.focus, cursor] : frame.focus;
    const zooms = switchedOn.has(ZOOM) && !this.player.edgeHandler;
    scene.framing = framingOf(scene, focus, zooms);
    this.canvas.show(scene, !trace.partial);
    stage.classList.toggle("pf-picking", Boolean(this.player.edgeHandler));
    stage.classList.toggle(
      "pf-cropped",
      new Set(scene.framing.vertices ?? scene.dots.keys()).size < scene.dots.size,
    );
    this.box.inert = Boolean(frame.card);
    this.note.textContent = shown.note;
    this.overview.textContent = overview(scene, trace);
    if (this.player.isQuiet) this.trimLegend(scene);
  }

  drawLegend() {
    const { trace, theme } = this.player;
    const { legend } = this;
    legend.replaceChildren(...stateLegend(trace.legend, theme));
    // It keeps the height of all its entries, so that the picture does not shift when some go.
    legend.style.minHeight = "";
    legend.style.minHeight = `${legend.offsetHeight}px`;
  }

  /** Explain only what is in the picture. @param {import("../graph/scene.js").Scene} scene */
  trimLegend({ view, strokes }) {
    const present = new Set([...strokes.keys()].flatMap((edge) => statesOf(view, edge)));
    if (view.rings.size) present.add("ring");
    this.player.trace.legend.forEach(([kind], at) => {
      this.legend.children[at].toggleAttribute("hidden", !present.has(kind) || present.size < 2);
    });
  }

  /** Show the whole graph, also at the steps to come. */
  fit() {
    this.player.switches.set((key, on) => on && key !== ZOOM);
    this.canvas.fit();
  }

  /** @param {1 | -1} way */
  moveCursor(way) {
    const { player, canvas } = this;
    const edges = [...(canvas.scene?.strokes.keys() ?? [])];
    if (!edges.length) return;
    const from = player.cursor === undefined ? Math.min(0, -way) : edges.indexOf(player.cursor);
    const edge = (player.cursor = edges[(from + way + edges.length) % edges.length]);
    canvas.surface.focus({ preventScroll: true });
    player.draw();
    canvas.bringIntoView(edge);
    this.sayCursor();
  }

  sayCursor() {
    const { graph, view, trace, cursor } = this.player;
    if (cursor !== undefined) this.spoken.textContent = describeEdge(graph, view, trace, cursor);
  }
}
