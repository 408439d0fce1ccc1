/** Keeps each edit in the browser without overwriting another tab's work. */

import { drawingToDrop, storeDrawing, storedDrawings } from "../storage.js";

/** @typedef {import("./edits.js").Sketch} Sketch */

/** Positions are left out, since dragging a vertex in a lesson changes them too. @param {Sketch} sketch */
function structure({ groups, vertices, edges }) {
  return JSON.stringify([groups, vertices?.map(({ name }) => name), edges]);
}

export class Autosave {
  /** What the browser held under our title after our last edit. */
  lastStored = "";

  /** @param {Sketch} opened @param {string} title */
  constructor(opened, title) {
    this.opened = structure(opened);
    this.title = title;
    this.toDrop = drawingToDrop(title);
    /** What the user should know about the storage. */
    this.warning = this.toDrop
      ? `This browser has no room for another drawing. Your first edit will drop the oldest, “${this.toDrop}”. To keep that one, choose it under Graph and save it as a file.`
      : "";
  }

  /** @param {Sketch} drawing @returns {Sketch} under the title that it got */
  save(drawing) {
    const isOurs = (/** @type {Sketch} */ stored) =>
      this.lastStored
        ? JSON.stringify(stored) === this.lastStored
        : structure(stored) === this.opened;
    const { title, saved } = storeDrawing({ ...drawing, title: this.title }, isOurs, this.toDrop);
    if (this.toDrop) this.warning = `The oldest drawing, “${this.toDrop}”, was dropped.`;
    if (title !== this.title) {
      this.warning = `Another tab has its own “${this.title}”. Both are kept, and this one is now “${title}”.`;
    }
    if (!saved)
      this.warning = "This browser cannot keep the drawing. Use Save to keep it as a file.";
    this.lastStored = JSON.stringify(storedDrawings().find((other) => other.title === title)) ?? "";
    [this.title, this.toDrop] = [title, undefined];
    return { ...drawing, title };
  }
}
