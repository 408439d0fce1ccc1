/** Each group's share against the α–β band. */

import { count, el } from "../dom.js";
import { asNumber, isFair, sidesOfBand, total } from "../fairness.js";
import { groupSwatch } from "../graph/legend.js";
import { mix } from "../theme.js";
import { plot, plotlyText } from "./plot.js";

const MAX_ROWS = 14;
const MAX_COLUMNS = 45;
const SIDE_MARKS = ["▼", "", "▲"];

/** @param {number} edges @param {number} size */
export function percent(edges, size) {
  return `${Math.round((100 * edges) / (size || 1))}%`;
}

/** @param {number[]} counts @param {Bounds} bounds */
export function verdict(counts, bounds) {
  if (!total(counts)) return "no edges yet";
  return `${count(total(counts), "edge")} · ${isFair(counts, bounds) ? "✓ fair" : "✗ not fair"}`;
}

export class ShareChart {
  drawn = "";

  /** @param {Group[]} groups @param {Bounds} bounds */
  constructor(groups, bounds, columns = groups.length > MAX_ROWS) {
    this.groups = groups;
    this.bounds = bounds;
    this.columns = columns;
    this.verdict = el("span", { class: "pf-verdict" });
    this.box = el("div", { class: "pf-plot", role: "img" });
    this.names = (columns ? [] : groups).map((group) =>
      el(
        "li",
        { title: group.name },
        groupSwatch(group),
        group.tag !== group.name && el("b", {}, group.tag),
        el("span", {}, group.name),
      ),
    );
    this.values = this.names.map(() => el("li"));
    const rows = columns ? 9.5 : Math.min(groups.length > 8 ? 14.5 : 11, 2.5 * groups.length + 1.4);
    const { alpha, beta } = bounds;
    const band = alpha === beta ? `α = β = ${alpha}` : `α = ${alpha}, β = ${beta}`;
    this.element = el(
      "div",
      { class: "pf-shares", hidden: !groups.length },
      el(
        "div",
        { class: "pf-heading" },
        el("b", {}, "Shares"),
        el("small", {}, band),
        this.verdict,
      ),
      el(
        "div",
        { class: "pf-bars", style: `height: ${rows}em`, "data-dense": groups.length > 8 },
        !columns && el("ul", { class: "pf-groups" }, ...this.names),
        this.box,
        !columns && el("ul", { class: "pf-groups pf-values" }, ...this.values),
      ),
    );
  }

  /** @param {number[]} counts @param {Theme} theme @param {number} [turn] the group in focus */
  show(counts, theme, turn) {
    this.names.forEach((name, at) => name.classList.toggle("pf-turn", at === turn));
    const state = JSON.stringify([counts, theme, this.box.clientWidth]);
    if (state === this.drawn || !counts.length) return;
    const size = total(counts);
    this.verdict.textContent = verdict(counts, this.bounds);
    this.verdict.dataset.tone = size ? (isFair(counts, this.bounds) ? "good" : "bad") : "";
    const sides = sidesOfBand(counts, this.bounds);
    this.values.forEach((value, at) => {
      const share = `${percent(counts[at], size)} ${SIDE_MARKS[sides[at] + 1]}`;
      value.textContent = size ? `${counts[at]} · ${share}` : "";
      value.dataset.tone = sides[at] ? "bad" : "";
    });
    const spoken = this.groups
      .slice(0, MAX_COLUMNS)
      .map((group, at) => `${group.name} ${counts[at]} of ${size}`);
    this.box.setAttribute("aria-label", `Shares: ${spoken.join(", ")}`);
    if (plot(this.box, this.figure(counts, theme), theme)) this.drawn = state;
  }

  /** @param {number[]} counts @param {Theme} theme */
  figure(counts, theme) {
    const size = total(counts);
    const [low, high] = [asNumber(this.bounds.alpha), asNumber(this.bounds.beta)];
    const shares = counts.map((edges) => edges / (size || 1));
    // The scale moves only when a bar would not fit, so the band mostly stays put.
    const usual = Math.min(1, Math.max(1.6 * high, 2 / counts.length));
    const widest = Math.max(...shares);
    const top =
      widest <= usual ? usual : Math.min(1, usual * 2 ** Math.ceil(Math.log2(widest / usual)));
    const [along, across] = this.columns ? ["y", "x"] : ["x", "y"];
    const band = {
      type: "rect",
      layer: "below",
      [`${along}0`]: low,
      [`${along}1`]: high,
      [`${across}ref`]: "paper",
      [`${across}0`]: 0,
      [`${across}1`]: 1,
      fillcolor: mix(theme.text, theme.back, 0.87),
      line: { color: mix(theme.text, theme.back, 0.45), width: 1, dash: "dot" },
    };
    const close = (high - low) / top < 0.07;
    const scale = {
      range: [0, top * (this.columns ? 1.2 : 1.02)],
      tickvals: close ? [(low + high) / 2] : [low, high],
      ticktext: close ? ["α, β"] : ["α", "β"],
      showgrid: false,
      automargin: false,
    };
    const sides = sidesOfBand(counts, this.bounds).map((side) => SIDE_MARKS[side + 1]);
    const { bars, axis, margin } = this.columns
      ? this.verticalBars(shares, sides, theme)
      : this.horizontalBars(shares, theme);
    return {
      data: [{ type: "bar", textposition: "outside", constraintext: "none", ...bars }],
      layout: { shapes: [band], margin, [`${along}axis`]: scale, [`${across}axis`]: axis },
    };
  }

  /** @param {number[]} shares @param {Theme} theme */
  horizontalBars(shares, theme) {
    const marker = { color: this.groups.map((group) => group.color) };
    return {
      bars: { orientation: "h", x: shares, marker, width: 0.66 },
      axis: { visible: false, range: [shares.length - 0.5, -0.5] },
      margin: { l: 6, r: 6, t: 0, b: 21 * theme.unit },
    };
  }

  /** @param {number[]} shares @param {string[]} sides @param {Theme} theme */
  verticalBars(shares, sides, theme) {
    const margin = { l: 32 * theme.unit, r: 0, t: 0, b: 34 * theme.unit };
    const hidden = { showgrid: false, zeroline: false, automargin: false };
    if (shares.length > MAX_COLUMNS) {
      const y = shares.toSorted((a, b) => a - b);
      const title = { text: `${count(y.length, "group")}, from the smallest share to the largest` };
      const line = { shape: "hvh", color: this.groups[0].color };
      const bars = {
        type: "scatter",
        mode: "lines",
        fill: "tozeroy",
        textposition: "top",
        y,
        line,
      };
      return { bars, axis: { ...hidden, showticklabels: false, title }, margin };
    }
    const ticktext = this.groups.map((group) => plotlyText(group.tag));
    const marker = { color: this.groups.map((group) => group.color) };
    const ticks = { tickvals: [...shares.keys()], ticktext, tickfont: { size: 11 * theme.unit } };
    return {
      bars: { y: shares, text: sides, marker, textfont: { size: 11 } },
      axis: { ...hidden, ...ticks, range: [-0.6, shares.length - 0.4] },
      margin,
    };
  }
}
