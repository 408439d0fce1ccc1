import { objectionTo } from "../player/rounds.js";
import { Question } from "./question.js";

/** @extends {Question<TakeData>} */
export class TakeQuestion extends Question {
  takesEdges = true;
  /** @type {number | undefined} */
  refused;

  /** @param {number} edge */
  pick(edge) {
    const { player, quiz, graph } = this;
    const { view, frames, steps, step } = player;
    const { group } = this.data;
    const objection = objectionTo(graph, view.looks, edge, group);
    quiz.judge(!objection, objection);
    if (objection) return void (this.refused = edge);
    if (edge !== this.data.edge) {
      const earlier = frames
        .slice(0, steps[step] + 1)
        .flatMap(({ question }) => (question?.kind === "take" ? [question.edge] : []));
      quiz.forgetResultsAfter(steps[step + 1]);
      quiz.follow([...earlier, edge]);
    }
    player.goToStep(step + 1);
    const whose =
      group === null ? "Any edge" : `Any edge that ${graph.groups[group].name} has left`;
    quiz.say(`✓ Right. ${whose} will do, and the run goes on from yours.`, "good");
  }

  /** @param {View} view */
  adjust(view) {
    view.group = this.data.group ?? undefined;
    view.flashes.clear();
    if (this.refused !== undefined) view.flashes.set(this.refused, "focus");
  }
}
