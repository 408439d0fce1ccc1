/** The step's sentence. Its terms explain themselves, and its names light up in the picture. */

import { el, uniqueId } from "../dom.js";
import { markTerms } from "../terms.js";
import { oursMark, typeset } from "./blocks.js";
import { splitNames } from "./names.js";

/** A longer sentence is set in smaller type. */
const LONG = 230;
/** A name up to this long stays on one line. */
const MAX_UNBROKEN = 20;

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
    const named = parts.flatMap((part) => (typeof part === "string" ? this.named(part) : [part]));
    sentence.replaceChildren(...named);
    markTerms(sentence, player.splitTerms);
    if (frame.ours) sentence.append(" ", oursMark());
    sentence.classList.toggle("pf-long", say.length > LONG);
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
          class: "pf-name",
          "data-short": piece.length <= MAX_UNBROKEN,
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
