/**
 * Present mode. It belongs to the whole document, so it lasts from one page to the next.
 * The document gets the event "pf-present" when it starts or ends.
 */

import { button } from "./dom.js";

const CLASS = "pf-presenting";

export function isPresenting() {
  return document.documentElement.classList.contains(CLASS);
}

export function togglePresenting() {
  if (isPresenting()) return endPresenting();
  document.documentElement.classList.add(CLASS);
  document.dispatchEvent(new Event("pf-present"));
  // Where full screen is refused, the style sheet still fills the window.
  document.documentElement.requestFullscreen?.().catch(() => undefined);
  document.onfullscreenchange = () => document.fullscreenElement || endPresenting();
}

export function endPresenting() {
  document.documentElement.classList.remove(CLASS, "pf-blank");
  document.dispatchEvent(new Event("pf-present"));
  if (document.fullscreenElement) document.exitFullscreen();
}

export function presentButton() {
  return button("Present", togglePresenting, { title: "Full screen (F)" });
}

/** The keys of a presenter's clicker, other than those that step. @returns {Record<string, () => void>} */
export function presentingKeys() {
  const blank = () => void document.documentElement.classList.toggle("pf-blank");
  const during = { Escape: endPresenting, F5: () => {}, b: blank, ".": blank };
  return { f: togglePresenting, ...(isPresenting() && during) };
}
