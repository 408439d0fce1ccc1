/** The player's keys. A presenter's clicker sends Page Up and Down, F5, and B or a period. */

import { isCharacterElsewhere, isTyping } from "../dom.js";
import { showKeys } from "./help.js";
import { isPresenting, presentingKeys } from "../presenting.js";

let lastKey = "";

/** @param {import("./player.js").Player} player @param {KeyboardEvent} event */
export function handleKey(player, event) {
  if (!player.root.isConnected) return;
  const target = /** @type {HTMLElement} */ (event.target);
  const foreign = !player.root.contains(target);
  const leaving = foreign && event.key === "ArrowRight" && isDoneWith(target);
  lastKey = event.key;
  if (event.ctrlKey || event.metaKey || event.altKey || (isTyping(event) && !leaving)) return;
  if (foreign && target.closest("[role=radiogroup], [role=listbox], [role=menu]")) return;
  if (target.matches("[role=slider], .pf-slider input") && event.key.startsWith("Arrow")) return;
  if (isCharacterElsewhere(event, player.root) && !isPresenting()) return;
  if (event.key === "Escape" && target.closest(".pf-menu[open]")) return;
  const onControl = Boolean(target.closest("button, a, summary, input"));
  const action = actionFor(player, event, onControl);
  if (!action) return;
  event.preventDefault();
  event.stopPropagation();
  if (leaving || (foreign && !onControl)) player.root.focus({ preventScroll: true });
  action();
  // A step may remove what had the focus.
  if (document.activeElement === document.body) player.root.focus({ preventScroll: true });
}

/** A toolbar field keeps the focus after a choice, when → is meant for the lesson. @param {HTMLElement} field */
function isDoneWith(field) {
  if (!field.matches("input") || field.closest("[role=dialog]")) return false;
  return field.ariaExpanded === "false" || lastKey === "Enter";
}

/**
 * @param {import("./player.js").Player} player @param {KeyboardEvent} event
 * @param {boolean} onControl whether Space and Enter belong to a focused control
 */
function actionFor(player, { key, shiftKey, repeat, target }, onControl) {
  const { controls, canvas, graphView } = player;
  // Some clickers send ↑ and ↓, so in Present these walk the edges only from the graph itself.
  const walks = target === canvas.surface || (player.edgeHandler && !isPresenting());
  // A key that is held down must not rush through the whole path.
  const [next, back] = [() => player.next(!repeat), () => player.back(!repeat)];
  /** @type {Record<string, () => void>} */
  const moves = {
    ArrowRight: () => (shiftKey ? player.jump(1) : next()),
    ArrowLeft: () => (shiftKey ? player.jump(-1) : back()),
    PageDown: next,
    PageUp: back,
    "]": () => player.jump(1),
    "[": () => player.jump(-1),
    Home: () => player.goToStep(0),
    End: () => player.last(),
  };
  if (key in moves) return () => controls.by(moves[key]);
  /** @type {Record<string, () => void>} */
  const others = {
    ...presentingKeys(),
    "?": () => showKeys(player.root),
    "+": () => canvas.zoom(1.3),
    "-": () => canvas.zoom(1 / 1.3),
    0: () => graphView.fit(),
    ...(!onControl && { " ": () => controls.toggle() }),
    ...(isPresenting() && {
      ArrowDown: () => controls.by(moves.PageDown),
      ArrowUp: () => controls.by(moves.PageUp),
    }),
    ...(walks && {
      ArrowDown: () => graphView.moveCursor(1),
      ArrowUp: () => graphView.moveCursor(-1),
      ...(!onControl && { Enter: () => (player.pick(player.cursor), graphView.sayCursor()) }),
    }),
  };
  return others[key];
}
