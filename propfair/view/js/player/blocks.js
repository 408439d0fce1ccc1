/** Text, tables and figures that Python describes. */

import { drawBars, drawShadings } from "../diagrams.js";
import { button, el } from "../dom.js";
import { printable } from "./printable.js";

/**
 * A figure gets only its box here; `plot` fills it once it has a size.
 * @param {Block} block @param {Host} host @param {Group[]} groups @param {Theme} [theme]
 * @returns {HTMLElement}
 */
export function renderBlock(block, host = {}, groups = [], theme = undefined) {
  if (block.kind === "bars") return drawBars(block, groups);
  if (block.kind === "shadings") return drawShadings(block, groups, theme);
  if (block.kind === "printable") return printable(block, (text) => renderBlock(text));
  if (block.kind === "links") return linkButtons(block, host);
  if (block.kind === "table") return table(block.head, block.rows, block.tones);
  if (block.kind === "figure") {
    return el("div", { class: "pf-plot", role: "img", "aria-label": block.alt });
  }
  const parts = block.kind === "math" ? typeset(block.text) : [block.text];
  return el("p", { "data-tone": block.tone }, ...parts);
}

/** @param {Block & { kind: "links" }} block @param {Host} host */
function linkButtons({ links, tone, practice }, { go, practice: open }) {
  const stops = links.map(([stop, label], at) =>
    button(label, () => go?.(stop), { class: !at && !tone && "pf-primary" }),
  );
  const problems = (open ? practice : []).map(({ label, kind, seed }) =>
    button(`Practice: ${label}`, () => open?.(kind, seed ?? undefined)),
  );
  return el(
    "nav",
    { class: "pf-links", "aria-label": "Go on", "data-tone": tone, hidden: !go },
    ...(tone ? [...problems, ...stops] : [...stops, ...problems]),
  );
}

/** The small mark on what is not in the paper. It explains itself as a term does. */
export function oursMark() {
  const meaning = "Our own addition. It is not in the paper, and has not been peer reviewed.";
  return el("span", { class: "pf-term pf-ours", tabindex: 0, "data-definition": meaning }, "ours");
}

/** Raise ^{…} and lower _{…}. Never for users' text. @param {string} text */
export function typeset(text) {
  return text
    .split(/([_^]\{[^}]*\})/)
    .map((part, at) =>
      at % 2 ? el(part[0] === "^" ? "sup" : "sub", {}, part.slice(2, -1)) : part,
    );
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
