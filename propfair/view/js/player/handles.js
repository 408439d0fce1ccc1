/** α and β as handles on the share chart, for the pointer and the arrow keys. */

import { el } from "../dom.js";
import { asNumber } from "../fairness.js";

/** An equal share is this many steps, so that it can always be hit exactly. */
const STEPS = 10;
const KEY_PAUSE = 500;

/** @param {number} a @param {number} b @returns {number} */
function gcd(a, b) {
  return b ? gcd(b, a % b) : a;
}

/**
 * The nearest step that can be met: α stays at or below an equal share, and β at or above it.
 * @param {"alpha" | "beta"} which @param {number} share @param {number} groups
 */
export function snap(which, share, groups) {
  const whole = STEPS * groups;
  const [least, most] = which === "alpha" ? [0, STEPS] : [STEPS, whole];
  const steps = Math.max(least, Math.min(most, Math.round(share * whole)));
  const divisor = gcd(steps, whole);
  return steps % whole ? `${steps / divisor}/${whole / divisor}` : String(steps / whole);
}

export class BoundHandles {
  /** The share at the right end of the chart. */
  range = 1;
  moved = false;

  /**
   * @param {Bounds} bounds @param {number} groups
   * @param {(bounds: Bounds) => void} preview @param {(bounds: Bounds) => void} commit
   */
  constructor(bounds, groups, preview, commit) {
    this.bounds = bounds;
    this.groups = groups;
    this.preview = preview;
    this.commit = () => this.bounds !== bounds && commit(this.bounds);
    this.handles = { alpha: this.handle("alpha", "α"), beta: this.handle("beta", "β") };
    this.element = el("div", { class: "pf-handles" }, ...Object.values(this.handles));
  }

  /** @param {"alpha" | "beta"} which @param {string} symbol */
  handle(which, symbol) {
    const label = `Drag ${symbol}`;
    const handle = el(
      "span",
      {
        role: "slider",
        tabindex: 0,
        class: `pf-${which}`,
        "aria-label": label,
        title: label,
        "aria-valuemin": 0,
        "aria-valuemax": 1,
      },
      symbol,
    );
    /** @type {{ x: number, share: number } | undefined} */
    let from;
    handle.addEventListener("pointerdown", (event) => {
      handle.setPointerCapture(event.pointerId);
      from = { x: event.clientX, share: asNumber(this.bounds[which]) };
    });
    handle.addEventListener("pointermove", ({ clientX }) => {
      if (from && clientX !== from.x)
        this.set(which, from.share + (this.range * (clientX - from.x)) / this.element.clientWidth);
    });
    handle.addEventListener("lostpointercapture", () => {
      from = undefined;
      // The arrow keys go back to stepping.
      /** @type {HTMLElement | null} */ (handle.closest(".pf"))?.focus({ preventScroll: true });
      this.commit();
    });
    handle.addEventListener("keydown", (event) => {
      const way = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
      if (!way) return;
      event.preventDefault();
      this.set(which, asNumber(this.bounds[which]) + way / (STEPS * this.groups));
      clearTimeout(this.pause);
      this.pause = setTimeout(this.commit, KEY_PAUSE);
    });
    return handle;
  }

  /** @param {"alpha" | "beta"} which @param {number} share */
  set(which, share) {
    const bounds = { ...this.bounds, [which]: snap(which, share, this.groups) };
    // Typed bounds may lie on the wrong side of an equal share, and α must not pass β.
    if (asNumber(bounds.alpha) > asNumber(bounds.beta))
      bounds.alpha = bounds.beta = snap("alpha", 1, this.groups);
    this.moved = true;
    this.preview((this.bounds = bounds));
  }

  /** @param {number} range */
  place(range) {
    this.range = range;
    for (const which of /** @type {const} */ (["alpha", "beta"])) {
      const share = asNumber(this.bounds[which]);
      this.handles[which].style.left = `${Math.min(100, (100 * share) / range)}%`;
      this.handles[which].setAttribute("aria-valuenow", share.toFixed(3));
      this.handles[which].setAttribute("aria-valuetext", this.bounds[which]);
    }
  }
}
