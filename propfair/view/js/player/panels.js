/** The tabs beside the graph: the pseudocode, and whatever else a lesson adds. */

import { button, el, reveal, setPressed } from "../dom.js";
import { renderBlock, typeset } from "./blocks.js";
import { plot, purgePlots } from "./plot.js";

export class Panels {
  /** @type {[HTMLElement, Figure][]} */
  figures = [];
  open = "";
  wanted = "";

  /** @param {Trace} trace @param {() => Theme} theme */
  constructor(trace, theme) {
    this.trace = trace;
    this.theme = theme;
    this.lines = trace.code.map((line) => {
      const indent = line.length - line.trimStart().length;
      return el(
        "li",
        { style: `--indent: ${indent / 2}` },
        el("span", {}, ...typeset(line.trim())),
      );
    });
    this.titles = [
      ...(this.lines.length ? [trace.codeTitle] : []),
      ...trace.panels.map((p) => p.title),
    ];
    this.tabs = this.titles.map((title) => button(title, () => this.select(title)));
    this.body = el("div", { class: "pf-panel", tabindex: 0, role: "group" });
    const bar = el("div", { class: "pf-tabs" }, ...this.tabs);
    this.element = el("div", { class: "pf-panels", hidden: !this.tabs.length }, bar, this.body);
  }

  /** A tab that the user chose stays open until a frame asks for another. @param {Frame} frame */
  show(frame) {
    const wanted = frame.panel ?? this.titles[0];
    if (wanted && wanted !== this.wanted) this.select((this.wanted = wanted));
    this.lines.forEach((line, at) => {
      if (at !== frame.line) return line.removeAttribute("aria-current");
      line.setAttribute("aria-current", "step");
      if (line.isConnected) reveal(line, this.body);
    });
  }

  /** @param {string} title */
  select(title) {
    this.open = title;
    this.tabs.forEach((tab, at) => setPressed(tab, this.titles[at] === title));
    this.body.setAttribute("aria-label", title);
    purgePlots(this.body);
    this.figures = [];
    const blocks = this.trace.panels.find((panel) => panel.title === title)?.blocks;
    this.body.replaceChildren(
      ...(blocks?.map((block) => this.render(block)) ?? [
        el("ol", { class: "pf-code" }, ...this.lines),
      ]),
    );
    this.redraw();
  }

  redraw() {
    for (const [box, figure] of this.figures) plot(box, figure, this.theme());
  }

  /** @param {Block} block */
  render(block) {
    const element = renderBlock(block);
    if (block.kind === "figure") this.figures.push([element, block]);
    return element;
  }
}
