/** The list of keys, which ? opens. */

import { el, showDialog } from "../dom.js";
import { table } from "./blocks.js";

const KEYS = [
  ["→ ←, Page Down and Up", "next and previous step; on the path, also the next stop"],
  ["] [", "next and previous Round, trial or part"],
  ["Home, End", "first and last step"],
  ["Space", "play or pause"],
  ["F, Esc", "start and end Present"],
  ["B or .", "blank the screen in Present"],
  ["+ − 0", "zoom in, zoom out, fit"],
  ["↓ ↑, Enter", "walk the edges of the graph, and choose one"],
  ["Tab", "reach a dotted word to see what it means, or a name to see where it is"],
  ["?", "this list"],
];

const WHERE = "Letters, signs and Space work once you have clicked or tabbed into the lesson.";

/** @param {HTMLElement} root @param {string[][]} keys */
export function showKeys(root, keys = KEYS) {
  showDialog(root, "Keys", table(["Key", "Does"], keys), el("p", {}, WHERE));
}
