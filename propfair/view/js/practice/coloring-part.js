import { el, setPressed } from "../dom.js";
import { Part } from "./part.js";

/** @type {Group} */
const UNCOLORED = { name: "no color yet", tag: "?", color: "#7b818c", dash: [3, 5] };

/**
 * The student chooses a clause, and clicks the edges that get its color. Until the player moves
 * on, the graph has the student's colors, also for the part after this one.
 * @extends {Part<ColoringPartData>}
 */
export class ColoringPart extends Part {
  takesEdges = true;
  clause = 0;
  /** @type {Record<number, number>} */
  colors = {};
  trueGroups = this.graph.drawing.groupOf;
  uncolored = this.graph.groups.push(UNCOLORED) - 1;
  buttons = this.data.clauses.map((text, at) => {
    const { name, color } = this.graph.groups[at];
    const onclick = () => {
      this.clause = at;
      this.onChange();
    };
    const attributes = { type: "button", style: `--hue: ${color}`, onclick };
    return el("button", attributes, el("b", {}, name), ` ${text}`);
  });
  controls = [
    el("div", { class: "pf-palette", role: "group", "aria-label": "Clause" }, ...this.buttons),
  ];

  get answer() {
    return this.colors;
  }

  /** @returns {[string, Tone]} */
  status() {
    const { name } = this.graph.groups[this.clause];
    return [`Choose the edges that get the color of ${name}, and then another clause.`, "quiet"];
  }

  /** @param {number} edge */
  pick(edge) {
    if (!this.data.variables.some(({ edges }) => edges.includes(edge)))
      return this.quiz.say("That edge is in a connector, whose color is given.", "");
    if (this.colors[edge] === this.clause) delete this.colors[edge];
    else this.colors[edge] = this.clause;
    this.onChange();
  }

  /** @param {View} view */
  adjust(view) {
    const groupOf = (this.graph.drawing.groupOf = [...this.trueGroups]);
    view.looks.fill("idle");
    for (const { edges, literals } of this.data.variables) {
      for (const edge of edges) {
        groupOf[edge] = this.colors[edge] ?? this.uncolored;
        if (literals[groupOf[edge]]) view.captions.set(edge, literals[groupOf[edge]]);
      }
    }
    this.buttons.forEach((one, at) => setPressed(one, at === this.clause));
  }

  leave() {
    this.graph.drawing.groupOf = this.trueGroups;
  }
}
