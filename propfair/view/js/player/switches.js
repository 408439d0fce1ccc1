/** The boxes to tick: a lesson's own, which let more frames through, and "Zoom to the step". */

import { el } from "../dom.js";
import { isTooSmall } from "../graph/framing.js";

export const ZOOM = "zoom";
const MIN_EDGES_TO_ZOOM = 100;

export class Switches {
  element = el("div", { class: "pf-switches" });
  /** The keys of those that are ticked. @type {Set<string>} */
  on = new Set();
  /** @type {HTMLInputElement[]} */
  boxes = [];

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
    for (const { key, label, on } of player.trace.switches) this.add(key, label, on);
  }

  /** @param {string} key @param {string} label @param {boolean} on */
  add(key, label, on) {
    const onchange = () => this.flip(key);
    const box = el("input", { type: "checkbox", name: key, checked: on, onchange });
    this.boxes.push(box);
    this.element.append(el("label", {}, box, label));
    if (on) this.on.add(key);
  }

  /** It starts ticked where the whole graph is too small to follow, so the page must be laid out. */
  offerZoom() {
    const { graph, trace, canvas, graphView, theme } = this.player;
    if (!trace.frames.some((frame) => frame.flashes)) return;
    // A stop frames its own steps, for a screen that is not narrow.
    const isFramed = trace.place && !graphView.isNarrow;
    const tooSmall = !trace.partial && !isFramed && isTooSmall(graph, canvas.box, theme.unit);
    if (tooSmall || graph.edges.size > MIN_EDGES_TO_ZOOM)
      this.add(ZOOM, "Zoom to the step", tooSmall);
  }

  /** @param {string} key */
  flip(key) {
    const { player } = this;
    const index = player.steps[player.step];
    if (!this.on.delete(key)) this.on.add(key);
    player.listSteps();
    player.goToFrame(index);
  }

  /** @param {(key: string, on: boolean) => boolean} wanted */
  set(wanted) {
    for (const box of this.boxes) {
      if (wanted(box.name, box.checked) === box.checked) continue;
      box.checked = !box.checked;
      this.flip(box.name);
    }
  }

  /** A link made on a large screen does not turn off the zoom that a small one needs. @param {string[]} keys */
  restore(keys) {
    this.set((key, on) => keys.includes(key) || (key === ZOOM && on));
  }
}
