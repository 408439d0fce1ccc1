/** The step's sentence. Its terms explain themselves, and its names light up in the picture. */

import { el, uniqueId } from "../dom.js";
import { markTerms } from "../terms.js";
import { oursMark, typeset } from "./blocks.js";
import { splitNames } from "./names.js";

/** A longer sentence is set in smaller type. */
const LONG = 230;
/** A name up to this long stays on one line. */
const MAX_UNBROKEN = 20;
/** So does a short equation. */
const EQUATION = /((?<!\S)\S{1,8}(?: [=≈≤≥<>] \S{1,9}){1,2}(?!\S))/;

export class Narration {
  sentence = el("p", {
    id: uniqueId("sentence"),
    class: "pf-say",
    "aria-live": "polite",
    "aria-atomic": true,
  });
  said = "";

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
    // The style sheet keeps room for the longest sentence, so that nothing under it shifts.
    const longest = player.frames
      .flatMap(({ say, question }) => [say, question?.ask ?? ""])
      .reduce((a, b) => (b.length > a.length ? b : a), "");
    const room = `${longest.slice(0, LONG)} and so on`;
    this.element = el("div", { class: "pf-narration", "data-room": room }, this.sentence);
  }

  /** @param {View} view @param {Frame} frame */
  show(view, frame) {
    const { sentence, player } = this;
    const { say } = view;
    sentence.classList.toggle("pf-asking", Boolean(player.quiz.predicting));
    if (say === this.said) return;
    this.said = say;
    const parts = frame.math && say === frame.say ? typeset(say) : [say];
    const named = parts.flatMap((part) =>
      typeof part === "string" ? this.withEquations(part) : [part],
    );
    sentence.replaceChildren(...named);
    markTerms(sentence, player.splitTerms);
    if (frame.ours) sentence.append(" ", oursMark());
    sentence.classList.toggle("pf-long", say.length > LONG);
  }

  /** @param {string} text @returns {(string | HTMLElement)[]} */
  withEquations(text) {
    return text.split(EQUATION).flatMap((piece, at) => {
      const parts = this.named(piece);
      return at % 2 ? [el("span", { class: "pf-unbroken" }, ...parts)] : parts;
    });
  }

  /** @param {string} text @returns {(string | HTMLElement)[]} */
  named(text) {
    const { graph, view, graphView } = this.player;
    return splitNames(graph, view, text).map(([piece, name]) => {
      if (!name) return piece;
      // A name that the next step removes loses the focus too, and must not draw the old one.
      const light = (/** @type {Named | undefined} */ lit) =>
        queueMicrotask(() => element.isConnected && graphView.show(lit));
      const element = el(
        "span",
        {
          class: piece.length > MAX_UNBROKEN ? "pf-name" : "pf-name pf-unbroken",
          tabindex: 0,
          style: name.group && `--hue: ${name.group.color}`,
          onpointerenter: () => light(name),
          onfocus: () => light(name),
          onpointerleave: () => document.activeElement === element || light(undefined),
          onblur: () => light(undefined),
        },
        piece,
      );
      return element;
    });
  }
}
