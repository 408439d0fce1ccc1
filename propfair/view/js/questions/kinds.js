/** The class of each kind of question. */

import { ProblemTask } from "../practice/task.js";
import { ChoiceQuestion } from "./choice.js";
import { DealingTask } from "./dealing.js";
import { EdgeQuestion } from "./edge.js";
import { FairTask, RainbowTask, VariableTask } from "./matching.js";
import { AdversaryTask, RoundsTask } from "./rounds.js";
import { StoppingTask } from "./stopping.js";
import { TakeQuestion } from "./take.js";
import { VanishQuestion } from "./vanish.js";

/** @type {Record<QuestionData["kind"], new (quiz: import("./question.js").Quiz, data: any) => import("./question.js").Question<unknown>>} */
export const KINDS = {
  adversary: AdversaryTask,
  choice: ChoiceQuestion,
  dealing: DealingTask,
  edge: EdgeQuestion,
  fair: FairTask,
  problem: ProblemTask,
  rainbow: RainbowTask,
  rounds: RoundsTask,
  stopping: StoppingTask,
  take: TakeQuestion,
  vanish: VanishQuestion,
  variable: VariableTask,
};
