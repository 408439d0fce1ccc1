/** The groups: choose the one to draw in, rename, add and remove. */

import { button, count, el, setPressed } from "../dom.js";
import { groupSwatch } from "../graph/legend.js";
import { addGroup, removeGroup, renameGroup } from "./edits.js";
import { fillInput, nameInput, resizeRows } from "./rows.js";

export class GroupList {
  /** @type {ReturnType<GroupList["row"]>[]} */
  rows = [];

  /** @param {import("./editor.js").Editor} editor */
  constructor(editor) {
    this.editor = editor;
    this.list = el("div", { class: "pf-group-list" });
    const add = button("Add group", () =>
      editor.edit((sketch) => (editor.group = addGroup(sketch))),
    );
    const heading = el(
      "div",
      { class: "pf-row" },
      el("b", {}, "Groups"),
      el("small", {}, "click a line to draw in it"),
      add,
    );
    this.element = el("div", {}, heading, this.list);
  }

  /** @param {number} at */
  row(at) {
    const { editor } = this;
    const pick = button("", () => editor.useGroup(at), { class: "pf-pen" });
    const name = nameInput(`Name of group ${at + 1}`, (text) =>
      editor.edit((sketch) => renameGroup(sketch, at, text)),
    );
    const size = el("small");
    const remove = button("✕", () => editor.edit((sketch) => removeGroup(sketch, at)));
    return {
      element: el("div", { class: "pf-row" }, pick, name, size, remove),
      pick,
      name,
      size,
      remove,
    };
  }

  show() {
    const { graph, sketch, group } = this.editor;
    resizeRows(this.rows, this.list, graph.groups.length, (at) => this.row(at));
    this.rows.forEach(({ pick, name, size, remove }, at) => {
      const style = graph.groups[at];
      if (pick.dataset.style !== JSON.stringify(style))
        pick.replaceChildren(groupSwatch(style), style.tag);
      pick.dataset.style = JSON.stringify(style);
      pick.ariaLabel = `Draw in ${style.name}`;
      remove.ariaLabel = remove.title = `Remove ${style.name} and its edges`;
      setPressed(pick, at === group);
      fillInput(name, style.name);
      size.textContent = count(sketch.edges.filter((edge) => edge[2] === at).length, "edge");
    });
  }
}
