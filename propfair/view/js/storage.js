/** Saved graphs in the browser: this tab's current one, and the latest drawings of any tab. */

const CURRENT = "propfair.current";
const DRAWINGS = "propfair.drawings";
const MOST_DRAWINGS = 5;

/** Storage may be full or forbidden, and the app works without it. @template T @param {() => T} use */
function ifAllowed(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** @returns {string} */
export function keptCurrent() {
  return ifAllowed(() => sessionStorage.getItem(CURRENT)) ?? "";
}

/** @param {string} saved */
export function keepCurrent(saved) {
  ifAllowed(() => {
    sessionStorage.removeItem(CURRENT);
    if (saved) sessionStorage.setItem(CURRENT, saved);
  });
}

/** Oldest first. @returns {{ title: string }[]} */
export function keptDrawings() {
  const kept = ifAllowed(() => JSON.parse(localStorage.getItem(DRAWINGS) ?? "[]"));
  return Array.isArray(kept) ? kept : [];
}

/** @param {{ title: string }} drawing in the saved format */
export function keepDrawing(drawing) {
  const others = keptDrawings().filter((other) => other?.title !== drawing.title);
  const latest = [...others, drawing].slice(-MOST_DRAWINGS);
  ifAllowed(() => localStorage.setItem(DRAWINGS, JSON.stringify(latest)));
  keepCurrent(JSON.stringify(drawing));
}
