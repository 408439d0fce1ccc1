/**
 * The tabs beside the graph: the pseudocode with its variables, and whatever a lesson adds. On the
 * path there are no tabs, and a panel is shown only at the steps that speak of it.
 */

import { button, el, reveal, setPressed } from "../dom.js";
import { markTerms } from "../terms.js";
import { BlockView } from "./block-view.js";
import { typeset } from "./blocks.js";

export class Panels {
  wanted = "";
  /** On a narrow screen the code lies below the fold, and this stands by the picture. */
  currentLine = el("p", { class: "pf-current-line", "aria-hidden": true });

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
    this.currentLine.hidden = !trace.frames.some((frame) => frame.line !== undefined);
    this.code = el("ol", { class: "pf-code" }, ...this.lines);
    markTerms(this.code, player.splitTerms);
    this.values = el("p", { class: "pf-code-values" });
    this.titles = [
      ...(this.lines.length ? [trace.codeTitle] : []),
      ...trace.panels.map((p) => p.title),
    ];
    this.tabs = this.titles.map((title) => button(title, () => this.select(title)));
    this.heading = el("b", { class: "pf-panel-title" });
    this.body = new BlockView(player, el("div", { class: "pf-panel", tabindex: 0, role: "group" }));
    this.element = el(
      "div",
      { class: "pf-panels", hidden: !this.tabs.length },
      trace.place ? this.heading : el("div", { class: "pf-tabs" }, ...this.tabs),
      this.body.element,
    );
  }

  /** A tab that the user chose stays open until a frame asks for another. @param {Frame} frame */
  show(frame) {
    const { trace, step, shownFrames } = this.player;
    const wanted = frame.panel ?? this.titles[0];
    if (wanted && wanted !== this.wanted) this.select((this.wanted = wanted));
    const line = trace.place && frame.task ? undefined : frame.line;
    this.light(this.lines, line);
    this.light([...this.body.element.querySelectorAll("tr")].slice(1), frame.row);
    this.currentLine.replaceChildren(...typeset(trace.code[line ?? -1]?.trim() ?? ""));
    if (trace.place) {
      // The lines to come would give away the tasks.
      const passed = shownFrames.slice(0, step + 1);
      const reached = passed.reduce((most, each) => Math.max(most, each.line ?? 0), 0);
      this.lines.forEach((item, at) => (item.hidden = at > reached));
      const needed = !frame.task && (line !== undefined || frame.panel);
      this.element.classList.toggle("pf-unneeded", !needed);
    } else {
      const values = Object.entries({ ...trace.values, ...frame.values });
      this.values.replaceChildren(
        ...values.map(([name, value]) => el("span", {}, `${name} = `, el("b", {}, value))),
      );
    }
  }

  /** @param {HTMLElement[]} items @param {number | undefined} current */
  light(items, current) {
    items.forEach((item, at) => {
      if (at === current) item.setAttribute("aria-current", "step");
      else item.removeAttribute("aria-current");
    });
  }

  revealCurrent() {
    const { element } = this.body;
    const current = element.querySelector("[aria-current]");
    if (current instanceof HTMLElement) reveal(current, element);
  }

  /** @param {string} title */
  select(title) {
    this.tabs.forEach((tab, at) => setPressed(tab, this.titles[at] === title));
    this.heading.textContent = title;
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
