import { button, count, el } from "../dom.js";
import { plot } from "../player/plot.js";
import { Question } from "./question.js";

const MAX_DEALS = 5000;

/** Park and Miller's generator: everyone in a class sees the same deals. @param {number} state */
function seededRandom(state) {
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/** @extends {Question<DealingData>} */
export class DealingTask extends Question {
  random = seededRandom(20230110);
  /** After each deal, how many so far made the solution rainbow. @type {number[]} */
  wins = [];
  /** The latest deal: a shade for each edge. @type {number[]} */
  shades = [];
  box = el("div", { class: "pf-plot pf-rate", role: "img" });

  /** @param {import("./question.js").Quiz} quiz @param {DealingData} data */
  constructor(quiz, data) {
    super(quiz, data);
    const dealer = (/** @type {string} */ label, /** @type {number} */ times) =>
      button(label, () => {
        this.deal(times);
        quiz.instruct();
        this.player.draw();
      });
    this.controls = [dealer("Deal once", 1), dealer("Deal 100 times", 100), this.box];
    this.deal(data.least);
  }

  /** @param {number} times */
  deal(times) {
    const { wins, data } = this;
    for (let left = Math.min(times, MAX_DEALS - wins.length); left > 0; left--) {
      this.shades = this.graph.drawing.groupOf.map(
        (group) => 1 + Math.floor(this.random() * data.split[group]),
      );
      wins.push((wins.at(-1) ?? 0) + Number(!this.clashing.length));
    }
  }

  /** The solution's edges that share their shade with another of them. */
  get clashing() {
    const { solution } = this.data;
    const key = (/** @type {number} */ e) => `${this.graph.drawing.groupOf[e]} ${this.shades[e]}`;
    return solution.filter((edge) => solution.some((e) => e !== edge && key(e) === key(edge)));
  }

  /** @returns {[string, Tone] | undefined} */
  status() {
    return this.wins.length ? [this.tally, ""] : undefined;
  }

  get waiting() {
    return !this.wins.length;
  }

  get tally() {
    const [wins, deals] = [this.wins.at(-1) ?? 0, this.wins.length];
    const rate = deals ? `: ${((100 * wins) / deals).toFixed(1)}%` : "";
    return `Rainbow in ${wins} of ${count(deals, "deal")}${rate}.`;
  }

  /** @param {View} view */
  adjust(view) {
    const { wins, box } = this;
    const percent = `${Number((100 * this.data.chance).toFixed(1))}%`;
    box.setAttribute("aria-label", `${this.tally} The true rate is ${percent}.`);
    const last = Math.max(10, wins.length);
    const seen = { y: wins.map((sum, at) => sum / (at + 1)), x0: 1, name: "seen so far" };
    const truth = { x: [0, last], y: [this.data.chance, this.data.chance] };
    const data = [
      { ...seen, mode: wins.length < 30 ? "lines+markers" : "lines", line: { color: "#8b5cf6" } },
      {
        ...truth,
        name: `true rate, ${percent}`,
        mode: "lines",
        line: { color: "ink", dash: "dot" },
      },
    ];
    const layout = {
      xaxis: { title: { text: "deals" }, range: [0, last] },
      yaxis: { tickformat: ".0%", rangemode: "tozero" },
      showlegend: true,
    };
    plot(box, { data, layout }, this.player.theme);
    if (!wins.length) return;
    view.shades = new Map(this.shades.entries());
    const { clashing } = this;
    for (const edge of clashing) view.flashes.set(edge, "clash");
    if (!clashing.length) for (const edge of this.data.solution) view.flashes.set(edge, "new");
  }
}
