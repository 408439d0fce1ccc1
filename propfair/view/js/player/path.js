/** The stops of the path with their ticks: as dots around the progress bar, and as a list. */

import { el } from "../dom.js";
import { pathRecord } from "./path-record.js";

/** @typedef {NonNullable<Host["go"]>} Go */

/** @param {number} at @param {boolean} finished */
function dot(at, finished) {
  const attributes = { class: "pf-dot", "data-finished": finished, "aria-hidden": true };
  return el("span", attributes, finished ? "✓" : String(at + 1));
}

/** @param {{ name?: string, stops: Place["stops"] }} place @param {Go} go */
export function stopList({ name: here, stops }, go) {
  const { finished } = pathRecord();
  const items = stops.map(([name, title], at) => {
    const done = finished.includes(name);
    const attributes = {
      type: "button",
      "aria-label": `Stop ${at + 1}: ${title}${done ? ", finished" : ""}`,
      "aria-current": name === here && "step",
      onclick: () => go(name),
    };
    return el("li", {}, el("button", attributes, dot(at, done), title));
  });
  return el("ol", { class: "pf-stops", "aria-label": "Stops" }, ...items);
}

/** The progress bar lies after the dot of its stop. The menu's list does the same by keyboard. */
export class PathDots {
  before = el("span", { class: "pf-dots" });
  after = el("span", { class: "pf-dots" });
  shown = "";

  /** @param {Place} place @param {string} title of the lesson @param {Host["go"]} go */
  constructor(place, title, go) {
    this.place = place;
    this.go = go;
    const { stops } = place;
    const indexOf = (/** @type {string | null} */ name) => stops.findIndex(([s]) => s === name);
    this.here = indexOf(place.name);
    this.label =
      this.here < 0 ? title : `Stop ${this.here + 1} of ${stops.length}: ${stops[this.here][1]}`;
    this.split = 1 + (this.here < 0 ? indexOf(place.previous) : this.here);
  }

  /** @param {boolean} atEnd */
  show(atEnd) {
    const { name: here, previous, next, stops } = this.place;
    const finished = [...pathRecord().finished, atEnd && here, !next && previous];
    const done = stops.map(([name]) => finished.includes(name));
    if (String(done) === this.shown) return;
    this.shown = String(done);
    const dots = stops.map(([name, title], at) => {
      const made = Object.assign(dot(at, done[at]), { title, onclick: () => this.go?.(name) });
      made.classList.toggle("pf-here", at === this.here);
      return made;
    });
    this.before.replaceChildren(...dots.slice(0, this.split));
    this.after.replaceChildren(...dots.slice(this.split));
  }
}
