/** Lists that are updated in place, so that the keyboard's focus stays where it is. */

import { el } from "../dom.js";

/**
 * @template {{ element: HTMLElement }} Row
 * @param {Row[]} rows @param {Element} parent @param {number} wanted @param {(at: number) => Row} make
 */
export function resizeRows(rows, parent, wanted, make) {
  while (rows.length > wanted) rows.pop()?.element.remove();
  while (rows.length < wanted) {
    rows.push(make(rows.length));
    parent.append(rows[rows.length - 1].element);
  }
}

/** @param {HTMLSelectElement} select @param {string[]} names @param {number} chosen */
export function fillSelect(select, names, chosen) {
  const shown = [...select.options].map((option) => option.textContent);
  if (shown.length !== names.length || shown.some((name, at) => name !== names[at])) {
    select.replaceChildren(...names.map((name) => el("option", {}, name)));
  }
  select.selectedIndex = chosen;
}

/** Show a value, unless the user is in the middle of typing another. @param {HTMLInputElement} input @param {string} value */
export function fillInput(input, value) {
  if (!input.dataset.typing) input.value = value;
}

/** @param {string} label @param {(text: string) => void} commit */
export function nameInput(label, commit) {
  const input = el("input", { "aria-label": label, autocomplete: "off", spellcheck: "false" });
  input.addEventListener("input", () => (input.dataset.typing = "yes"));
  input.addEventListener("blur", () => delete input.dataset.typing);
  input.addEventListener("change", () => {
    delete input.dataset.typing;
    commit(input.value);
  });
  return input;
}
