/** Under the canvas: rename, recolor or delete what is selected. */

import { button, el } from "../dom.js";
import { renameVertex } from "./edits.js";
import { fillInput, fillSelect, nameInput } from "./rows.js";

export class Inspector {
  /** @param {import("./editor.js").Editor} editor */
  constructor(editor) {
    this.editor = editor;
    const choose = () =>
      editor.select({
        vertex: this.vertex.selectedIndex ? this.vertex.selectedIndex - 1 : undefined,
      });
    this.vertex = el("select", { "aria-label": "Selected vertex", onchange: choose });
    this.name = nameInput("Vertex name", (text) => {
      const { vertex } = editor.selected;
      if (vertex !== undefined) editor.edit((sketch) => renameVertex(sketch, vertex, text));
    });
    this.group = el("select", {
      "aria-label": "Group of the selected edge",
      onchange: () => editor.useGroup(this.group.selectedIndex),
    });
    this.label = el("span");
    this.remove = button("Delete", () => editor.remove(editor.selected));
    this.element = el(
      "div",
      { class: "pf-row pf-inspector" },
      this.vertex,
      this.label,
      this.name,
      this.group,
      this.remove,
    );
  }

  startRenaming() {
    if (this.name.hidden) return;
    this.name.focus();
    this.name.select();
  }

  show() {
    const { sketch, graph, selected } = this.editor;
    const { vertex, edge } = selected;
    fillSelect(
      this.vertex,
      ["Select a vertex", ...sketch.vertices.map(({ name }) => name)],
      (vertex ?? -1) + 1,
    );
    this.name.hidden = vertex === undefined;
    this.group.hidden = edge === undefined;
    this.remove.hidden = this.name.hidden && this.group.hidden;
    this.label.textContent = "or choose a vertex or an edge to rename, recolor or delete it";
    if (vertex !== undefined) {
      this.label.textContent = "Rename:";
      fillInput(this.name, sketch.vertices[vertex].name);
    } else if (edge !== undefined) {
      this.label.textContent = `Edge ${graph.name(edge)} is in`;
      fillSelect(this.group, sketch.groups, sketch.edges[edge][2]);
    }
  }
}
