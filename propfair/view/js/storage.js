/** What the browser keeps: this tab's graph and places, and the latest drawings of any tab. */

const CURRENT = "propfair.current";
const DRAWINGS = "propfair.drawings";
const PLACE = "propfair.place.";
const MAX_DRAWINGS = 5;

/** Storage may be full or forbidden, and the app works without it. @template T @param {() => T} use */
function ifAllowed(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** @returns {string} */
export function storedCurrent() {
  return ifAllowed(() => sessionStorage.getItem(CURRENT)) ?? "";
}

/** @param {string} saved */
export function storeCurrent(saved) {
  ifAllowed(() => {
    sessionStorage.removeItem(CURRENT);
    if (saved) sessionStorage.setItem(CURRENT, saved);
  });
}

/** Oldest first. @returns {{ title: string }[]} */
export function storedDrawings() {
  const kept = ifAllowed(() => JSON.parse(localStorage.getItem(DRAWINGS) ?? "[]"));
  return Array.isArray(kept) ? kept : [];
}

/** @param {{ title: string }} drawing in the saved format */
export function storeDrawing(drawing) {
  const others = storedDrawings().filter((other) => other?.title !== drawing.title);
  const latest = [...others, drawing].slice(-MAX_DRAWINGS);
  ifAllowed(() => localStorage.setItem(DRAWINGS, JSON.stringify(latest)));
  storeCurrent(JSON.stringify(drawing));
}

/** @typedef {{ id: string, step: number, switches: string[], edges?: number[] }} Progress */

/** Where this tab left a page's lesson. @param {string} page @returns {Progress | undefined} */
export function storedProgress(page) {
  return ifAllowed(() => JSON.parse(sessionStorage.getItem(PLACE + page) ?? "")) ?? undefined;
}

/** @param {string} page @param {Progress} place */
export function storeProgress(page, place) {
  ifAllowed(() => sessionStorage.setItem(PLACE + page, JSON.stringify(place)));
}
