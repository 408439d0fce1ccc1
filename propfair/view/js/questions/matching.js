/** Tasks in which the student builds a matching by clicking. */

import { button, count } from "../dom.js";
import { isFair, total, whyNotFair } from "../fairness.js";
import { ManualMatching } from "./manual-matching.js";
import { Question } from "./question.js";

/**
 * @template Data
 * @extends {Question<Data>}
 */
class MatchingTask extends Question {
  takesEdges = true;
  startOver = button("Start over", () => {
    this.matching.replace(this.start);
    this.quiz.picks = [];
    this.quiz.instruct();
    this.player.draw();
  });
  controls = [this.startOver];

  /** @param {import("./question.js").Quiz} quiz @param {Data} data */
  constructor(quiz, data) {
    super(quiz, data);
    this.start = this.player.frame.looks?.picked ?? [];
    this.matching = new ManualMatching(this.graph);
    this.matching.replace(quiz.picks.length ? quiz.picks : this.start);
  }

  /** @param {number} edge */
  pick(edge) {
    this.matching.toggle(edge);
    this.quiz.picks = [...this.matching.edges];
    const [text, tone] = this.assess(this.quiz.picks);
    this.quiz.say(`${this.lastMove()} ${text}`.trim(), tone);
  }

  status() {
    return this.quiz.picks.length ? this.assess([...this.matching.edges]) : undefined;
  }

  /** A move needs words only if it had an effect on other edges. */
  lastMove() {
    const { graph } = this;
    const { edge, pushed } = this.matching.last;
    if (!pushed.length) return "";
    const names = pushed.map((other) => graph.name(other.edge)).join(" and ");
    return `${graph.name(edge)} replaces ${names}: ${pushed[0].at} can be matched only once.`;
  }

  /** A sentence about these edges, and its tone. @param {number[]} _edges @returns {[string, Tone]} */
  assess(_edges) {
    return ["", ""];
  }

  /** @param {View} view */
  adjust(view) {
    this.startOver.hidden = !this.quiz.picks.length;
    if (this.quiz.picks.length || this.matching.last.edge >= 0) this.matching.drawInto(view);
  }
}

/** @extends {MatchingTask<FairData>} */
export class FairTask extends MatchingTask {
  /** @param {number[]} edges @returns {[string, Tone]} */
  assess(edges) {
    const { bounds, drawing } = this.player.trace;
    const counts = drawing.groupNames.map(() => 0);
    for (const edge of edges) counts[drawing.groupOf[edge]]++;
    if (!edges.length) return ["Nothing is picked.", "quiet"];
    if (!isFair(counts, bounds)) return [whyNotFair(counts, bounds, drawing.groupNames), ""];
    const fair = `Fair, with ${count(total(counts), "edge")}`;
    if (edges.length < this.data.best) return [`${fair}. Can you find a larger one?`, ""];
    if (this.data.proved) return [`✓ ${fair}, and no fair matching is larger.`, "good"];
    return [`✓ ${fair}: as large as any that the solver found in time.`, "good"];
  }
}

/** @extends {MatchingTask<RainbowData>} */
export class RainbowTask extends MatchingTask {
  /** Two of these edges with the same group and shade. @param {number[]} edges @param {View} view */
  clash(edges, { shades }) {
    const key = (/** @type {number} */ e) => `${this.graph.drawing.groupOf[e]} ${shades.get(e)}`;
    const second = edges.find((edge, at) => edges.slice(0, at).some((e) => key(e) === key(edge)));
    return second === undefined ? [] : edges.filter((e) => key(e) === key(second)).slice(0, 2);
  }

  /** @param {number[]} edges @returns {[string, Tone]} */
  assess(edges) {
    const { graph } = this;
    const view = this.player.plainView;
    const [first, second] = this.clash(edges, view);
    if (second !== undefined) {
      const shade = `${graph.group(first).name} ${view.shades.get(first)}`;
      return [`${graph.name(first)} and ${graph.name(second)} are both ${shade}.`, "bad"];
    }
    const missing = this.data.size - edges.length;
    if (missing > 0) return [`No shade twice so far. Find ${count(missing, "more edge")}.`, ""];
    return [`✓ ${count(edges.length, "edge")}, and no shade twice.`, "good"];
  }

  /** @param {View} view */
  adjust(view) {
    super.adjust(view);
    for (const edge of this.clash([...this.matching.edges], view)) view.flashes.set(edge, "clash");
  }
}

/** @extends {MatchingTask<VariableData>} */
export class VariableTask extends MatchingTask {
  lastMove() {
    return "";
  }

  /** @param {number[]} edges @returns {[string, Tone]} */
  assess(edges) {
    const { middle, outer } = this.data;
    if (!edges.length) return ["Nothing is picked.", "quiet"];
    const says = edges.includes(this.data.edges[1]) ? middle : outer;
    if (!this.matching.last.pushed.length) return [`This matching says “${says}”.`, ""];
    return [`✓ Now it says “${says}”, but the other edge had to go: the two touch.`, "good"];
  }
}
