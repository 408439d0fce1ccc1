import { Question } from "../questions/question.js";

/** On a phone, what lies under the picture may be below the fold. @param {HTMLElement} element */
export function bringIntoView(element) {
  element.scrollIntoView({ block: "nearest" });
}

/**
 * One question of a problem. It collects an answer, which is marked only when it is handed in.
 * @template {PartBase} Data
 * @extends {Question<Data>}
 */
export class Part extends Question {
  /** The task sets these, to hear that the answer has changed, and that it is handed in. */
  onChange = () => {};
  onSubmit = () => {};

  /** As `marking.js` takes it. @returns {unknown} */
  get answer() {
    return undefined;
  }

  /** Show where the answer is wrong. @param {View} view @param {Marking | undefined} marking */
  point(view, marking) {
    for (const edge of marking?.edges ?? []) view.flashes.set(edge, "clash");
    for (const vertex of marking?.rings ?? []) view.rings.add(vertex);
  }
}
