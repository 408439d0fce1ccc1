/** Text, tables and figures that Python describes. */

import { el } from "../dom.js";

/** A figure gets only its box here; `plot` fills it once it has a size. @param {Block} block */
export function renderBlock(block) {
  if (block.kind === "text") return el("p", { "data-tone": block.tone }, block.text);
  if (block.kind === "table") return table(block.head, block.rows, block.tones);
  return el("div", { class: "pf-plot", role: "img", "aria-label": block.alt });
}

/** @param {string[]} head @param {(Node | string)[][]} rows @param {string[]} tones */
export function table(head, rows, tones = []) {
  const cells = (/** @type {(Node | string)[]} */ row) => row.map((cell) => el("td", {}, cell));
  return el(
    "table",
    { class: "pf-table" },
    el("thead", {}, el("tr", {}, ...head.map((name) => el("th", { scope: "col" }, name)))),
    el("tbody", {}, ...rows.map((row, at) => el("tr", { "data-tone": tones[at] }, ...cells(row)))),
  );
}
