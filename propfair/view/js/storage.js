/** What the browser keeps: this tab's graph and progress, and the latest drawings of any tab. */

/** @typedef {import("./editor/edits.js").Sketch} Sketch */

const CURRENT = "propfair.current";
const DRAWINGS = "propfair.drawings";
const PROGRESS = "propfair.progress.";
const ENTRY = "propfair.entry.";
const MAX_DRAWINGS = 12;

/** Storage may be full or forbidden, and the app works without it. @template T @param {() => T} use */
export function ifAllowed(use) {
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

/** Oldest first. @returns {Sketch[]} */
export function storedDrawings() {
  const kept = ifAllowed(() => JSON.parse(localStorage.getItem(DRAWINGS) ?? "[]"));
  return Array.isArray(kept) ? kept.filter((drawing) => drawing?.title) : [];
}

/** The drawing that a new one would push out. @param {string} title of the new one */
export function drawingToDrop(title) {
  const titles = storedDrawings().map((drawing) => drawing.title);
  return titles.length >= MAX_DRAWINGS && !titles.includes(title) ? titles[0] : undefined;
}

/**
 * Store an edit. If another tab has changed the drawing of this title, both versions are kept,
 * and ours gets a new title.
 * @param {Sketch} drawing in the saved format
 * @param {(stored: Sketch) => boolean} isOurs whether the edit started from this stored drawing
 * @param {string} [drop] a drawing that the user was told would go
 */
export function storeDrawing(drawing, isOurs, drop) {
  const stored = storedDrawings();
  const sameTitle = stored.find((other) => other.title === drawing.title);
  let { title } = drawing;
  if (sameTitle && !isOurs(sameTitle)) {
    const base = title.replace(/ \(\d+\)$/, "");
    for (let copy = 2; stored.some((other) => other.title === title); copy++)
      title = `${base} (${copy})`;
  }
  const others = stored.filter((other) => other.title !== title && other.title !== drop);
  const ours = { ...drawing, title };
  const saved = ifAllowed(() => {
    localStorage.setItem(DRAWINGS, JSON.stringify([...others, ours]));
    return true;
  });
  storeCurrent(JSON.stringify(ours));
  return { title, saved: Boolean(saved) };
}

/** @typedef {Progress & { id: string, arrival?: string }} StoredProgress */

/** Where this tab left a page's lesson. @param {string} page @returns {StoredProgress | undefined} */
export function storedProgress(page) {
  return ifAllowed(() => JSON.parse(sessionStorage.getItem(PROGRESS + page) ?? "")) ?? undefined;
}

/** Where this entry of the tab's history was left. @param {string} id of the trace @returns {Progress | undefined} */
export function progressAtEntry(id) {
  return ifAllowed(() => JSON.parse(sessionStorage.getItem(entryKey(id)) ?? "")) ?? undefined;
}

/** @param {string} page @param {StoredProgress} progress */
export function storeProgress(page, progress) {
  ifAllowed(() => {
    for (const key of [PROGRESS + page, entryKey(progress.id)])
      sessionStorage.setItem(key, JSON.stringify(progress));
  });
}

/**
 * An entry of the history holds only a name, since browsers limit how often it may be changed.
 * @param {string} id of the trace
 */
function entryKey(id) {
  if (!history.state?.propfair)
    history.replaceState({ ...history.state, propfair: Math.random().toString(36).slice(2) }, "");
  return `${ENTRY}${history.state.propfair}.${id}`;
}
