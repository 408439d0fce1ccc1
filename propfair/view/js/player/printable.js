/** A sheet that is shown in a card, and printed with nothing of the app around it. */

import { button, el } from "../dom.js";

/** @param {Printable} block @param {(block: Block) => HTMLElement} render */
export function printable({ title, sections }, render) {
  const sheet = el(
    "article",
    { class: "pf-sheet" },
    el(
      "header",
      {},
      el("h2", {}, title),
      button("Print this page", () => window.print(), { class: "pf-primary" }),
    ),
    ...sections.map(([heading, texts]) =>
      el("section", {}, el("h3", {}, heading), ...texts.map(render)),
    ),
  );
  // The browser's own Print does the same as the button.
  const alone = () => {
    if (!sheet.isConnected) return window.removeEventListener("beforeprint", alone);
    const copy = el("div", { class: "pf-printed" }, sheet.cloneNode(true));
    document.body.append(copy);
    document.documentElement.classList.add("pf-printing");
    const restore = () => {
      copy.remove();
      document.documentElement.classList.remove("pf-printing");
    };
    window.addEventListener("afterprint", restore, { once: true });
  };
  window.addEventListener("beforeprint", alone);
  return sheet;
}
