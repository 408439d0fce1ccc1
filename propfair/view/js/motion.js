/** The one duration of a transition, and the one test of whether there may be any. */

/** In milliseconds. Style sheets use `var(--glide)`, which is the same. */
export const DURATION = 340;

/** Not if the user wants less motion, or while the player scrubs. @param {Element} element */
export function mayAnimate(element) {
  return !matchMedia("(prefers-reduced-motion: reduce)").matches && !element.closest(".pf-still");
}

/** Quick at first, so that a key is answered at once. @param {number} time from 0 to 1 */
export function ease(time) {
  return 1 - (1 - Math.max(0, Math.min(1, time))) ** 2;
}
