/** Tasks in which the student makes the picks of Rounds. */

import { button, count } from "../dom.js";
import { objectionTo, runRounds } from "../player/rounds.js";
import { Question } from "./question.js";

/**
 * @template Data
 * @extends {Question<Data>}
 */
class PickingTask extends Question {
  /** @type {import("../player/rounds.js").Turn[]} */
  turns = [];
  /** The turn that waits for a pick. @type {import("../player/rounds.js").Turn | undefined} */
  turn;
  /** How many of the picks were made before this task. */
  given = 0;
  undo = button("Undo", () => {
    this.quiz.picks = this.edges.slice(0, -1);
    this.replay();
    this.quiz.instruct();
    this.player.draw();
  });
  controls = [this.undo];

  /** The first and the last turn that are the student's. @returns {[number, number]} */
  get span() {
    return [0, Infinity];
  }

  get waiting() {
    return Boolean(this.turn);
  }

  get edges() {
    return this.turns.flatMap(({ edge }) => edge ?? []);
  }

  get prompt() {
    const { turn, graph } = this;
    return turn ? `Round ${turn.round}: click an edge of ${graph.groups[turn.group].name}.` : "";
  }

  /** Run the picks so far. A link may hold anything, so a pick against the rules ends them. */
  replay() {
    const [first, last] = this.span;
    const { looks } = this.player.plainView;
    const waiting = [...this.quiz.picks];
    const rule = { target: null, cap: null, without: looks.map((look) => look === "hidden") };
    const { turns } = runRounds(this.graph, rule, [], (allowed, turn) => {
      if (turn >= last) return undefined;
      if (allowed.includes(waiting[0])) return waiting.shift();
      waiting.length = 0;
      return turn < first ? allowed[0] : undefined;
    });
    const open = turns.at(-1);
    this.turn =
      open?.allowed.length && open.edge === undefined && turns.length <= last ? open : undefined;
    this.turns = turns.slice(0, last);
    this.given = turns.slice(0, first).filter(({ edge }) => edge !== undefined).length;
    this.takesEdges = Boolean(this.turn);
  }

  /** @param {number} edge */
  pick(edge) {
    if (!this.turn) return;
    const objection = objectionTo(this.graph, this.player.view.looks, edge, this.turn.group);
    if (objection) return this.quiz.say(objection, "bad");
    this.quiz.picks = [...this.edges, edge];
    this.replay();
    this.picked();
  }

  /** React to a pick that the rules allow. */
  picked() {}

  /** @param {View} view */
  adjust(view) {
    const made = this.turns.filter(({ edge }) => edge !== undefined);
    for (const edge of made.flatMap(({ removed }) => removed)) view.looks[edge] = "gone";
    for (const edge of this.edges) view.looks[edge] = "picked";
    view.group = this.turn?.group;
    this.undo.hidden = made.length <= this.given;
    const last = made.at(-1);
    if (last?.edge === undefined || (made.length <= this.given && made.length > 1)) return;
    view.flashes.set(last.edge, "new");
    if (made.length > this.given || !this.turn)
      for (const edge of last.removed) view.flashes.set(edge, "leaving");
  }
}

/** @extends {PickingTask<RoundsData>} */
export class RoundsTask extends PickingTask {
  /** @param {import("./question.js").Quiz} quiz @param {RoundsData} data */
  constructor(quiz, data) {
    super(quiz, data);
    this.replay();
  }

  /** @returns {[number, number]} */
  get span() {
    return [this.data.first, this.data.last ?? Infinity];
  }

  picked() {
    if (this.turn) this.quiz.instruct();
    else this.player.goToStep(this.player.step + 1);
  }

  /** @returns {[string, Tone] | undefined} */
  status() {
    const since = this.turns.findLastIndex(({ edge }) => edge !== undefined);
    if (since < 0 || !this.turn) return undefined;
    const skipped = this.turns
      .slice(since + 1, -1)
      .map(({ group }) => this.graph.groups[group].name);
    return [skipped.map((name) => `${name} has no edge left. `).join("") + this.prompt, ""];
  }
}

/** @extends {PickingTask<AdversaryData>} */
export class AdversaryTask extends PickingTask {
  /** @param {import("./question.js").Quiz} quiz @param {AdversaryData} data */
  constructor(quiz, data) {
    super(quiz, data);
    this.replay();
  }

  replay() {
    super.replay();
    if (this.edges.length < this.data.picks) return;
    this.turn = undefined;
    this.takesEdges = false;
  }

  picked() {
    this.quiz.instruct();
  }

  /** @returns {[string, Tone] | undefined} */
  status() {
    const optimal = new Set(this.data.optimal);
    const harm = this.turns.flatMap(({ edge, removed }) =>
      edge === undefined ? [] : [[edge, ...removed].filter((one) => optimal.has(one)).length],
    );
    if (!harm.length) return [this.prompt, ""];
    const [sum, last] = [harm.reduce((a, b) => a + b), harm[harm.length - 1]];
    if (this.turn)
      return [`That cost ${count(last, "purple edge")}: ${sum} so far. ${this.prompt}`, ""];
    return [
      `Game over: ${sum} destroyed with ${count(harm.length, "pick")}. Nobody can win it. ` +
        "A pick has only two ends, and no two purple edges share a vertex.",
      "lead",
    ];
  }
}
