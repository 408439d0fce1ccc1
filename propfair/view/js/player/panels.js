/** The tabs beside the graph: the pseudocode with its variables, and whatever a lesson adds. */

import { button, el, reveal, setPressed } from "../dom.js";
import { markTerms } from "../terms.js";
import { BlockView } from "./block-view.js";
import { typeset } from "./blocks.js";

export class Panels {
  wanted = "";

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    const { trace } = (this.player = player);
    this.lines = trace.code.map((line) => {
      const indent = line.length - line.trimStart().length;
      return el(
        "li",
        { style: `--indent: ${indent / 2}` },
        el("span", {}, ...typeset(line.trim())),
      );
    });
    this.code = el("ol", { class: "pf-code" }, ...this.lines);
    markTerms(this.code, player.splitTerms);
    this.values = el("p", { class: "pf-code-values" });
    this.titles = [
      ...(this.lines.length ? [trace.codeTitle] : []),
      ...trace.panels.map((p) => p.title),
    ];
    this.tabs = this.titles.map((title) => button(title, () => this.select(title)));
    this.body = new BlockView(player, el("div", { class: "pf-panel", tabindex: 0, role: "group" }));
    const bar = el("div", { class: "pf-tabs" }, ...this.tabs);
    this.element = el(
      "div",
      { class: "pf-panels", hidden: !this.tabs.length },
      bar,
      this.body.element,
    );
  }

  /** A tab that the user chose stays open until a frame asks for another. @param {Frame} frame */
  show(frame) {
    const wanted = frame.panel ?? this.titles[0];
    if (wanted && wanted !== this.wanted) this.select((this.wanted = wanted));
    const values = Object.entries({ ...this.player.trace.values, ...frame.values });
    this.values.replaceChildren(
      ...values.map(([name, value]) => el("span", {}, `${name} = `, el("b", {}, value))),
    );
    this.light(this.lines, frame.line);
    this.light([...this.body.element.querySelectorAll("tr")].slice(1), frame.row);
  }

  /** @param {HTMLElement[]} items @param {number | undefined} current */
  light(items, current) {
    items.forEach((item, at) => {
      if (at !== current) return item.removeAttribute("aria-current");
      item.setAttribute("aria-current", "step");
      if (item.isConnected) reveal(item, this.body.element);
    });
  }

  /** @param {string} title */
  select(title) {
    this.tabs.forEach((tab, at) => setPressed(tab, this.titles[at] === title));
    this.body.element.setAttribute("aria-label", title);
    const { blocks, aboutRun } = this.player.trace.panels.find((p) => p.title === title) ?? {};
    const ownRun = aboutRun && this.player.quiz.picks.length;
    const text =
      "This is about the run that always takes the first edge left, not about your picks.";
    /** @type {Block[]} */
    const remark = ownRun ? [{ kind: "text", text, tone: "quiet" }] : [];
    this.body.show(blocks ? [...remark, ...blocks] : [this.code, this.values]);
  }
}
