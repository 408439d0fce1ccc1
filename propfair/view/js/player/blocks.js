/** Text, tables and figures that Python describes. */

import { button, el } from "../dom.js";

/** A figure gets only its box here; `plot` fills it once it has a size. @param {Block} block @param {Host["go"]} [go] */
export function renderBlock(block, go) {
  if (block.kind === "links") {
    const links = block.links.map(([stop, label], at) =>
      button(label, () => go?.(stop), { class: !at && !block.tone && "pf-primary" }),
    );
    return el(
      "nav",
      {
        class: "pf-links",
        "aria-label": block.tone ? "Other stops" : "Go on",
        "data-tone": block.tone,
        hidden: !go,
      },
      ...links,
    );
  }
  if (block.kind === "table") return table(block.head, block.rows, block.tones);
  if (block.kind === "figure") {
    return el("div", { class: "pf-plot", role: "img", "aria-label": block.alt });
  }
  const parts = block.kind === "math" ? typeset(block.text) : [block.text];
  return el("p", { "data-tone": block.tone }, ...parts);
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
