/** Predict mode: before a frame with a question is shown, the player asks it. */

import { button, el, setPressed } from "../dom.js";

export class Quiz {
  on = false;
  /** @type {Question | undefined} */
  question;
  /** The edges marked so far, for a question that wants several. @type {Set<number>} */
  marked = new Set();

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
    this.answers = el("div", { class: "pf-answers" });
    this.feedback = el("p", { class: "pf-feedback", role: "status" });
    this.element = el("div", { class: "pf-quiz", hidden: true }, this.answers, this.feedback);
    this.toggle = button("Predict", () => {
      this.turn(!this.on);
      const asking = player.trace.frames.filter((frame) => frame.question);
      if (this.on)
        player.setSwitches((key, on) => on || asking.some((frame) => frame.only === key));
      player.goToStep(player.step);
      if (this.on) this.offer([], "Step on: the player will stop and ask what comes next.");
    });
    this.turn(false);
  }

  /** @param {boolean} on */
  turn(on) {
    setPressed(this.toggle, (this.on = on));
  }

  /** @param {Question} question */
  ask(question) {
    this.question = question;
    this.marked = new Set();
    const buttons =
      question.kind !== "choose"
        ? []
        : question.choices.map(({ text, right, why }) =>
            button(text, () => this.judge(right, why)),
          );
    if (question.kind === "vanish") {
      buttons.push(button("Check", () => this.checkVanishing(question.edge, question.answer)));
    }
    const how = question.kind === "choose" ? "" : "Click on the graph, or use ↑ ↓ and Enter. ";
    this.offer(buttons, `${how}Next shows the answer.`);
  }

  /** @param {HTMLElement[]} buttons @param {string} hint */
  offer(buttons, hint) {
    this.answers.replaceChildren(...buttons);
    this.say(hint, "");
    this.element.hidden = false;
  }

  close() {
    this.question = undefined;
    this.element.hidden = true;
  }

  /** @param {View} view */
  adjust(view) {
    if (!this.question) return;
    view.say = this.question.ask;
    if (this.question.kind === "take") {
      view.group = this.question.group;
      view.flashes.clear();
    }
    const flash = this.question.kind === "take" ? "focus" : "leaving";
    for (const edge of this.marked) view.flashes.set(edge, flash);
  }

  get edgeHandler() {
    const { question } = this;
    if (!question || question.kind === "choose") return null;
    return (/** @type {number} */ edge) => {
      if (question.kind === "take") {
        this.marked = new Set([edge]);
        this.checkTaking(edge, question.group, question.edge);
      } else if (!this.marked.delete(edge)) this.marked.add(edge);
    };
  }

  /** Any edge of the group that is still there is right. @param {number} edge @param {number} group @param {number} taken */
  checkTaking(edge, group, taken) {
    const { graph, view } = this.player;
    const [name, wanted] = [graph.name(edge), graph.groups[group].name];
    if (view.looks[edge] === "picked")
      return this.judge(false, `${name} is in the matching already.`);
    const blocker = graph.neighbors(edge).find((other) => view.looks[other.edge] === "picked");
    if (blocker) {
      const why = `${name} is gone: it shares ${blocker.at} with ${graph.name(blocker.edge)}.`;
      return this.judge(false, why);
    }
    if (graph.drawing.groupOf[edge] !== group) {
      return this.judge(
        false,
        `${name} is in ${graph.group(edge).name}; the turn is for ${wanted}.`,
      );
    }
    const ours = edge === taken ? "takes it too" : `takes the first one, ${graph.name(taken)}`;
    this.judge(true, `Any edge of ${wanted} that is left will do. This run ${ours}.`);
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
    this.say(`${right ? "✓ Right." : "✗ Not quite."} ${why}`, right ? "good" : "bad");
  }

  /** @param {string} text @param {string} tone */
  say(text, tone) {
    this.feedback.textContent = text;
    this.feedback.dataset.tone = tone;
  }
}
