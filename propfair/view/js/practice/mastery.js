/** Which problems this browser has tried, and how many of them were right at the first try. */

import { ifAllowed } from "../storage.js";

const KEY = "propfair.practice.1";
export const RIGHT_TO_MASTER = 3;

/** @typedef {{ tried: number[], right: number }} Tally */

/** It stands in for the storage where that is forbidden or full. @type {Record<string, Tally> | undefined} */
let unsaved;

/** Another tab may have added to it, so it is read each time. @returns {Record<string, Tally>} */
function stored() {
  return unsaved ?? { ...ifAllowed(() => JSON.parse(localStorage.getItem(KEY) ?? "{}")) };
}

/** @param {string} kind @returns {Tally} */
export function tallyOf(kind) {
  const { tried, right } = stored()[kind] ?? {};
  return { tried: Array.isArray(tried) ? tried : [], right: Number.isInteger(right) ? right : 0 };
}

/** @param {string} kind */
export function isMastered(kind) {
  return tallyOf(kind).right >= RIGHT_TO_MASTER;
}

/**
 * Only a problem's first try counts, and nothing lowers the count.
 * @param {string} kind @param {number} seed @param {boolean} isRight
 */
export function noteTry(kind, seed, isRight) {
  const { tried, right } = tallyOf(kind);
  if (tried.includes(seed)) return;
  const all = { ...stored(), [kind]: { tried: [...tried, seed], right: right + Number(isRight) } };
  const saved = ifAllowed(() => (localStorage.setItem(KEY, JSON.stringify(all)), true));
  unsaved = saved ? undefined : all;
}

export function clearMastery() {
  unsaved = undefined;
  ifAllowed(() => localStorage.removeItem(KEY));
}
