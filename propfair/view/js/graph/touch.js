/** One finger scrolls the page or taps an edge; two fingers move and zoom the graph. */

import { distance, toGraph } from "./geometry.js";

/** @param {import("./canvas.js").Canvas} canvas */
export function listenForTouch(canvas) {
  const { box } = canvas;
  let touched = false;
  /** @type {{ anchor: Point, spread: number, scale: number } | undefined} */
  let pinch;
  /** @param {TouchList} touches */
  const measure = (touches) => {
    const [a, b] = [canvas.pointOf(touches[0]), canvas.pointOf(touches[1])];
    return { middle: { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 }, spread: distance(a, b) || 1 };
  };
  // vis-network would pan with one finger, so it never hears of touches.
  for (const type of /** @type {const} */ ([
    "pointerdown",
    "pointermove",
    "pointerup",
    "pointercancel",
  ])) {
    box.addEventListener(
      type,
      (event) => {
        touched = event.pointerType === "touch";
        if (touched) event.stopPropagation();
      },
      { capture: true },
    );
  }
  for (const type of /** @type {const} */ ([
    "touchstart",
    "touchmove",
    "touchend",
    "touchcancel",
  ])) {
    box.addEventListener(
      type,
      (event) => {
        event.stopPropagation();
        if (event.touches.length !== 2) return void (pinch = undefined);
        if (event.cancelable) event.preventDefault();
        const [{ middle, spread }, { camera }] = [measure(event.touches), canvas];
        pinch ??= { anchor: toGraph(middle, camera), spread, scale: camera.scale };
        const scale = (pinch.scale * spread) / pinch.spread;
        const offset = toGraph(middle, { ...camera, scale, center: { x: 0, y: 0 } });
        canvas.moveCamera({
          scale,
          center: { x: pinch.anchor.x - offset.x, y: pinch.anchor.y - offset.y },
        });
      },
      { capture: true, passive: false },
    );
  }
  box.addEventListener("click", (event) => {
    if (!touched) return;
    const edge = canvas.edgeAt(canvas.pointOf(event), 22);
    canvas.describeAt(canvas.pointOf(event));
    if (edge !== undefined) canvas.onEdgeClick(edge);
  });
}

/** Where the page scrolls, the wheel scrolls it, and zooms only with Ctrl. @param {HTMLElement} box */
export function leaveWheelToPage(box) {
  /** @param {Element | null} element @returns {boolean} */
  const scrolls = (element) => {
    if (!element) return false;
    const may = !element.parentElement || getComputedStyle(element).overflowY === "auto";
    const overflows = element.scrollHeight > element.clientHeight + 1;
    return (may && overflows) || scrolls(element.parentElement);
  };
  box.addEventListener(
    "wheel",
    (event) => {
      if (!event.ctrlKey && scrolls(box)) event.stopPropagation();
    },
    { capture: true, passive: true },
  );
}
