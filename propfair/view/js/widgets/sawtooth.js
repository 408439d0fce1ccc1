/** Nearly fair: the shares of a run as OPT grows, against the printed and the repaired bounds. */

import { count, el } from "../dom.js";
import { asNumber } from "../fairness.js";
import { plot } from "../player/plot.js";
import { percent } from "../player/shares.js";

const [BLUE, ORANGE, PURPLE, GREEN, RED] = ["#1a73c2", "#cf7a00", "#8b5cf6", "#00936b", "#e5484d"];

/** @param {import("../player/player.js").Player} player @param {SawtoothWidget} data @returns {Widget} */
export function sawtooth(player, { points, start }) {
  const groups = player.graph.groups.length;
  const slider = el("input", {
    type: "range",
    min: 0,
    max: points.length - 1,
    value: start,
    "aria-label": "OPT",
    oninput: () => player.draw(),
  });
  // After a drag, the arrow keys go back to stepping.
  slider.addEventListener("pointerup", () => player.root.focus({ preventScroll: true }));
  const [box, value] = [
    el("div", {
      class: "pf-plot",
      role: "img",
      "aria-label": "Smallest and largest share for each OPT",
    }),
    el("b"),
  ];
  const card = el(
    "div",
    { class: "pf-card pf-sawtooth" },
    box,
    el("label", { class: "pf-slider" }, value, slider),
  );
  player.stage.append(card);
  return {
    adjust(view, { name = "" }) {
      card.hidden = !name.startsWith("slider");
      if (card.hidden) return;
      const { opt, size, printed, holds } = points[slider.valueAsNumber];
      const [fewest, most] = [Math.floor(size / groups), Math.ceil(size / groups)];
      value.textContent = `OPT = ${opt.toLocaleString("en")}`;
      slider.setAttribute("aria-valuetext", String(opt));
      view.counts = player.graph.groups.map((_, at) => (at < size % groups ? most : fewest));
      view.band = printed;
      if (name === "slider") {
        const shares =
          fewest === most
            ? "all shares are equal"
            : `shares run from ${percent(fewest, size)} to ${percent(most, size)}`;
        view.say = `Drag OPT, for a graph of separate edges in equal groups. At ${opt.toLocaleString("en")}, peeling takes ${count(size, "edge")} and ${shares}: ${holds ? "inside" : "outside"} the printed band.`;
      }
      plot(box, figure(points, groups, player.trace.bounds, opt, name !== "slider"), player.theme);
    },
  };
}

/**
 * @param {SawtoothPoint[]} points @param {number} groups @param {Bounds} bounds @param {number} opt
 * @param {boolean} withRepair
 * @returns {Plot}
 */
function figure(points, groups, bounds, opt, withRepair) {
  const sides = asNumber(bounds.alpha) ? [0, 1] : [1];
  /** @param {SawtoothPoint} point @param {number} side */
  const share = ({ size }, side) =>
    (side ? Math.ceil(size / groups) : Math.floor(size / groups)) / size;
  /** @param {string} name @param {typeof share} y @param {object} line */
  const lines = (name, y, line) =>
    sides.map((side, at) => ({
      x: points.map((p) => p.opt),
      y: points.map((p) => y(p, side)),
      name,
      showlegend: !at,
      mode: "lines",
      line,
    }));
  const misses = points
    .filter((p) => !p.holds)
    .map((p) => ({ x: p.opt, y: share(p, share(p, 0) < p.printed[0] ? 0 : 1) }));
  const band = {
    type: "rect",
    xref: "paper",
    x0: 0,
    x1: 1,
    y0: asNumber(bounds.alpha),
    y1: asNumber(bounds.beta),
    layer: "below",
    fillcolor: "rgba(138,143,152,0.25)",
    line: { width: 0 },
    name: "α to β",
    showlegend: true,
  };
  const cursor = {
    type: "line",
    x0: opt,
    x1: opt,
    yref: "paper",
    y0: 0,
    y1: 1,
    line: { color: "ink", width: 1.5, dash: "dot" },
  };
  return {
    data: [
      ...sides.map((side) => ({
        x: points.map((p) => p.opt),
        y: points.map((p) => share(p, side)),
        name: side ? "largest share" : "smallest share",
        mode: "markers",
        marker: { color: side ? BLUE : ORANGE, symbol: side ? "circle" : "diamond", size: 7 },
      })),
      ...lines("printed bound", (p, side) => p.printed[side], { color: PURPLE, width: 2 }),
      ...(withRepair
        ? lines("repaired bound (ours)", (p, side) => p.repaired[side], {
            color: GREEN,
            dash: "dash",
            width: 2,
          })
        : []),
      {
        x: misses.map((p) => p.x),
        y: misses.map((p) => p.y),
        name: "printed bound fails",
        mode: "markers",
        marker: { symbol: "x", color: RED, size: 11 },
      },
    ],
    layout: {
      shapes: [band, cursor],
      xaxis: { title: { text: "OPT" } },
      yaxis: { tickformat: ".0%" },
      showlegend: true,
    },
  };
}
