/** Each group's share against the α–β band. */

import { count, el } from "../dom.js";
import { asNumber, isFair, sidesOfBand, total } from "../fairness.js";
import { groupSwatch } from "../graph/legend.js";
import { mix } from "../theme.js";
import { BoundHandles } from "./handles.js";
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
  if (!total(counts)) return "nothing picked";
  return `${count(total(counts), "edge")} · ${isFair(counts, bounds) ? "✓ fair" : "✗ not fair"}`;
}

export class ShareChart {
  drawn = "";

  redraw = () => {};

  /** @param {Group[]} groups @param {Bounds} bounds @param {Host["setBounds"]} [setBounds] */
  constructor(groups, bounds, columns = groups.length > MAX_ROWS, setBounds = undefined) {
    // The scale follows the lesson's own β, so that it holds still while β is dragged.
    this.usualRange = Math.min(1, Math.max(1.6 * asNumber(bounds.beta), 2 / groups.length));
    const preview = (/** @type {Bounds} */ dragged) => ((this.bounds = dragged), this.redraw());
    this.handles =
      setBounds && !columns
        ? new BoundHandles(bounds, groups.length, preview, setBounds)
        : undefined;
    this.caption = el("small");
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
    this.element = el(
      "div",
      { class: "pf-shares", hidden: !groups.length },
      el("div", { class: "pf-heading" }, el("b", {}, "Shares"), this.caption, this.verdict),
      el(
        "div",
        { class: "pf-bars", style: `height: ${rows}em`, "data-dense": groups.length > 8 },
        !columns && el("ul", { class: "pf-groups" }, ...this.names),
        el("div", { class: "pf-bars-plot" }, this.box, this.handles?.element ?? null),
        !columns && el("ul", { class: "pf-groups pf-values" }, ...this.values),
      ),
    );
  }

  /** @param {number[]} counts @param {Theme} theme @param {number} [turn] the group in focus
   * @param {Band} [widened] a wider band to draw around the true one */
  show(counts, theme, turn, widened) {
    this.redraw = () => this.show(counts, theme, turn, widened);
    this.names.forEach((name, at) => name.classList.toggle("pf-turn", at === turn));
    const state = JSON.stringify([counts, theme, this.box.clientWidth, this.bounds, widened]);
    if (state === this.drawn || !counts.length) return;
    const size = total(counts);
    const { alpha, beta } = this.bounds;
    this.caption.textContent = alpha === beta ? `α = β = ${alpha}` : `α = ${alpha}, β = ${beta}`;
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
    if (plot(this.box, this.figure(counts, theme, widened), theme)) this.drawn = state;
  }

  /** @param {number[]} counts @param {Theme} theme @param {Band} [widened] */
  figure(counts, theme, widened) {
    const size = total(counts);
    const [low, high] = [asNumber(this.bounds.alpha), asNumber(this.bounds.beta)];
    const shares = counts.map((edges) => edges / (size || 1));
    // The scale moves only when a bar would not fit, so the band mostly stays put.
    const usual = this.usualRange;
    const widest = Math.max(...shares, widened?.[1] ?? 0);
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
    const wider = widened && {
      ...band,
      [`${along}0`]: widened[0],
      [`${along}1`]: widened[1],
      fillcolor: "rgba(139,92,246,0.25)",
      line: { color: "#8b5cf6", width: 1.5 },
    };
    const edge = {
      ...band,
      layer: "above",
      fillcolor: "rgba(0,0,0,0)",
      line: { ...band.line, color: theme.text },
    };
    this.handles?.place(top * 1.02);
    const close = (high - low) / top < 0.07;
    const scale = {
      range: [0, top * (this.columns ? 1.2 : 1.02)],
      tickvals: close ? [(low + high) / 2] : [low, high],
      ticktext: close ? ["α, β"] : ["α", "β"],
      showticklabels: !this.handles,
      showgrid: false,
      automargin: false,
    };
    const sides = sidesOfBand(counts, this.bounds).map((side) => SIDE_MARKS[side + 1]);
    const { bars, axis, margin } = this.columns
      ? this.verticalBars(shares, sides, theme)
      : this.horizontalBars(shares, theme);
    return {
      data: [{ type: "bar", textposition: "outside", constraintext: "none", ...bars }],
      layout: {
        shapes: [
          ...(wider ? [wider, { ...wider, layer: "above", fillcolor: edge.fillcolor }] : []),
          band,
          edge,
        ],
        margin,
        [`${along}axis`]: scale,
        [`${across}axis`]: axis,
      },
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
