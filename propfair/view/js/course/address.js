/**
 * The place in the course is all in the address, after the #. So links, a reload, Back and Forward
 * work on any host, and with no storage.
 */

import { ifAllowed } from "../storage.js";

/** Browsers refuse too many changes of the history, so after a burst they are slowed down. */
const PERIOD_MILLISECONDS = 30_000;
const MAX_BURST = 40;
const PAUSE_MILLISECONDS = 500;

/** @param {string} fields */
export function urlOf(fields) {
  return `${location.href.split("#")[0]}#${fields}`;
}

/** A page that was written into a frame, as with `srcdoc`, has no address that opens it. */
export function hasAddress() {
  return ["http:", "https:", "file:"].includes(location.protocol);
}

/** @param {string | null} text @returns {number | undefined} */
export function wholeNumber(text) {
  return /^\d{1,15}$/.test(text ?? "") ? Number(text) : undefined;
}

/** The reverse of `queryOf`. @param {URLSearchParams} fields @returns {Progress | undefined} */
export function progressIn(fields) {
  if (!fields.has("step") && !fields.has("at")) return undefined;
  const edges = (fields.get("edges") ?? "").split(".");
  return {
    step: wholeNumber(fields.get("step")) || 1,
    at: fields.get("at") ?? "",
    switches: (fields.get("show") ?? "").split(",").filter(Boolean),
    predict: fields.get("predict") === "1",
    edges: edges.flatMap((edge) => wholeNumber(edge) ?? []),
  };
}

export class Address {
  fields = location.hash.slice(1);
  /** When the history was lately changed. @type {number[]} */
  writes = [];
  /** @type {number | undefined} */
  timer;

  /** @param {() => void} onChange is called after Back, Forward or a typed address */
  constructor(onChange) {
    addEventListener("popstate", () => {
      clearTimeout(this.timer);
      this.fields = location.hash.slice(1);
      onChange();
    });
  }

  /** Add an entry to the history. @param {string} fields */
  push(fields) {
    if (location.hash.slice(1) !== this.fields) this.write("replaceState");
    this.fields = fields;
    this.write("pushState");
  }

  /** Change the present entry. @param {string} fields */
  replace(fields) {
    if (fields === this.fields) return;
    this.fields = fields;
    this.writes = this.writes.filter((time) => performance.now() - time < PERIOD_MILLISECONDS);
    clearTimeout(this.timer);
    if (this.writes.length < MAX_BURST) this.write("replaceState");
    else this.timer = setTimeout(() => this.write("replaceState"), PAUSE_MILLISECONDS);
  }

  /** @param {"pushState" | "replaceState"} method */
  write(method) {
    clearTimeout(this.timer);
    this.writes.push(performance.now());
    ifAllowed(() => history[method](null, "", urlOf(this.fields)));
  }
}
