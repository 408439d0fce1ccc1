/** A new trace gets a new player, which takes over what the user had set up in the old one. */

/** @typedef {import("./player.js").Player} Player */

/** @param {Element | null} control */
function labelOf(control) {
  return control?.ariaLabel || control?.textContent;
}

/**
 * Call this before the old player is destroyed. It returns what to do with the new one.
 * @param {Player} before @returns {(player: Player) => void}
 */
export function handOver(before) {
  const camera = before.canvas.cameraMoved && before.canvas.camera;
  const focused = before.root.contains(document.activeElement) && document.activeElement;
  const label = focused && labelOf(focused);
  return (player) => {
    const [old, { trace }] = [before.trace, player];
    player.controls.speed.value = before.controls.speed.value;
    const sameGraph = old.graphId === trace.graphId && old.place?.name === trace.place?.name;
    const sameLesson = sameGraph && old.title === trace.title;
    const picks = sameLesson && !trace.rounds ? before.quiz.picks : [];
    const sameWidget = sameGraph && old.widget?.kind === trace.widget?.kind;
    // New bounds are tried out on the step at which they were moved.
    const keepsPlace = sameLesson && (trace.place || before.chart.handles?.moved);
    player.switches.set((key, on) => on || before.switchedOn.has(key));
    player.resume({
      ...(keepsPlace ? before.progress : player.progress),
      switches: [...player.switchedOn],
      predict: before.quiz.on,
      edges: sameWidget && before.widget.picks ? [...before.widget.picks.edges] : picks,
    });
    if (sameGraph && camera) player.canvas.moveCamera(camera);
    if (!focused) return;
    const controls = /** @type {NodeListOf<HTMLElement>} */ (
      player.root.querySelectorAll("button, [role=slider]")
    );
    [...controls].find((control) => labelOf(control) === label)?.focus();
    if (!player.root.contains(document.activeElement)) player.root.focus({ preventScroll: true });
  };
}
