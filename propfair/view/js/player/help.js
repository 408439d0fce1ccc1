/** The list of keys, which ? opens. */

import { button, el } from "../dom.js";
import { table } from "./blocks.js";

const KEYS = [
  ["→ ←, Page Down and Up", "next and previous step; on the path, also the next stop"],
  ["] [", "next and previous Round, trial or part"],
  ["Home, End", "first and last step"],
  ["Space", "play or pause"],
  ["F, Esc", "start and end Present"],
  ["B or .", "blank the screen in Present"],
  ["+ − 0", "zoom in, zoom out, fit"],
  ["↓ ↑, Enter", "walk the edges and choose one, wherever edges can be clicked"],
  ["Tab", "reach a dotted word, to see what it means"],
  ["?", "this list"],
];

/** @param {HTMLElement} root @param {string[][]} keys */
export function showKeys(root, keys = KEYS) {
  const dialog = el(
    "dialog",
    { class: "pf-keys", role: "dialog", "aria-label": "Keys", onclose: () => dialog.remove() },
    table(["Key", "Does"], keys),
    button("Close", () => dialog.close()),
  );
  root.append(dialog);
  dialog.showModal();
}
