/** The stops that were finished, and the last place on the path. The browser keeps them. */

import { ifAllowed } from "../storage.js";

const KEY = "propfair.path";
const VERSION = 1;

/** @typedef {{ stop: string, at: string, step: number }} PathPlace */
/** @typedef {{ finished: string[], last?: PathPlace }} PathRecord */

/** A record that is damaged, or of another version, counts as none. @returns {PathRecord} */
export function pathRecord() {
  const kept = ifAllowed(() => JSON.parse(localStorage.getItem(KEY) ?? ""));
  if (kept?.version !== VERSION || !Array.isArray(kept.finished)) return { finished: [] };
  const { stop, at, step } = kept.last ?? {};
  const isPlace = typeof stop === "string" && typeof at === "string" && Number.isInteger(step);
  return { finished: kept.finished, last: isPlace ? { stop, at, step } : undefined };
}

/** @param {Place} place @param {Progress} progress @param {boolean} atEnd */
export function notePlace({ name, previous, next, stops }, { step, at }, atEnd) {
  const record = pathRecord();
  const finished = new Set(record.finished);
  if (atEnd) finished.add(name);
  // The last stop is the editor, which has no last step. It is finished by going on from it.
  if (!next && previous) finished.add(previous);
  const isMain = stops.some(([stop]) => stop === name);
  const last = isMain ? { stop: name, at, step } : record.last;
  const text = JSON.stringify({ version: VERSION, finished: [...finished], last });
  ifAllowed(() => localStorage.setItem(KEY, text));
}

export function forgetPath() {
  ifAllowed(() => localStorage.removeItem(KEY));
}

/**
 * Where to go on: at the last place or, if its stop is finished, at the next one that is not.
 * Nothing, if the path has not been begun or is all done.
 * @param {PathRecord} record @param {string[]} names of the stops, in order
 * @returns {PathPlace | undefined}
 */
export function placeToContinue({ finished, last }, names) {
  const at = names.indexOf(last?.stop ?? "");
  if (!last || at < 0) return undefined;
  if (!finished.includes(last.stop)) return last;
  const stop = [...names.slice(at), ...names].find((name) => !finished.includes(name));
  return stop ? { stop, at: "", step: 0 } : undefined;
}
