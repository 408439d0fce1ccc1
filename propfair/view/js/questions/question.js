/** What every kind of question has. `propfair/lessons/questions.py` says what each one asks. */

/** @typedef {import("../player/quiz.js").Quiz} Quiz */

/** @template Data */
export class Question {
  /** Its buttons and the like. @type {HTMLElement[]} */
  controls = [];
  /** Whether it is answered by clicking edges. */
  takesEdges = false;

  /** @param {Quiz} quiz @param {Data} data */
  constructor(quiz, data) {
    this.quiz = quiz;
    this.data = data;
    this.player = quiz.player;
    this.graph = quiz.player.graph;
  }

  /** Whether there is still something to answer, so that going on would skip it. */
  get waiting() {
    return this.quiz.feedback.dataset.tone !== "good";
  }

  /** What to say of the picks that it was opened with, and its tone. @returns {[string, Tone] | undefined} */
  status() {
    return undefined;
  }

  /** Change what the frame shows. @param {View} _view */
  adjust(_view) {}

  /** A click on an edge. @param {number} _edge */
  pick(_edge) {}

  /** Undo what it changed outside its controls, as the player moves on. */
  leave() {}

  /** Show the answer to someone who has only a clicker. Returns whether that showed anything. */
  reveal() {
    return false;
  }
}
