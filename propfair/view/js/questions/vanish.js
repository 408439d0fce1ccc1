import { button } from "../dom.js";
import { Question } from "./question.js";

/** @extends {Question<VanishData>} */
export class VanishQuestion extends Question {
  takesEdges = true;
  controls = [button("Check", () => this.check())];
  /** @type {Set<number>} */
  marked = new Set();

  get picked() {
    const { edge, ownPick } = this.data;
    const [own] = this.quiz.picks;
    return ownPick && this.graph.edges.has(own) ? own : edge;
  }

  /** @param {number} edge */
  pick(edge) {
    if (!this.marked.delete(edge)) this.marked.add(edge);
  }

  /** The picked edge leaves too, so marking it is as right as not. */
  check() {
    const { graph, marked, picked, quiz } = this;
    const { looks } = this.player.view;
    const leaving = graph.neighbors(picked).filter(({ edge }) => looks[edge] === "idle");
    const extra = [...marked].find((e) => e !== picked && !leaving.some(({ edge }) => edge === e));
    const missed = leaving.find(({ edge }) => !marked.has(edge));
    if (extra !== undefined) {
      const why =
        looks[extra] === "idle"
          ? `stays: it shares no vertex with ${graph.name(picked)}`
          : "left the graph in an earlier step";
      quiz.judge(false, `${graph.name(extra)} ${why}.`);
    } else if (missed) {
      quiz.judge(false, `${graph.name(missed.edge)} vanishes too: it touches ${missed.at}.`);
    } else quiz.judge(true, `Exactly the edges that share a vertex with ${graph.name(picked)}.`);
  }

  /** @param {View} view */
  adjust(view) {
    view.looks[this.picked] = "picked";
    view.flashes.clear();
    view.flashes.set(this.picked, "new");
    for (const edge of this.marked) view.flashes.set(edge, "leaving");
  }
}
