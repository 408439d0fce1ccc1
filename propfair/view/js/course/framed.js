/** A learning platform shows the course in a frame, whose sandbox may forbid storage and more. */

import { ifAllowed } from "../storage.js";

/** Printing, downloads and new tabs. A frame cannot ask whether it is allowed them. */
const MAY_BE_FORBIDDEN = ".pf-sheet button, .pf-download, a[target=_blank]";

export function isFramed() {
  return window.top !== window;
}

/** Where storage is forbidden, keep progress in memory. @returns {boolean} whether it is */
export function standInForStorage() {
  if (ifAllowed(() => localStorage.length >= 0)) return false;
  /** @type {Map<string, string>} */
  const items = new Map();
  /** @type {Pick<Storage, "getItem" | "setItem" | "removeItem">} */
  const value = {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, text) => items.set(key, text),
    removeItem: (key) => items.delete(key),
  };
  Object.defineProperty(window, "localStorage", { value });
  return true;
}

/** A forbidden control fails in silence, so say what to do then. @param {(text: string) => void} tell */
export function explainRefusals(tell) {
  document.addEventListener("click", ({ target }) => {
    const control = target instanceof Element && target.closest(MAY_BE_FORBIDDEN);
    if (!control) return;
    const way = control instanceof HTMLAnchorElement ? control.href : "the course";
    tell(`If nothing happened, the site around this frame forbids it. Open ${way} in a new tab.`);
  });
}
