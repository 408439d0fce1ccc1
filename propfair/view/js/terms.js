/** Terms that explain themselves on hover, focus or tap. The glossary is in lessons/glossary.py. */

import { el } from "./dom.js";

/** The same rule as `with_definitions` in Python. @param {Record<string, string>} glossary */
export function termSplitter(glossary) {
  const forms = Object.keys(glossary).sort((a, b) => b.length - a.length);
  const isWord = (/** @type {string} */ form) => /^[ -~]+$/.test(form);
  const either = (/** @type {string[]} */ some) => some.join("|") || "(?!)";
  const [words, symbols] = [
    either(forms.filter(isWord)),
    either(forms.filter((form) => !isWord(form))),
  ];
  const pattern = new RegExp(`((?<![A-Za-z])(?:${words})(?![A-Za-z0-9])|${symbols})`);
  /**
   * @param {string} text @param {Set<string>} seen the definitions that were given already
   * @returns {[string, string | null][]}
   */
  return (text, seen = new Set()) =>
    text.split(pattern).flatMap((piece, at) => {
      const definition = at % 2 && !seen.has(glossary[piece]) ? glossary[piece] : null;
      if (definition) seen.add(definition);
      return piece ? [[piece, definition]] : [];
    });
}

/** Mark the first use of each term. @param {HTMLElement} element @param {ReturnType<typeof termSplitter>} split */
export function markTerms(element, split) {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  /** @type {Text[]} */
  const texts = [];
  while (walker.nextNode()) texts.push(/** @type {Text} */ (walker.currentNode));
  const seen = new Set();
  for (const text of texts.filter(
    (node) => !node.parentElement?.closest("button, .pf-term, .pf-name"),
  )) {
    text.replaceWith(
      ...split(text.data, seen).map(([piece, definition]) =>
        definition
          ? el("span", { class: "pf-term", tabindex: 0, "data-definition": definition }, piece)
          : piece,
      ),
    );
  }
}

/** One tooltip serves the whole document, including the terms that Python marks. */
export function listenForTerms() {
  if (document.getElementById("pf-definition")) return;
  const tip = document.body.appendChild(
    el("div", { id: "pf-definition", role: "tooltip", hidden: true }),
  );
  /** @param {Event} event */
  const update = ({ target }) => {
    const term = target instanceof Element && target.closest("[data-definition]");
    if (target === tip) return; // The pointer may move onto it, as with a screen magnifier.
    tip.hidden = !term;
    if (!term) return;
    tip.textContent = term.getAttribute("data-definition");
    term.setAttribute("aria-describedby", tip.id);
    const { left, top, bottom } = term.getBoundingClientRect();
    tip.style.left = "0";
    tip.style.fontSize = `max(15px, 0.85 * ${getComputedStyle(term).fontSize})`;
    const { offsetWidth: width, offsetHeight: height } = tip;
    tip.style.left = `${Math.max(4, Math.min(left - 12, innerWidth - width - 4))}px`;
    tip.style.top = `${bottom + height + 8 > innerHeight ? top - height : bottom}px`;
  };
  for (const type of ["pointerover", "focusin", "click"])
    document.addEventListener(type, update, true);
  for (const type of ["keydown", "scroll"])
    document.addEventListener(type, () => (tip.hidden = true), true);
}
