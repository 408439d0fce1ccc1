/**
 * The one player of the app, notebooks and exported files. It never asks the server for a step.
 * It keeps the place in the lesson, and tells its parts to show it.
 */

import { el } from "../dom.js";
import { pickedCounts } from "../fairness.js";
import { Graph } from "../graph/graph.js";
import { isPresenting } from "../presenting.js";
import { listenForTerms, termSplitter } from "../terms.js";
import { readTheme } from "../theme.js";
import { createWidget } from "../widgets/widgets.js";
import { BlockView } from "./block-view.js";
import { Controls } from "./controls.js";
import { GraphView } from "./graph-view.js";
import { handleKey } from "./keys.js";
import { Menu } from "./menu.js";
import { Narration } from "./narration.js";
import { Panels } from "./panels.js";
import { notePlace } from "./path-record.js";
import { purgePlots } from "./plot.js";
import { indexOf, placeOf } from "./progress.js";
import { Quiz } from "./quiz.js";
import { ShareChart } from "./shares.js";
import { Switches } from "./switches.js";
import { viewAt } from "./timeline.js";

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
  /** @type {Block[] | undefined} */
  shownCard;
  /** A lesson's own additions go above the picture, over it, under the sentence, or beside it. */
  strip = el("div", { class: "pf-strip" });
  stage = el("div", { class: "pf-stage" });
  tools = el("div", { class: "pf-actions" });
  side = el("div", { class: "pf-side" });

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
    this.switches = new Switches(this);
    this.switchedOn = this.switches.on;
    this.narration = new Narration(this);
    this.graphView = new GraphView(this);
    this.canvas = this.graphView.canvas;
    this.quiz = new Quiz(this);
    this.controls = new Controls(this);
    this.chart = new ShareChart(this.graph.groups, trace, host.setBounds);
    this.panels = new Panels(this);
    this.menu = new Menu(this);
    const card = { class: "pf-card", hidden: true, tabindex: 0, role: "group" };
    this.card = new BlockView(this, el("div", { ...card, "aria-label": "Card" }));
    this.assemble();
    if (trace.widget) this.widget = createWidget(this, trace.widget);
    this.listening = this.listen();
    this.listSteps();
    this.refresh();
    this.switches.offerZoom();
    this.withoutMotion(() => this.goToFrame(trace.start));
  }

  assemble() {
    const { root, trace, narration, graphView, panels } = this;
    this.stage.append(graphView.box, graphView.note, this.card.element);
    this.side.append(panels.element, this.chart.element);
    root.classList.add("pf-player");
    root.classList.toggle("pf-guided", Boolean(trace.place) || this.isProblem);
    root.classList.toggle("pf-welcoming", Boolean(this.host.welcome));
    root.setAttribute("role", "region");
    root.setAttribute("aria-label", this.controls.path?.label ?? trace.title);
    root.setAttribute("aria-describedby", narration.sentence.id);
    root.replaceChildren(
      this.host.welcome ?? "",
      el("div", { class: "pf-text" }, narration.element, this.quiz.element, this.tools, this.side),
      el("div", { class: "pf-main" }, panels.currentLine, this.strip, this.stage, graphView.under),
      el("div", { class: "pf-bottom" }, this.controls.element, this.menu.element),
    );
  }

  listen() {
    listenForTerms();
    const listening = new AbortController();
    const { signal } = listening;
    document.addEventListener("keydown", (event) => handleKey(this, event), {
      signal,
      capture: true,
    });
    document.addEventListener("pf-present", () => this.refresh(), { signal });
    // A narrow player changes its height with the step, and that needs no redrawing.
    let width = 0;
    const resizes = new ResizeObserver(([{ contentRect }]) => {
      if (contentRect.width !== width || isPresenting()) this.refresh();
      width = contentRect.width;
    });
    resizes.observe(this.root);
    signal.addEventListener("abort", () => resizes.disconnect());
    return listening;
  }

  get frame() {
    return this.frames[this.steps[this.step]];
  }

  get shownFrames() {
    return this.steps.map((index) => this.frames[index]);
  }

  /** What the frames alone show now, before a question or a widget changes it. */
  get plainView() {
    return viewAt(this.graph, this.frames, this.steps[this.step]);
  }

  /** Whether this is a problem to solve, whose later steps are its worked solution. */
  get isProblem() {
    return this.trace.frames[0].task?.kind === "problem";
  }

  /** Whether all but Back, Next and progress stays out of the way. */
  get isQuiet() {
    return Boolean(this.trace.place || this.host.welcome) || this.isProblem;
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
    this.controls.mark();
  }

  /** @param {Frame[]} frames */
  replaceFrames(frames) {
    this.frames = frames;
    this.listSteps();
  }

  /** @param {(key: string, on: boolean) => boolean} wanted */
  setSwitches(wanted) {
    this.switches.set(wanted);
  }

  /** @param {number} step */
  goToStep(step) {
    this.step = Math.max(0, Math.min(this.steps.length - 1, step));
    this.cursor = undefined;
    this.quiz.enter(this.frame);
    document.documentElement.classList.remove("pf-blank");
    this.draw();
  }

  /** @param {number} index */
  goToFrame(index) {
    this.goToStep(this.steps.findLastIndex((step) => step <= index));
  }

  /** @param {boolean} mayLeave whether the last step leads on to the next stop of the path */
  next(mayLeave = false) {
    if (this.quiz.holdsBack(this.frames[this.steps[this.step + 1]], isPresenting()))
      return this.draw();
    if (!this.atEnd) return this.goToStep(this.step + 1);
    const stop = mayLeave && this.trace.place?.next;
    if (stop) this.host.go?.(stop);
    else if (mayLeave) this.host.another?.();
  }

  /** @param {boolean} mayLeave whether the first step leads back to the end of the stop before */
  back(mayLeave = false) {
    const stop = !this.step && mayLeave && this.trace.place?.previous;
    if (stop) return this.host.go?.(stop, "why");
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

  /** @returns {Progress} */
  get progress() {
    return {
      ...placeOf(this.shownFrames, this.step),
      switches: [...this.switchedOn],
      predict: this.quiz.on,
      edges: [...(this.widget.picks?.edges ?? this.quiz.picks)],
    };
  }

  /** @param {Progress} progress */
  resume(progress) {
    this.withoutMotion(() => {
      this.widget.picks?.replace(progress.edges);
      this.quiz.follow(progress.edges);
      this.quiz.turn(progress.predict);
      this.switches.restore(progress.switches);
      this.goToStep(indexOf(this.shownFrames, progress));
    });
  }

  /** @param {() => void} change */
  withoutMotion(change) {
    const { classList } = this.root;
    if (classList.contains("pf-still")) return change();
    classList.add("pf-still");
    change();
    void this.root.offsetWidth; // The styles must be applied while the class is there.
    classList.remove("pf-still");
  }

  /** Redraw what depends on colors and sizes. */
  refresh() {
    if (!this.root.isConnected) return;
    this.menu.arrange();
    this.theme = readTheme(this.root);
    this.graphView.drawLegend();
    this.controls.mark();
    this.panels.body.redraw();
    this.card.redraw();
    if (this.canvas.scene) this.withoutMotion(() => this.draw());
  }

  draw() {
    const { frame, trace } = this;
    const view = (this.view = this.plainView);
    this.quiz.adjust(view);
    this.widget.adjust?.(view, frame);
    this.counts = view.counts ?? pickedCounts(view.looks, trace.drawing);
    this.narration.show(view, frame);
    this.showCard(frame);
    this.chart.show(this.counts, view);
    this.controls.show();
    this.panels.show(frame);
    // These measure the page, which forces a layout, so they come after all changes to it.
    this.panels.revealCurrent();
    this.graphView.show();
    const { progress } = this;
    if (trace.place && this.host.go) notePlace(trace.place, progress, this.atEnd);
    this.host.reached?.(progress);
  }

  /** @param {Frame} frame */
  showCard({ card, wide, task }) {
    this.root.classList.toggle("pf-wide", Boolean(wide));
    this.root.classList.toggle("pf-carded", Boolean(card));
    this.root.classList.toggle("pf-tasked", Boolean(task));
    if (card === this.shownCard) return;
    this.card.element.hidden = !card;
    this.card.show((this.shownCard = card) ?? []);
  }

  destroy() {
    this.controls.pause();
    this.listening.abort();
    this.canvas.destroy();
    purgePlots(this.root);
  }
}
