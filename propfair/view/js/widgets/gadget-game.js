/** The lemma as a game: values give a matching, and a matching gives values. */

import { count, shorten } from "../dom.js";
import { ManualMatching } from "../questions/manual-matching.js";

/** @typedef {{ names: string[], clauses: number[][] }} Formula */

export class GadgetGame {
  /** The true literal of each variable. @type {number[]} */
  values = [];
  move = "";

  /**
   * @param {import("../graph/graph.js").Graph} graph @param {Formula} formula
   * @param {number[]} literals each edge's literal; 0 in a connector
   */
  constructor(graph, formula, literals) {
    this.groupOf = graph.drawing.groupOf;
    this.formula = formula;
    this.literals = literals;
    this.matching = new ManualMatching(graph);
    this.assign(formula.names.map((_, at) => -(at + 1)));
  }

  /** @param {number} literal */
  text(literal) {
    return (literal < 0 ? "¬" : "") + shorten(this.formula.names[Math.abs(literal) - 1], 14);
  }

  /** Variable v has edges 6(v − 1) to 6(v − 1) + 2. @param {number} clause @param {number} literal */
  edgeOf(clause, literal) {
    const first = 6 * (Math.abs(literal) - 1);
    return first + [0, 1, 2].findIndex((at) => this.groupOf[first + at] === clause);
  }

  /** Each clause takes its first true literal, each connector its middle. @param {number[]} values */
  assign(values) {
    this.values = values;
    const served = this.formula.clauses.flatMap((clause, at) => {
      const literal = clause.find((one) => values[Math.abs(one) - 1] === one);
      return literal ? [this.edgeOf(at, literal)] : [];
    });
    this.matching.replace([...served, ...values.slice(1).map((_, at) => 6 * at + 4)]);
  }

  /** @param {number} variable @param {number[]} [shown] the values on screen, to start from */
  flip(variable, shown) {
    const from = shown?.length === this.values.length ? shown : this.values;
    this.assign(from.with(variable - 1, -from[variable - 1]));
    this.move = `${this.text(variable)} is now ${this.values[variable - 1] > 0}.`;
  }

  /** The middle literal is true exactly when its edge is taken. @param {number} edge */
  click(edge) {
    this.matching.toggle(edge);
    const middles = this.values.map((_, at) => 6 * at + 1);
    this.values = middles.map((at) => (this.matching.edges.has(at) ? 1 : -1) * this.literals[at]);
    this.move = "The values are read off the middle edges.";
  }

  /** @param {View} view */
  drawInto(view) {
    this.matching.drawInto(view);
    if (this.move) view.say = `${this.move} ${this.assessment()}`;
  }

  assessment() {
    const { clauses, names } = this.formula;
    const truths = new Set(this.values);
    const broken = [...clauses.keys()].filter((at) => !clauses[at].some((one) => truths.has(one)));
    if (broken.length) {
      const others = broken.length > 1 ? `, nor ${count(broken.length - 1, "other clause")}` : "";
      return `Nothing makes C${broken[0] + 1} true${others}: its bar is empty, so this is not fair.`;
    }
    const colors = new Set([...this.matching.edges].map((edge) => this.groupOf[edge]));
    const each =
      colors.size === clauses.length + names.length - 1 && colors.size === this.matching.edges.size;
    return each
      ? "Every clause is true and every color has one edge: the matching is fair."
      : "Every clause is true, but a fair matching needs exactly one edge of each color.";
  }
}
