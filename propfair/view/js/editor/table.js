/** The edges as a table that can be typed in: the keyboard's way to draw. */

import { button, el, reveal } from "../dom.js";
import { setEdge, vertexNamed } from "./edits.js";
import { fillInput, fillSelect, nameInput, resizeRows } from "./rows.js";

const PAGE = 50;

export class EdgeTable {
  /** @type {ReturnType<EdgeTable["row"]>[]} */
  rows = [];
  first = 0;

  /** @param {import("./editor.js").Editor} editor */
  constructor(editor) {
    this.editor = editor;
    this.list = el("div", { class: "pf-edge-list" });
    this.ends = ["From", "To"].map((end) =>
      el("input", {
        placeholder: end,
        "aria-label": `New edge: ${end.toLowerCase()}`,
        autocomplete: "off",
      }),
    );
    this.group = el("select", {
      "aria-label": "New edge: group",
      onchange: () => editor.useGroup(this.group.selectedIndex, false),
    });
    const onsubmit = (/** @type {Event} */ event) => (event.preventDefault(), this.add());
    const adding = el(
      "form",
      { class: "pf-row", onsubmit },
      ...this.ends,
      this.group,
      el("button", {}, "Add"),
    );
    this.range = el("small");
    this.pagers = [-1, 1].map((way) =>
      button(way < 0 ? "‹" : "›", () => this.turnTo(this.first + way * PAGE), {
        "aria-label": way < 0 ? "Earlier edges" : "Later edges",
      }),
    );
    const heading = el(
      "div",
      { class: "pf-row" },
      el("b", {}, "Edges"),
      this.range,
      ...this.pagers,
    );
    this.element = el("div", { class: "pf-edges" }, heading, adding, this.list);
  }

  /** @param {import("./edits.js").Sketch} sketch @param {string} name */
  vertex(sketch, name) {
    return vertexNamed(sketch, name, () => this.editor.freeSpot(sketch));
  }

  add() {
    const { editor, ends } = this;
    const added = editor.edit((sketch) =>
      setEdge(sketch, [...ends.map(({ value }) => this.vertex(sketch, value)), editor.group]),
    );
    if (!added) return;
    for (const end of ends) end.value = "";
    ends[0].focus();
  }

  /** @param {number} place on the page of the table */
  row(place) {
    const { editor } = this;
    /** @param {number} part @param {(sketch: import("./edits.js").Sketch) => number} value */
    const change = (part, value) =>
      editor.edit((sketch) => {
        const at = this.first + place;
        setEdge(sketch, sketch.edges[at].with(part, value(sketch)), at);
      });
    const ends = [0, 1].map((end) =>
      nameInput("", (name) => change(end, (sketch) => this.vertex(sketch, name))),
    );
    const group = el("select", { onchange: () => change(2, () => group.selectedIndex) });
    const remove = button("✕", () => editor.remove({ edge: this.first + place }));
    const onfocusin = () => editor.select({ edge: this.first + place });
    return {
      element: el("div", { class: "pf-row", onfocusin }, ...ends, group, remove),
      ends,
      group,
      remove,
    };
  }

  /** @param {number} edge */
  turnTo(edge) {
    this.first = PAGE * Math.floor(Math.max(0, edge) / PAGE);
    this.show();
  }

  /** @param {number} edge */
  reveal(edge) {
    this.turnTo(edge);
    reveal(this.rows[edge - this.first].element, this.list);
  }

  show() {
    const { sketch, selected, group } = this.editor;
    const { edges, groups, vertices } = sketch;
    while (this.first && this.first >= edges.length) this.first -= PAGE;
    const shown = edges.slice(this.first, this.first + PAGE);
    fillSelect(this.group, groups, group);
    resizeRows(this.rows, this.list, shown.length, (place) => this.row(place));
    this.rows.forEach((row, place) => {
      const [edge, number] = [shown[place], this.first + place + 1];
      row.ends.forEach((input, end) => {
        fillInput(input, vertices[edge[end]].name);
        input.ariaLabel = `Edge ${number}: ${end ? "to" : "from"}`;
      });
      fillSelect(row.group, groups, edge[2]);
      row.group.ariaLabel = `Edge ${number}: group`;
      row.remove.ariaLabel = `Delete edge ${number}`;
      row.element.classList.toggle("pf-selected", selected.edge === number - 1);
    });
    const paged = edges.length > PAGE;
    this.range.textContent = paged
      ? `${this.first + 1}–${this.first + shown.length} of ${edges.length}`
      : "or type them here";
    for (const pager of this.pagers) pager.hidden = !paged;
  }
}
