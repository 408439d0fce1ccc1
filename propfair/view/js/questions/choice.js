import { el } from "../dom.js";
import { typeset } from "../player/blocks.js";
import { Question } from "./question.js";

const MAX_LETTERS_IN_A_ROW = 40;

/** @extends {Question<ChoiceData>} */
export class ChoiceQuestion extends Question {
  solved = false;

  /** @param {import("./question.js").Quiz} quiz @param {ChoiceData} data */
  constructor(quiz, data) {
    super(quiz, data);
    const { choices, math } = data;
    this.buttons = choices.map(({ text }, at) =>
      el(
        "button",
        { type: "button", onclick: () => this.choose(at) },
        el("span", {}, ...(math ? typeset(text) : [text])),
      ),
    );
    const long = choices.map(({ text }) => text).join("").length > MAX_LETTERS_IN_A_ROW;
    this.controls = [el("div", { class: "pf-choices", "data-long": long }, ...this.buttons)];
  }

  /** @param {number} at */
  choose(at) {
    const { right, why } = this.data.choices[at];
    this.solved ||= right;
    this.buttons[at].dataset.tone = right ? "good" : "bad";
    this.quiz.judge(right, why, this.data.math);
  }

  reveal() {
    if (this.solved) return false;
    this.choose(this.data.choices.findIndex(({ right }) => right));
    return true;
  }

  /** @param {View} view */
  adjust(view) {
    if (this.data.edges.length) view.flashes.clear();
    for (const edge of this.data.edges) view.flashes.set(edge, "focus");
  }
}
