/** Parts that are answered with edges. Nothing is ruled out while the student is still choosing. */

import { button, count } from "../dom.js";
import { Part } from "./part.js";

/**
 * @template {PartBase} Data
 * @extends {Part<Data>}
 */
export class EdgesPart extends Part {
  takesEdges = true;
  /** In the order of choosing. @type {Set<number>} */
  chosen = new Set();
  startOver = button("Start over", () => {
    this.chosen.clear();
    this.player.root.focus({ preventScroll: true });
    this.onChange();
  });
  controls = [this.startOver];

  /** @returns {number[] | null} */
  get answer() {
    return [...this.chosen].sort((a, b) => a - b);
  }

  /** @returns {[string, Tone] | undefined} */
  status() {
    return this.chosen.size ? [`${count(this.chosen.size, "edge")} chosen.`, "quiet"] : undefined;
  }

  /** @param {number} edge */
  pick(edge) {
    if (!this.chosen.delete(edge)) this.chosen.add(edge);
    this.onChange();
  }

  /** @param {View} view */
  adjust(view) {
    this.startOver.hidden = !this.chosen.size;
    for (const edge of this.chosen) this.drawChosen(view, edge);
  }

  /** @param {View} view @param {number} edge */
  drawChosen(view, edge) {
    view.looks[edge] = "picked";
  }
}

/** @extends {EdgesPart<RunPartData>} */
export class RunPart extends EdgesPart {
  get answer() {
    return [...this.chosen];
  }

  /** @param {View} view @param {number} edge */
  drawChosen(view, edge) {
    super.drawChosen(view, edge);
    view.captions.set(edge, `pick ${this.answer.indexOf(edge) + 1}`);
  }
}

/** @extends {EdgesPart<DestroyedPartData>} */
export class DestroyedPart extends EdgesPart {
  /** @param {View} view @param {number} edge */
  drawChosen(view, edge) {
    view.flashes.set(edge, "leaving");
  }

  /** The outline hides the student's cross, so a caption says what is wrong. @param {View} view @param {Marking | undefined} marking */
  point(view, marking) {
    super.point(view, marking);
    for (const edge of marking?.edges ?? [])
      view.captions.set(edge, this.chosen.has(edge) ? "unmark" : "missed");
  }
}

/** @extends {EdgesPart<RainbowPartData>} */
export class RainbowPart extends EdgesPart {
  /** Whether the answer that is being handed in is that there is none. */
  saysNone = false;
  controls = [
    button("There is none", () => {
      this.saysNone = true;
      this.onSubmit();
      this.saysNone = false;
    }),
    this.startOver,
  ];

  get answer() {
    return this.saysNone ? null : super.answer;
  }
}
