/** A problem as a question of the player: its parts in turn, their marking, and the hint. */

import { button, el } from "../dom.js";
import { Question } from "../questions/question.js";
import { ColoringPart } from "./coloring-part.js";
import { DestroyedPart, EdgesPart, RainbowPart, RunPart } from "./edge-parts.js";
import { ChoicesPart, NumberPart } from "./form-parts.js";
import { mark } from "./marking.js";
import { OrderPart } from "./order-part.js";
import { bringIntoView } from "./part.js";

/** @typedef {import("../questions/question.js").Quiz} Quiz */
/** @typedef {import("./part.js").Part<any>} Part */

/** @type {Record<PartData["kind"], new (quiz: Quiz, data: any) => Part>} */
const PARTS = {
  choices: ChoicesPart,
  coloring: ColoringPart,
  destroyed: DestroyedPart,
  matching: EdgesPart,
  number: NumberPart,
  order: OrderPart,
  rainbow: RainbowPart,
  run: RunPart,
};

/**
 * @typedef {object} Work What the student has done, which outlasts a look at the solution.
 * @property {Part[]} parts those reached so far
 * @property {Marking} [marking] of the last part's answer, until that changes
 * @property {boolean} erred whether the last part has had a wrong answer, which earns the hint
 */

/** @type {WeakMap<Quiz, Work>} */
const WORK = new WeakMap();

/** @extends {Question<ProblemData>} */
export class ProblemTask extends Question {
  /** @type {Work} */
  work = WORK.get(this.quiz) ?? { parts: [], erred: false };
  form = el("div", { class: "pf-form" });
  hint = el("p", { class: "pf-hint", role: "status" });
  checkButton = button("Check", () => this.check(), { class: "pf-primary" });
  hintButton = button("Hint", () => {
    this.hint.replaceChildren(`Hint: ${this.part.data.hint}`);
    bringIntoView(this.hint);
  });
  // It takes the place of Check, where the second half of a double click would land.
  anotherButton = el(
    "button",
    {
      type: "button",
      class: "pf-primary",
      onclick: (/** @type {MouseEvent} */ { detail }) => detail < 2 && this.player.host.another?.(),
    },
    "Another one",
  );
  controls = [this.form];

  /** @param {Quiz} quiz @param {ProblemData} data */
  constructor(quiz, data) {
    super(quiz, data);
    WORK.set(quiz, this.work);
    quiz.feedback.after(this.hint);
    if (!this.work.parts.length) this.addPart();
    this.showPart();
  }

  get part() {
    return this.work.parts[this.work.parts.length - 1];
  }

  get solved() {
    return this.work.marking?.outcome === "right";
  }

  addPart() {
    const { work } = this;
    const data = this.data.parts[work.parts.length];
    work.parts.push(new PARTS[data.kind](this.quiz, data));
    Object.assign(work, { marking: undefined, erred: false });
  }

  /** A form comes before Check, and further buttons come after it. */
  showPart() {
    const { part, checkButton, hintButton, anotherButton } = this;
    const buttons = part.controls.filter((control) => control.matches("button"));
    const fields = part.controls.filter((control) => !buttons.includes(control));
    this.form.replaceChildren(...fields, checkButton, anotherButton, ...buttons, hintButton);
    this.hint.replaceChildren();
    this.takesEdges = part.takesEdges;
    part.onSubmit = () => this.check();
    part.onChange = () => {
      this.work.marking = undefined;
      this.quiz.instruct();
      this.player.draw();
    };
  }

  check() {
    const { part, player, quiz, work } = this;
    const marking = (work.marking = mark(part.data, part.answer, this.graph, player.trace.bounds));
    const goesOn = this.solved && work.parts.length < this.data.parts.length;
    work.erred ||= marking.outcome === "wrong";
    if (goesOn) {
      this.addPart();
      this.showPart();
      quiz.say(`✓ Right so far. ${marking.why}`, "");
    } else if (marking.outcome === "malformed") quiz.say(marking.why, "");
    else {
      quiz.judge(this.solved, marking.why);
      player.host.marked?.(this.solved);
    }
    player.draw();
    if (goesOn) (this.form.querySelector("input") ?? player.root).focus({ preventScroll: true });
    if (this.solved) this.hint.replaceChildren();
    if (this.solved && player.host.another) this.anotherButton.focus({ preventScroll: true });
    bringIntoView(quiz.feedback);
  }

  /** @returns {[string, Tone] | undefined} */
  status() {
    const { marking } = this.work;
    if (!marking || marking.outcome === "malformed") return this.part.status();
    return this.solved ? [`✓ ${marking.why}`, "good"] : [`✗ ${marking.why}`, "bad"];
  }

  /** @param {number} edge */
  pick(edge) {
    this.part.pick(edge);
  }

  /** @param {View} view */
  adjust(view) {
    const { part, solved, work } = this;
    const { length } = this.data.parts;
    for (const each of work.parts) each.adjust(view);
    part.point(view, work.marking);
    if (length > 1) view.say = `Part ${work.parts.length} of ${length}. ${part.data.say}`;
    // The chart has a verdict of its own, which would do the student's work.
    if (!solved) view.counts = this.graph.drawing.groupNames.map(() => 0);
    this.anotherButton.hidden = !(solved && this.player.host.another);
    this.checkButton.hidden = !this.anotherButton.hidden;
    this.hintButton.hidden = solved || !work.erred;
  }

  leave() {
    this.hint.remove();
    for (const part of this.work.parts) part.leave();
  }
}
