/** Predict mode: before a frame with a question is shown, the player asks it. */

import { button, el, hasOnlyTouch, setPressed } from "../dom.js";
import { framesOfOwnRun } from "./own-run.js";
import { objectionTo } from "./rounds.js";

export class Quiz {
  on = false;
  /** @type {Question | undefined} */
  question;
  /** The edges marked so far, for a question that wants several. @type {Set<number>} */
  marked = new Set();
  /** Whether the first answer to each question was right, by frame. @type {Map<number, boolean>} */
  results = new Map();
  /** The student's picks, up to the last one that left the lesson's own run. @type {number[]} */
  choices = [];

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
    this.answers = el("div", { class: "pf-answers" });
    this.feedback = el("p", { class: "pf-feedback", role: "status" });
    this.element = el("div", { class: "pf-quiz" }, this.answers, this.feedback);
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
    this.element.hidden = !this.on;
    this.results.clear();
  }

  /** Go on from these picks, or with none return to the lesson's own run. @param {number[]} choices */
  follow(choices) {
    const { player } = this;
    const { graph, trace } = player;
    const peels = trace.frames.some((frame) => frame.question?.kind === "take");
    if (!trace.rounds || !peels) return;
    this.choices = choices.filter((edge) => graph.edges.has(edge));
    player.replaceFrames(
      this.choices.length ? framesOfOwnRun(graph, trace, trace.rounds, this.choices) : trace.frames,
    );
  }

  /** @param {Question} question */
  ask(question) {
    this.question = question;
    this.marked = new Set(question.kind === "choose" ? question.edges : []);
    const buttons =
      question.kind !== "choose"
        ? []
        : question.choices.map(({ text, right, why }) =>
            button(text, () => this.judge(right, why)),
          );
    if (question.kind === "vanish") {
      buttons.push(button("Check", () => this.checkVanishing(question.edge, question.answer)));
    }
    const how = hasOnlyTouch()
      ? "Tap on the graph. "
      : "Click on the graph, or use ↑ ↓ and Enter. ";
    this.answers.replaceChildren(...buttons);
    this.say(`${question.kind === "choose" ? "" : how}Next shows the answer.`, "quiet");
  }

  close() {
    const { player } = this;
    this.question = undefined;
    this.answers.replaceChildren();
    const asksMore = player.steps
      .slice(player.step + 1)
      .some((index) => player.frames[index].question);
    if (asksMore || !this.results.size)
      this.say("Step on: the player will stop and ask what comes next.", "quiet");
    else this.say(this.score, "lead");
  }

  get score() {
    const right = [...this.results.values()].filter(Boolean).length;
    return `Your score: ${right} of ${this.results.size} right at the first try.`;
  }

  /** @param {View} view */
  adjust(view) {
    if (!this.question) return;
    view.say = this.question.ask;
    if (this.question.kind === "take") view.group = this.question.group ?? undefined;
    if (this.question.kind === "take" || this.marked.size) view.flashes.clear();
    if (this.question.kind === "vanish") view.flashes.set(this.question.edge, "new");
    const flash = this.question.kind === "vanish" ? "leaving" : "focus";
    for (const edge of this.marked) view.flashes.set(edge, flash);
  }

  get edgeHandler() {
    const { question } = this;
    if (!question || question.kind === "choose") return null;
    return (/** @type {number} */ edge) => {
      if (question.kind === "take") this.take(edge, question.group, question.edge);
      else if (!this.marked.delete(edge)) this.marked.add(edge);
    };
  }

  /**
   * Any edge of the group that is still there is right, and the run goes on from it.
   * @param {number} edge @param {number | null} group @param {number} usual the run's own pick
   */
  take(edge, group, usual) {
    const { player } = this;
    const { graph, view, frames, step } = player;
    this.marked = new Set([edge]);
    const objection = objectionTo(graph, view.looks, edge, group);
    this.judge(!objection, objection);
    if (objection) return;
    if (edge !== usual) {
      const earlier = frames
        .slice(0, player.steps[step] + 1)
        .flatMap(({ question }) => (question?.kind === "take" ? [question.edge] : []));
      for (const index of this.results.keys())
        if (index > player.steps[step + 1]) this.results.delete(index);
      this.follow([...earlier, edge]);
    }
    player.goToStep(step + 1);
    const whose =
      group === null ? "Any edge" : `Any edge that ${graph.groups[group].name} has left`;
    this.say(`✓ Right. ${whose} will do, and the run goes on from yours.`, "good");
  }

  /** The picked edge leaves too, so marking it is as right as not. @param {number} picked @param {number[]} answer */
  checkVanishing(picked, answer) {
    const { graph, view } = this.player;
    const shared = new Map(graph.neighbors(picked).map(({ edge, at }) => [edge, at]));
    const extra = [...this.marked].find((edge) => edge !== picked && !answer.includes(edge));
    const missed = answer.find((edge) => !this.marked.has(edge));
    if (extra !== undefined) {
      const why =
        view.looks[extra] === "idle"
          ? `stays: it shares no vertex with ${graph.name(picked)}`
          : "left the graph in an earlier step";
      this.judge(false, `${graph.name(extra)} ${why}.`);
    } else if (missed !== undefined) {
      this.judge(false, `${graph.name(missed)} vanishes too: it touches ${shared.get(missed)}.`);
    } else this.judge(true, `Exactly the edges that share a vertex with ${graph.name(picked)}.`);
  }

  /** @param {boolean} right @param {string} why */
  judge(right, why) {
    const index = this.player.steps[this.player.step + 1];
    if (!this.results.has(index)) this.results.set(index, right);
    this.say(`${right ? "✓ Right." : "✗ Not quite."} ${why}`, right ? "good" : "bad");
  }

  /** @param {string} text @param {string} tone */
  say(text, tone) {
    this.feedback.textContent = text;
    this.feedback.dataset.tone = tone;
  }
}
