/** Why peeling works: the optimum laid over the graph, and a gauge of what each group has left. */

import { count, el } from "../dom.js";
import { groupSwatch } from "../graph/legend.js";

const MAX_GAUGES = 14;

/** @param {import("../player/player.js").Player} player @param {GaugesWidget} data @returns {Widget} */
export function gauges(player, data) {
  const { graph } = player;
  const { groupOf } = graph.drawing;
  const full = graph.groups.map(() => 0);
  for (const edge of data.optimal) full[groupOf[edge]]++;
  const rows = graph.groups.slice(0, MAX_GAUGES).map(gaugeFor);
  const more = graph.groups.length - rows.length;
  const element = el(
    "div",
    { class: "pf-gauges", "data-dense": rows.length > 6 },
    el("div", { class: "pf-heading" }, el("b", {}, "Purple edges still there")),
    ...rows.map((row) => row.element),
    more > 0 && el("small", {}, `and ${count(more, "more group")}`),
  );
  player.side.prepend(element);
  return {
    adjust(view, { card }) {
      element.hidden = Boolean(card) || view.looks[data.optimal[0]] === "hidden";
      const left = full.map(() => 0);
      for (const edge of data.optimal) {
        if (view.looks[edge] === "idle") left[groupOf[edge]]++;
        if (view.looks[edge] === "idle") view.pinned.add(edge);
        else if (view.looks[edge] === "gone") view.struck.add(edge);
      }
      rows.forEach((row, at) => row.show(left[at], full[at], at === view.group));
    },
  };
}

/** @param {Group} group */
function gaugeFor(group) {
  const [level, value] = [el("span", { style: `background: ${group.color}` }), el("span")];
  const bar = el("span", { class: "pf-gauge", "aria-hidden": true }, level);
  const element = el(
    "div",
    { class: "pf-gauge-row" },
    groupSwatch(group),
    el("span", { title: group.name }, group.name),
    bar,
    value,
  );
  return {
    element,
    /** @param {number} left @param {number} full @param {boolean} turn */
    show(left, full, turn) {
      level.style.width = `${(100 * left) / (full || 1)}%`;
      value.textContent = `${left} of ${full}`;
      element.classList.toggle("pf-turn", turn);
    },
  };
}
