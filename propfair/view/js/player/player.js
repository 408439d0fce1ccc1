/** The one player of the app, notebooks and exported files. It never asks the server for a step. */

import { button, el, hasOnlyTouch, iconButton } from "../dom.js";
import { pickedCounts } from "../fairness.js";
import { Canvas } from "../graph/canvas.js";
import { Graph } from "../graph/graph.js";
import { stateLegend } from "../graph/legend.js";
import { composeScene } from "../graph/scene.js";
import { isPresenting, presentButton } from "../presenting.js";
import { shareMenu } from "../sharing.js";
import { listenForTerms, markTerms, termSplitter } from "../terms.js";
import { readTheme } from "../theme.js";
import { createWidget } from "../widgets/widgets.js";
import { BlockView } from "./block-view.js";
import { oursMark, typeset } from "./blocks.js";
import { showKeys } from "./help.js";
import { handleKey } from "./keys.js";
import { Panels } from "./panels.js";
import { purgePlots } from "./plot.js";
import { Quiz } from "./quiz.js";
import { ShareChart } from "./shares.js";
import { indexOf, placeOf, queryOf } from "./progress.js";
import { slideSvg } from "./slide.js";
import { visiblePart, viewAt } from "./timeline.js";
import { Controls } from "./controls.js";

const ZOOM = { key: "zoom", label: "Zoom to the step", on: false };
const MIN_EDGES_TO_ZOOM = 100;
const MAX_LINK = 8000; // Common proxies refuse a longer request line.

export class Player {
  /** The frames that the switches let through. @type {number[]} */
  steps = [];
  step = 0;
  /** @type {number[]} */
  counts = [];
  /** The edge that ↑ and ↓ have reached. @type {number | undefined} */
  cursor;
  /** @type {Widget} */
  widget = {};
  said = "";
  /** @type {Block[] | undefined} */
  shownCard;

  /** @param {HTMLElement} root @param {Trace} trace @param {Host} host */
  constructor(root, trace, host) {
    this.root = root;
    this.trace = trace;
    this.frames = trace.frames;
    this.host = host;
    this.graph = new Graph(trace.drawing);
    this.splitTerms = termSplitter(trace.glossary);
    this.view = this.graph.plainView();
    this.theme = readTheme(root);
    this.switchedOn = new Set(trace.switches.filter(({ on }) => on).map(({ key }) => key));
    this.sentence = el("p", { class: "pf-say", "aria-live": "polite", "aria-atomic": true });
    this.spoken = el("p", { class: "pf-unseen", "aria-live": "polite" });
    this.note = el("p", { class: "pf-note" });
    this.legend = el("div", { class: "pf-legend" });
    this.strip = el("div", { class: "pf-strip" });
    this.stage = el("div", { class: "pf-stage" });
    this.side = el("div", { class: "pf-side" });
    this.tools = el("div", { class: "pf-tools" });
    this.quiz = new Quiz(this);
    this.controls = new Controls(this);
    this.chart = new ShareChart(
      this.graph.groups,
      trace.bounds,
      trace.widget?.kind === "formula" || undefined,
      host.setBounds,
    );
    this.panels = new Panels(this);
    this.card = new BlockView(
      this,
      el("div", {
        class: "pf-card",
        hidden: true,
        tabindex: 0,
        role: "group",
        "aria-label": "Card",
      }),
    );
    this.canvas = new Canvas(this.assemble());
    this.canvas.stretches = true;
    this.canvas.onEdgeClick = (edge) => this.pick(edge);
    this.canvas.onMove = (vertex, to) => host.moved?.(vertex, to);
    this.canvas.surface.setAttribute("role", "application");
    this.canvas.surface.setAttribute("aria-label", "Graph. Left and right arrows step.");
    if (trace.widget) this.widget = createWidget(this, trace.widget);
    this.listening = this.listen();
    this.listSteps();
    this.refresh();
    this.goToFrame(trace.start);
  }

  /** Put the parts on the page, and return the box for the graph. */
  assemble() {
    const { root, trace, stage, quiz } = this;
    const box = el("div", { class: "pf-canvas" });
    const fit = "M4 4h6v2H6v4H4zm10 0h6v6h-2V6h-4zM4 14h2v4h4v2H4zm14 0h2v6h-6v-2h4z";
    stage.append(box, this.note, this.card.element);
    this.chart.element.hidden ||= !trace.shares;
    this.tools.append(
      ...(trace.frames.some((frame) => frame.question) ? [quiz.toggle] : []),
      button("?", () => showKeys(root), {
        "aria-label": "Keys",
        title: "Keys (?)",
        hidden: hasOnlyTouch(),
      }),
      presentButton(),
      shareMenu(root, {
        noun: "step",
        link: this.host.link && (() => this.link()),
        picture: async () => slideSvg(this),
        fileName: () => `propfair-step-${this.step + 1}`,
      }),
    );
    this.side.append(this.chart.element, quiz.element, this.panels.element);
    this.controls.element.hidden = trace.frames.length < 2;
    const zooms =
      this.graph.edges.size > MIN_EDGES_TO_ZOOM && trace.frames.some((frame) => frame.flashes);
    const under = el(
      "div",
      { class: "pf-under" },
      this.legend,
      ...[...trace.switches, ...(zooms ? [ZOOM] : [])].map(({ key, label, on }) => {
        const onchange = () => this.flip(key);
        return el(
          "label",
          {},
          el("input", { type: "checkbox", name: key, checked: on, onchange }),
          label,
        );
      }),
      iconButton("Fit the graph", fit, () => this.canvas.fit(), "0"),
    );
    root.classList.add("pf-player");
    root.replaceChildren(
      el("div", { class: "pf-main" }, this.sentence, this.strip, stage, under, this.spoken),
      this.side,
      el("div", { class: "pf-bottom" }, this.controls.element, this.tools),
    );
    return box;
  }

  listen() {
    listenForTerms();
    const listening = new AbortController();
    const { signal } = listening;
    document.addEventListener("keydown", (event) => handleKey(this, event), {
      signal,
      capture: true,
    });
    const resizes = new ResizeObserver(() => this.refresh());
    resizes.observe(this.root);
    signal.addEventListener("abort", () => resizes.disconnect());
    return listening;
  }

  get frame() {
    return this.frames[this.steps[this.step]];
  }

  /** What the frames alone show now, before a question or a widget changes it. */
  get plainView() {
    return viewAt(this.graph, this.frames, this.steps[this.step]);
  }

  get atEnd() {
    return this.step === this.steps.length - 1;
  }

  get edgeHandler() {
    return this.quiz.edgeHandler ?? this.widget.edgeHandler?.(this.frame) ?? null;
  }

  listSteps() {
    const { frames } = this;
    this.steps = [...frames.keys()].filter((at) => {
      const { only } = frames[at];
      return !only || this.switchedOn.has(only);
    });
  }

  /** @param {string} key */
  flip(key) {
    const index = this.steps[this.step];
    if (!this.switchedOn.delete(key)) this.switchedOn.add(key);
    if (key === ZOOM.key) this.canvas.fit();
    this.listSteps();
    this.controls.mark();
    this.goToFrame(index);
  }

  /** @param {number} step */
  goToStep(step) {
    this.step = Math.max(0, Math.min(this.steps.length - 1, step));
    this.cursor = undefined;
    this.quiz.enter(this.frame);
    document.documentElement.classList.remove("pf-blank");
    this.draw();
    this.zoomToStep();
  }

  /** @param {number} index */
  goToFrame(index) {
    this.goToStep(this.steps.findLastIndex((step) => step <= index));
  }

  /** @param {Frame[]} frames */
  replaceFrames(frames) {
    this.frames = frames;
    this.listSteps();
    this.controls.mark();
  }

  /** @param {boolean} mayLeave whether the last step leads on to the next stop of the path */
  next(mayLeave = false) {
    if (this.quiz.holdsBack(this.frames[this.steps[this.step + 1]], isPresenting()))
      return this.draw();
    if (!this.atEnd) return this.goToStep(this.step + 1);
    const stop = mayLeave && this.trace.place?.next;
    if (stop) this.host.go?.(stop);
  }

  /** @param {boolean} mayLeave whether, in Present, the first step leads back to the stop before */
  back(mayLeave = false) {
    const stop = !this.step && mayLeave && isPresenting() && this.trace.place?.previous;
    if (stop) return this.host.go?.(stop, "learned");
    this.goToStep(this.quiz.predicting ? this.step : this.step - 1);
  }

  last() {
    this.goToStep(this.steps.length - 1);
  }

  /** Go to the start of the next or the previous chapter. @param {1 | -1} way */
  jump(way) {
    let step = this.step + way;
    while (this.frames[this.steps[step]] && !this.frames[this.steps[step]].chapter) {
      step += way;
    }
    this.goToStep(step);
  }

  /** @param {number | undefined} edge */
  pick(edge) {
    const handler = this.edgeHandler;
    if (!handler || edge === undefined) return;
    handler(edge);
    this.draw();
  }

  /** @param {1 | -1} way */
  moveCursor(way) {
    const edges = [...(this.canvas.scene?.strokes.keys() ?? [])];
    if (!edges.length) return;
    const from = this.cursor === undefined ? Math.min(0, -way) : edges.indexOf(this.cursor);
    const edge = (this.cursor = edges[(from + way + edges.length) % edges.length]);
    const state = { picked: ", in the matching", gone: ", gone", idle: "", hidden: "" };
    this.spoken.textContent = `${this.graph.describe(edge)}${state[this.view.looks[edge]]}`;
    this.canvas.surface.focus({ preventScroll: true });
    this.draw();
  }

  zoomToStep() {
    if (!this.switchedOn.has(ZOOM.key) || !this.canvas.scene) return;
    const { scene } = this.canvas;
    const edges = [...this.view.flashes.keys()].filter((edge) => scene.strokes.has(edge));
    if (!edges.length) return void (this.canvas.cameraMoved && this.canvas.fit());
    const { scale } = this.canvas.camera;
    this.canvas.focusOn(this.graph, edges, this.theme.unit);
    if (this.canvas.camera.scale !== scale) this.canvas.show(scene);
  }

  /**
   * Keep what the user had set up in the player that this one replaces.
   * @param {Player} before @param {import("../graph/geometry.js").Camera | false} camera
   */
  inheritFrom(before, camera) {
    this.quiz.turn(before.quiz.on);
    this.controls.speed.value = before.controls.speed.value;
    if (before.trace.graphId === this.trace.graphId) {
      if (camera) this.canvas.moveCamera(camera);
      if (before.trace.widget?.kind === this.trace.widget?.kind)
        this.widget.picks?.replace(before.widget.picks?.edges ?? []);
      if (before.trace.title === this.trace.title && !this.trace.rounds)
        this.quiz.follow(before.quiz.picks);
      this.goToStep(this.step);
    }
    this.setSwitches((key, on) => on || before.switchedOn.has(key));
  }

  /** @returns {Progress} */
  get progress() {
    return {
      ...placeOf(
        this.steps.map((index) => this.frames[index]),
        this.step,
      ),
      switches: [...this.switchedOn],
      predict: this.quiz.on,
      edges: [...(this.widget.picks?.edges ?? this.quiz.picks)],
    };
  }

  /** @param {Progress} progress */
  resume(progress) {
    this.widget.picks?.replace(progress.edges);
    this.quiz.follow(progress.edges);
    this.quiz.turn(progress.predict);
    this.setSwitches((key) => progress.switches.includes(key));
    this.goToStep(
      indexOf(
        this.steps.map((index) => this.frames[index]),
        progress,
      ),
    );
  }

  /** @returns {Link} */
  link() {
    const { url, problem } = this.host.link?.() ?? { url: "", problem: "" };
    const whole = url + queryOf(this.progress);
    const tooLong =
      whole.length > MAX_LINK
        ? "This is too large for a link. Save the walkthrough as a file instead."
        : "";
    return { url: whole, problem: problem || tooLong };
  }

  /** @param {(key: string, on: boolean) => boolean} wanted */
  setSwitches(wanted) {
    for (const box of /** @type {NodeListOf<HTMLInputElement>} */ (
      this.root.querySelectorAll(".pf-under input")
    )) {
      if (wanted(box.name, box.checked) !== box.checked) box.click();
    }
  }

  /** Redraw what depends on colors and sizes. */
  refresh() {
    if (!this.root.isConnected) return;
    this.theme = readTheme(this.root);
    this.legend.replaceChildren(...stateLegend(this.trace.legend, this.theme));
    this.controls.mark();
    this.panels.body.redraw();
    this.card.redraw();
    if (this.canvas.scene) this.draw();
  }

  draw() {
    const { frame, graph, trace } = this;
    const view = this.plainView;
    this.quiz.adjust(view);
    this.widget.adjust?.(view, frame);
    if (this.cursor !== undefined) view.pinned.add(this.cursor);
    this.view = view;
    this.counts = view.counts ?? pickedCounts(view.looks, trace.drawing);
    const shown = trace.partial ? visiblePart(graph, view) : { view, note: "" };
    this.narrate(view.say, Boolean(frame.math) && view.say === frame.say);
    this.showCard(frame);
    this.stage.classList.toggle("pf-picking", Boolean(this.edgeHandler));
    this.note.textContent = shown.note;
    this.canvas.show(composeScene(graph, shown.view, this.theme));
    this.chart.show(this.counts, this.theme, view.group, view.band);
    this.controls.show();
    this.panels.show(frame);
    // Measuring forces a layout, so it comes after all changes to the page.
    const { sentence } = this;
    if (sentence.scrollHeight > sentence.clientHeight) sentence.classList.add("pf-long");
    this.host.reached?.(this.progress);
  }

  /** @param {Frame} frame */
  showCard({ card, wide }) {
    this.root.classList.toggle("pf-card-only", Boolean(wide));
    this.root.classList.toggle("pf-carded", Boolean(card));
    if (card === this.shownCard) return;
    this.card.element.hidden = !card;
    this.card.show((this.shownCard = card) ?? []);
  }

  /** @param {string} say @param {boolean} math */
  narrate(say, math) {
    const { sentence } = this;
    if (say !== this.said) {
      sentence.replaceChildren(...(math ? typeset(say) : [say]));
      markTerms(sentence, this.splitTerms);
      if (this.frame.ours) sentence.append(" ", oursMark());
      this.said = say;
    }
    sentence.className = this.quiz.predicting ? "pf-say pf-asking" : "pf-say";
  }

  destroy() {
    this.controls.pause();
    this.listening.abort();
    this.canvas.destroy();
    purgePlots(this.root);
  }
}
