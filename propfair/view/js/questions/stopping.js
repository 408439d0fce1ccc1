import { button, el, setPressed } from "../dom.js";
import { isFair, whyNotFair } from "../fairness.js";
import { Question } from "./question.js";

/** @extends {Question<StoppingData>} */
export class StoppingTask extends Question {
  /** @param {import("./question.js").Quiz} quiz @param {StoppingData} data */
  constructor(quiz, data) {
    super(quiz, data);
    this.picks = data.rounds.flat();
    /** The number of picks on show, once the student has chosen one. */
    this.size = 0;
    this.buttons = this.picks.map((edge, at) =>
      button(String(at + 1), () => this.stopAt(at + 1), {
        "aria-label": `Stop after pick ${at + 1}`,
        style: `--hue: ${this.graph.group(edge).color}`,
      }),
    );
    const waiting = [...this.buttons];
    const rounds = data.rounds.map(({ length }, at) =>
      el(
        "div",
        { role: "group", "aria-label": `Round ${at + 1}` },
        el("div", {}, ...waiting.splice(0, length)),
        el("small", { "aria-hidden": true }, `Round ${at + 1}`),
      ),
    );
    this.controls = [el("div", { class: "pf-stopping" }, ...rounds)];
    if (data.solved) this.picks.forEach((_, at) => this.mark(at + 1));
  }

  get waiting() {
    return !this.data.solved && !this.size;
  }

  /** Put the verdict on a button, and return it in words. @param {number} size */
  mark(size) {
    const { bounds, drawing } = this.player.trace;
    const counts = drawing.groupNames.map(() => 0);
    for (const edge of this.picks.slice(0, size)) counts[drawing.groupOf[edge]]++;
    const fair = isFair(counts, bounds);
    const marked = this.buttons[size - 1];
    marked.dataset.tone = fair ? "good" : "bad";
    marked.textContent = fair ? "✓" : "✗";
    marked.setAttribute("aria-label", `Stop after pick ${size}: ${fair ? "fair" : "not fair"}`);
    return fair ? "" : whyNotFair(counts, bounds, drawing.groupNames);
  }

  /** @param {number} size */
  stopAt(size) {
    this.size = size;
    const fault = this.mark(size);
    this.quiz.say(fault || `✓ Fair after ${size} picks.`, fault ? "bad" : "good");
    this.buttons.forEach((one, at) => setPressed(one, at + 1 === size));
    this.player.draw();
  }

  /** @param {View} view */
  adjust(view) {
    if (!this.size) return;
    view.looks.fill("idle");
    view.flashes.clear();
    for (const picked of this.picks.slice(0, this.size)) {
      for (const { edge } of this.graph.neighbors(picked)) view.looks[edge] = "gone";
      view.looks[picked] = "picked";
    }
    view.flashes.set(this.picks[this.size - 1], "new");
  }
}
