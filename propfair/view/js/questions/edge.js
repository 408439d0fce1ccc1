import { Question } from "./question.js";

/** @extends {Question<EdgeData>} */
export class EdgeQuestion extends Question {
  takesEdges = true;
  /** @type {number | undefined} */
  chosen;

  /** @param {number} edge */
  pick(edge) {
    const { right, replies, otherwise } = this.data;
    this.chosen = edge;
    this.quiz.judge(right.includes(edge), replies[edge] ?? otherwise);
  }

  /** @param {View} view */
  adjust(view) {
    if (this.chosen === undefined) return;
    view.flashes.set(this.chosen, this.data.right.includes(this.chosen) ? "new" : "focus");
  }
}
