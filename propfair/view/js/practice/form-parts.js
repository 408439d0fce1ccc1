/** Parts that are answered in a small form. */

import { el, uniqueId } from "../dom.js";
import { Part, bringIntoView } from "./part.js";

/** @param {KeyboardEvent} event @param {Part<PartBase>} part */
function submitOnEnter(event, part) {
  if (event.key !== "Enter") return;
  event.preventDefault(); // The focus may move to a button, which this key must not press.
  part.onSubmit();
}

/** @extends {Part<ChoicesPartData>} */
export class ChoicesPart extends Part {
  /** @type {(number | null)[]} */
  chosen = this.data.rows.map(() => null);
  controls = this.data.rows.map(({ label, options }, row) => {
    const name = uniqueId("options");
    const buttons = options.map(({ text }, at) => {
      const onchange = () => {
        this.chosen[row] = at;
        this.onChange();
        bringIntoView(this.quiz.answers);
      };
      return el("label", {}, el("input", { type: "radio", name, onchange }), text);
    });
    const attributes = { class: "pf-options", role: "radiogroup", "aria-label": label };
    const onkeydown = (/** @type {KeyboardEvent} */ event) => submitOnEnter(event, this);
    const heading = this.data.rows.length > 1 && el("b", {}, label);
    return el("div", { ...attributes, onkeydown }, heading, ...buttons);
  });

  get answer() {
    return this.chosen;
  }

  /** @param {View} view */
  adjust(view) {
    for (const edge of this.data.shown) view.looks[edge] = "picked";
  }
}

/** @extends {Part<NumberPartData>} */
export class NumberPart extends Part {
  field = el("input", {
    type: "text",
    inputmode: this.data.whole && "numeric",
    autocomplete: "off",
    maxlength: 60,
    placeholder: !this.data.whole && "as 3/40 or 7.5%",
    oninput: () => this.onChange(),
    onkeydown: (/** @type {KeyboardEvent} */ event) => submitOnEnter(event, this),
  });
  controls = [el("label", { class: "pf-number" }, this.data.label, this.field)];

  get answer() {
    return this.field.value;
  }

  /** The edges are not at fault, but the reply speaks of them. @param {View} view @param {Marking | undefined} marking */
  point(view, marking) {
    for (const edge of marking?.edges ?? []) view.flashes.set(edge, "new");
  }
}
