/** Each group's share against the α–β band. The bars are elements, so that they can glide. */

import { count, el, svg } from "../dom.js";
import { asNumber, isFair, sidesOfBand, total } from "../fairness.js";
import { groupSwatch } from "../graph/legend.js";
import { BoundHandles } from "./handles.js";

const MAX_ROWS = 14;
const MAX_COLUMNS = 45;
/** With more in all, the tags under the columns are turned on their side. */
const MAX_LEVEL_LETTERS = 28;
const ROUNDING = 1e-12;
const SIDE_MARKS = ["▼", "", "▲"];
const SIDE_WORDS = [", too few", "", ", too many"];

/** @param {number} edges @param {number} size */
export function percent(edges, size) {
  return `${Math.round((100 * edges) / (size || 1))}%`;
}

/** @param {number[]} counts @param {Bounds} bounds */
export function verdict(counts, bounds) {
  if (!total(counts)) return "nothing picked";
  return `${count(total(counts), "edge")} · ${isFair(counts, bounds) ? "✓ fair" : "✗ not fair"}`;
}

/** For each share: −1 below the band, 1 above it, 0 within. @param {number[]} shares @param {Band} band */
function sidesOf(shares, [low, high]) {
  return shares.map((share) => Number(share > high + ROUNDING) - Number(share < low - ROUNDING));
}

export class ShareChart {
  caption = el("small");
  verdict = el("span", { class: "pf-verdict" });
  band = el("div", { class: "pf-band" }, el("span", {}, "α"), el("span", {}, "β"));
  widened = el("div", { class: "pf-band pf-widened", hidden: true }, el("small", {}, "wider band"));
  /** With too many groups for bars, this is the outline of their sorted shares. */
  outline = svg("path", {});
  drawn = "";
  redraw = () => {};

  /** @param {Group[]} groups @param {Trace} trace @param {Host["setBounds"]} [setBounds] */
  constructor(groups, { bounds, shares, widget }, setBounds) {
    const columns = groups.length > MAX_ROWS || widget?.kind === "formula";
    this.groups = groups;
    this.bounds = bounds;
    // The scale follows the lesson's own β, so that it holds still while β is dragged.
    this.usualRange = Math.min(1, Math.max(1.6 * asNumber(bounds.beta), 2 / groups.length));
    const preview = (/** @type {Bounds} */ dragged) => ((this.bounds = dragged), this.redraw());
    this.handles =
      setBounds && !columns
        ? new BoundHandles(bounds, groups.length, preview, setBounds)
        : undefined;
    this.bars = (groups.length > MAX_COLUMNS ? [] : groups).map(() => el("i"));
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
    const plot = el("div", { class: "pf-bars-plot" }, (this.box = this.plotBox()));
    if (this.handles) plot.append(this.handles.element);
    this.element = el(
      "div",
      { class: "pf-shares", hidden: !groups.length || !shares, "data-handles": !!this.handles },
      el("div", { class: "pf-heading" }, el("b", {}, "Shares"), this.caption, this.verdict),
      el(
        "div",
        {
          class: `pf-bars ${columns ? "pf-columns" : "pf-rows"}`,
          style: `--groups: ${groups.length}`,
          "data-dense": groups.length > 6,
        },
        !columns && el("ul", { class: "pf-groups" }, ...this.names),
        plot,
        !columns && el("ul", { class: "pf-groups pf-values", "aria-hidden": true }, ...this.values),
      ),
    );
  }

  plotBox() {
    const { bars, groups } = this;
    const tracks = bars.map((bar) => el("div", { "data-tag": "" }, bar));
    const words = `${count(groups.length, "group")}, from the smallest share to the largest`;
    const box = { viewBox: `0 0 ${groups.length} 1`, preserveAspectRatio: "none" };
    const all = bars.length
      ? tracks
      : [el("div", { "data-tag": words }, svg("svg", box, this.outline))];
    const attributes = { class: "pf-tracks", role: "img", "aria-label": "Shares" };
    return el("div", attributes, this.widened, this.band, ...all);
  }

  /** With nothing to chart, only the names are shown, as the key to the picture. @param {number[]} counts @param {View} view */
  show(counts, view) {
    this.redraw = () => this.show(counts, view);
    const size = total(counts);
    this.element.classList.toggle("pf-unneeded", !size);
    this.names.forEach((name, at) => name.classList.toggle("pf-turn", at === view.group));
    const state = JSON.stringify([counts, this.bounds, view.band]);
    if (state === this.drawn || !counts.length) return;
    this.drawn = state;
    const { alpha, beta } = this.bounds;
    this.caption.textContent = alpha === beta ? `α = β = ${alpha}` : `α = ${alpha}, β = ${beta}`;
    const shares = counts.map((edges) => edges / (size || 1));
    const sides = view.band ? sidesOf(shares, view.band) : sidesOfBand(counts, this.bounds);
    const outside = size > 0 && sides.some(Boolean);
    const fair = isFair(counts, this.bounds);
    const nearly = outside ? "✗ outside the wider band" : "nearly fair";
    this.verdict.textContent =
      view.band && size && !fair
        ? `${count(size, "edge")} · ${nearly}`
        : verdict(counts, this.bounds);
    this.verdict.dataset.tone = fair ? "good" : outside ? "bad" : "quiet";
    this.values.forEach((value, at) => {
      const share = `${percent(counts[at], size)} ${SIDE_MARKS[sides[at] + 1]}`;
      value.textContent = size ? `${counts[at]} · ${share}` : "";
      value.dataset.tone = sides[at] ? "bad" : "";
    });
    const spoken = this.groups
      .slice(0, MAX_COLUMNS)
      .map(({ name }, at) => `${name} ${counts[at]} of ${size}${SIDE_WORDS[sides[at] + 1]}`);
    this.box.setAttribute("aria-label", `Shares: ${spoken.join("; ")}`);
    this.place(shares, sides, view.band);
  }

  /** @param {number[]} shares @param {number[]} sides @param {Band} [widened] a wider band */
  place(shares, sides, widened) {
    // The scale moves only when a bar would not fit, so the band mostly stays put.
    const usual = this.usualRange;
    const widest = shares.reduce((a, b) => Math.max(a, b), widened?.[1] ?? 0);
    const top =
      widest <= usual ? usual : Math.min(1, usual * 2 ** Math.ceil(Math.log2(widest / usual)));
    /** @param {HTMLElement} element @param {number[]} ends */
    const span = ({ style }, [from, to]) => {
      style.setProperty("--from", `${(100 * from) / top}%`);
      style.setProperty("--size", `${(100 * (Math.min(to, top) - from)) / top}%`);
    };
    const band = [this.bounds.alpha, this.bounds.beta].map(asNumber);
    span(this.band, band);
    this.band.toggleAttribute("data-line", band[0] === band[1]);
    this.widened.hidden = !widened;
    if (widened) span(this.widened, [Math.max(0, widened[0]), widened[1]]);
    this.handles?.place(top);
    this.bars.forEach((bar, at) => {
      span(bar, [0, shares[at]]);
      // A widget may restyle the groups after the chart was made.
      bar.style.setProperty("--hue", this.groups[at].color);
      bar.parentElement?.setAttribute("data-tag", this.groups[at].tag);
      Object.assign(bar.dataset, { share: shares[at], side: SIDE_MARKS[sides[at] + 1] });
    });
    const letters = this.bars.reduce((sum, _, at) => sum + this.groups[at].tag.length, 0);
    this.box.toggleAttribute("data-crowded", letters > MAX_LEVEL_LETTERS);
    if (this.bars.length) return;
    const steps = shares.toSorted((a, b) => a - b).map((share) => `V${1 - share / top}h1`);
    this.outline.setAttribute("d", `M0 1${steps.join("")}V1z`);
  }
}
