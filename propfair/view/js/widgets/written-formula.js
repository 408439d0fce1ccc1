/** A formula written large, before and after a step of the conversion. */

import { count, el } from "../dom.js";

/**
 * @param {WrittenFormula[]} formulas
 * @param {FormulaState} state
 */
export function writeFormula(formulas, { stages, touched, written }) {
  return stages.flatMap((index, at) => {
    const { clauses, more } = formulas[index];
    const lit = new Set(at ? written : touched);
    const shown = clauses.map((literals, number) =>
      el(
        "span",
        { class: "pf-clause", "data-lit": lit.has(number) },
        el("b", {}, `C${number + 1}`),
        literals.join(" ∨ ") || "empty",
      ),
    );
    const rest = more ? `and ${count(more, "more clause")}` : !clauses.length && "no clauses";
    const title = stages.length > 1 ? ["Before", "After"][at] : "Every clause must be true";
    return [
      el("small", {}, title),
      el("div", { class: "pf-clauses", tabindex: 0 }, ...shown, rest),
    ];
  });
}
