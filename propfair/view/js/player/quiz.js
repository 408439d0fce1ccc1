/** Asks a frame's task, and in Predict the question before a frame. `questions/` has the kinds. */

import { button, el, hasOnlyTouch, setPressed } from "../dom.js";
import { KINDS } from "../questions/kinds.js";
import { markTerms } from "../terms.js";
import { BlockView } from "./block-view.js";
import { typeset } from "./blocks.js";
import { framesOfOwnRun } from "./own-run.js";
import { purgePlots } from "./plot.js";

export class Quiz {
  /** Whether Predict is on. */
  on = false;
  /** @type {import("../questions/question.js").Question<unknown> | undefined} */
  question;
  /** The sentence of an open question about the next frame. A task has none. */
  predicting = "";
  /** Whether the first answer in Predict was right, by frame. @type {Map<number, boolean>} */
  results = new Map();
  /** The edges that the student has picked, which links carry. @type {number[]} */
  picks = [];

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
    this.answers = el("div", { class: "pf-answers" });
    this.feedback = el("p", { class: "pf-feedback", role: "status" });
    this.aside = new BlockView(player, el("div", { class: "pf-quiz-aside" }));
    this.element = el("div", { class: "pf-quiz" }, this.answers, this.feedback, this.aside.element);
    this.toggle = button("Predict", () => {
      this.turn(!this.on);
      const asking = player.frames.filter((frame) => frame.question);
      if (this.on)
        player.setSwitches((key, on) => on || asking.some((frame) => frame.only === key));
      player.goToStep(player.step);
    });
    this.turn(false);
  }

  /** @param {boolean} on */
  turn(on) {
    this.on = on && this.player.frames.some((frame) => frame.question);
    setPressed(this.toggle, this.on);
    this.results.clear();
  }

  /** Take these as the student's picks. A lesson with Rounds goes on from them. @param {number[]} picks */
  follow(picks) {
    const { player } = this;
    const { graph, trace } = player;
    this.picks = picks.filter((edge) => graph.edges.has(edge));
    if (!trace.rounds || !trace.frames.some((frame) => frame.question)) return;
    player.replaceFrames(
      this.picks.length ? framesOfOwnRun(graph, trace, trace.rounds, this.picks) : trace.frames,
    );
  }

  /** The player has come to this frame. @param {Frame} frame */
  enter(frame) {
    this.predicting = "";
    this.open(frame.task);
    this.aside.show(frame.aside ?? []);
    this.element.hidden = !(this.on || frame.task || frame.aside);
    if (frame.task || !this.on) return;
    const { steps, step, frames } = this.player;
    if (steps.slice(step + 1).some((index) => frames[index].question) || !this.results.size)
      this.say("Step on: the player will stop and ask what comes next.", "quiet");
    else this.say(this.score, "lead");
  }

  /**
   * Next was pressed. Returns whether that asked or answered something, so that the step stays.
   * @param {Frame | undefined} coming @param {boolean} presenting
   */
  holdsBack(coming, presenting) {
    // A room with only a clicker has no other way to the answer of a lesson's last question.
    if (!coming) return presenting && Boolean(this.question?.reveal());
    if (!coming.question || !this.on || this.predicting) return false;
    this.predicting = coming.question.ask;
    this.open(coming.question);
    return true;
  }

  /** @param {QuestionData | undefined} data */
  open(data) {
    const hadFocus = this.answers.contains(document.activeElement);
    purgePlots(this.answers);
    this.question?.leave();
    this.question = data && new KINDS[data.kind](this, data);
    this.answers.replaceChildren(...(this.question?.controls ?? []));
    if (hadFocus) this.player.root.focus({ preventScroll: true });
    this.instruct();
  }

  /** Say how things stand, or else how to answer. */
  instruct() {
    const status = this.question?.status();
    if (status) return this.say(...status);
    const how = hasOnlyTouch() ? "Tap on the graph." : "Click on the graph, or use ↑ ↓ and Enter.";
    const parts = [this.question?.takesEdges && how, this.predicting && "Next shows the answer."];
    this.say(parts.filter(Boolean).join(" "), "quiet");
  }

  get score() {
    const right = [...this.results.values()].filter(Boolean).length;
    return `Your score: ${right} of ${this.results.size} right at the first try.`;
  }

  /** @param {number} index of a frame */
  forgetResultsAfter(index) {
    for (const later of this.results.keys()) if (later > index) this.results.delete(later);
  }

  /** @param {View} view */
  adjust(view) {
    if (this.predicting) view.say = this.predicting;
    this.question?.adjust(view);
  }

  get edgeHandler() {
    const { question } = this;
    return question?.takesEdges ? (/** @type {number} */ edge) => question.pick(edge) : null;
  }

  /** @param {boolean} right @param {string} why @param {boolean} math whether to typeset it */
  judge(right, why, math = false) {
    const index = this.player.steps[this.player.step + 1];
    if (this.predicting && !this.results.has(index)) this.results.set(index, right);
    this.say(`${right ? "✓ Right." : "✗ Not quite."} ${why}`, right ? "good" : "bad", math);
  }

  /** @param {string} text @param {Tone} tone */
  say(text, tone, math = false) {
    this.feedback.replaceChildren(...(math ? typeset(text) : [text]));
    if (math) markTerms(this.feedback, this.player.splitTerms);
    this.feedback.dataset.tone = tone;
  }
}
