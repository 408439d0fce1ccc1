/**
 * Build an element. Strings become text nodes, so users' text is never read as HTML.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, any>} attributes `onclick` and the like add listeners
 * @param {(Node | string | null | false)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value);
  }
  for (const child of children) if (child) element.append(child);
  return element;
}

/**
 * @param {string} text
 * @param {() => void} onclick
 * @param {Record<string, any>} attributes
 */
export function button(text, onclick, attributes = {}) {
  return el("button", { type: "button", onclick, ...attributes }, text);
}

/**
 * A picture-only button.
 * @param {string} label
 * @param {string} path an SVG path in a 24 × 24 box
 * @param {() => void} onclick
 * @param {string} key the shortcut to mention
 */
export function iconButton(label, path, onclick, key = "") {
  const title = key ? `${label} (${key})` : label;
  const made = button("", onclick, { "aria-label": label, title, class: "pf-icon" });
  made.append(svg("svg", { viewBox: "0 0 24 24", "aria-hidden": true }, svg("path", { d: path })));
  return made;
}

/**
 * @param {string} tag
 * @param {Record<string, any>} attributes
 * @param {(Node | string)[]} children
 */
export function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value != null) element.setAttribute(name, value);
  }
  for (const child of children) element.append(child);
  return element;
}

/**
 * A button that opens a box, which Escape, or a click or the focus elsewhere, closes.
 * @param {HTMLElement} root @param {string} label @param {(Node | false)[]} content
 */
export function dropdown(root, label, ...content) {
  const summary = el("summary", {}, label);
  const menu = el("details", { class: "pf-menu" }, summary, el("div", {}, ...content));
  menu.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || !menu.open) return;
    event.stopPropagation();
    menu.open = false;
    summary.focus();
  });
  for (const type of ["pointerdown", "focusin"]) {
    const closeIfOutside = (/** @type {Event} */ { target }) => {
      if (!menu.contains(/** @type {Node} */ (target))) menu.open = false;
    };
    root.addEventListener(type, closeIfOutside, true);
  }
  return menu;
}

/** @param {HTMLElement} root @param {string} title @param {(Node | false)[]} content */
export function showDialog(root, title, ...content) {
  const close = button("Close", () => dialog.close());
  const dialog = el(
    "dialog",
    { class: "pf-dialog", role: "dialog", "aria-label": title, onclose: () => dialog.remove() },
    el("div", { class: "pf-dialog-title" }, el("b", {}, title), close),
    ...content,
  );
  root.append(dialog);
  dialog.showModal();
  return dialog;
}

let lastId = 0;

/** @param {string} name */
export function uniqueId(name) {
  return `pf-${name}-${++lastId}`;
}

/** @param {Element} element @param {boolean} pressed */
export function setPressed(element, pressed) {
  element.setAttribute("aria-pressed", String(pressed));
}

/** Scroll the item's own list, never the page. @param {HTMLElement} item @param {Element} list */
export function reveal(item, list) {
  const [inner, outer] = [item.getBoundingClientRect(), list.getBoundingClientRect()];
  list.scrollTop += Math.min(0, inner.top - outer.top) + Math.max(0, inner.bottom - outer.bottom);
  list.scrollLeft += Math.min(0, inner.left - outer.left) + Math.max(0, inner.right - outer.right);
}

/** @param {Event} event */
export function isTyping(event) {
  const target = /** @type {Element} */ (event.target);
  return Boolean(
    target.closest("input:not([type=range], [type=checkbox]), textarea, select, [role=dialog]"),
  );
}

/**
 * A shortcut of one character is for the component that has the focus, so that speech input or a
 * slip of the hand elsewhere on the page does nothing.
 * @param {KeyboardEvent} event @param {HTMLElement} root
 */
export function isCharacterElsewhere({ key, target }, root) {
  return key.length === 1 && !root.contains(/** @type {Node} */ (target));
}

/** @param {number} number @param {string} noun */
export function count(number, noun, plural = `${noun}s`) {
  // The first use of a locale loads its data, which would delay the first paint.
  const digits = number < 1000 ? number : number.toLocaleString("en");
  return `${digits} ${number === 1 ? noun : plural}`;
}

/** @param {string} text @param {number} most */
export function shorten(text, most) {
  const letters = [...text];
  return letters.length <= most ? text : `${letters.slice(0, most - 1).join("")}…`;
}

export function hasOnlyTouch() {
  return matchMedia("(hover: none) and (pointer: coarse)").matches;
}
