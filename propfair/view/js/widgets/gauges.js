/** Why peeling works: the optimum laid over the graph, a gauge for each group, and the adversary. */

import { button, count, el } from "../dom.js";
import { groupSwatch } from "../graph/legend.js";
import { objectionTo, runRounds } from "../player/rounds.js";

const MAX_GAUGES = 14;

/** @param {import("../player/player.js").Player} player @param {GaugesWidget} data @returns {Widget} */
export function gauges(player, data) {
  const { graph } = player;
  const { groupOf } = graph.drawing;
  const full = graph.groups.map(() => 0);
  for (const edge of data.optimal) full[groupOf[edge]]++;
  const rows = graph.groups.slice(0, MAX_GAUGES).map(gaugeFor);
  const caption = el("small");
  const more = graph.groups.length - rows.length;
  player.side.prepend(
    el(
      "div",
      { class: "pf-gauges", "data-dense": rows.length > 6 },
      el("div", { class: "pf-heading" }, el("b", {}, "Optimal edges still there")),
      ...rows.map(({ element }) => element),
      more > 0 && el("small", {}, `and ${count(more, "more group")}`),
      caption,
    ),
  );
  const adversary = new Adversary(graph, data);
  const undo = button(
    "Undo",
    () => (adversary.replace(adversary.edges.slice(0, -1)), player.draw()),
  );
  const startOver = button("Start over", () => (adversary.replace([]), player.draw()));
  player.tools.prepend(undo, startOver);
  return {
    picks: adversary,
    edgeHandler: ({ name }) =>
      name === "adversary" ? (edge) => adversary.pick(edge, player.view.looks) : null,
    adjust(view, { name }) {
      undo.hidden = startOver.hidden = name !== "adversary";
      if (name === "adversary") adversary.drawInto(view);
      const left = full.map(() => 0);
      for (const edge of data.optimal) {
        if (view.looks[edge] === "idle") left[groupOf[edge]]++;
        if (view.looks[edge] === "idle") view.pinned.add(edge);
        else if (view.looks[edge] === "gone") view.struck.add(edge);
      }
      const picks = view.looks.filter((look) => look === "picked").length;
      rows.forEach((row, at) =>
        row.show(left[at], Math.max(0, full[at] - 2 * picks), full[at], at === view.group),
      );
      caption.textContent = `▲ Each pick lowers the floor by 2. So far: ${count(picks, "pick")}.`;
    },
  };
}

/** @param {Group} group */
function gaugeFor(group) {
  const [level, mark, value] = [
    el("span", { style: `background: ${group.color}` }),
    el("i"),
    el("span"),
  ];
  const bar = el("span", { class: "pf-gauge", "aria-hidden": true }, level, mark);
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
    /** @param {number} left @param {number} floor @param {number} full @param {boolean} turn */
    show(left, floor, full, turn) {
      level.style.width = `${(100 * left) / (full || 1)}%`;
      mark.style.left = `${(100 * floor) / (full || 1)}%`;
      value.textContent = `${left}, floor ${floor}`;
      element.classList.toggle("pf-turn", turn);
    },
  };
}

/** The student makes every pick of the Rounds. With α > 0, the first Round stands for the seed. */
class Adversary {
  /** @type {number[]} */
  edges = [];
  /** @type {import("../player/rounds.js").Turn[]} */
  turns = [];
  objection = "";

  /** @param {import("../graph/graph.js").Graph} graph @param {GaugesWidget} data */
  constructor(graph, { optimal, target, seeded }) {
    this.graph = graph;
    this.optimal = new Set(optimal);
    this.target = target;
    this.seeded = seeded;
    this.replace([]);
  }

  /** Picks that the rules do not allow end the list. @param {Iterable<number>} edges */
  replace(edges) {
    const waiting = [...edges];
    const { matching, turns } = runRounds(this.graph, { target: null, cap: null }, [], (allowed) =>
      allowed.includes(waiting[0]) ? waiting.shift() : undefined,
    );
    [this.edges, this.objection] = [matching, ""];
    this.turns = turns;
  }

  /** The turn that waits for a pick, if the game is still on. */
  get turn() {
    const last = this.turns.at(-1);
    return last?.allowed.length && last.edge === undefined && !this.shutOut ? last : undefined;
  }

  get shutOut() {
    return this.seeded
      ? this.turns.find(({ round, allowed }) => round === 1 && !allowed.length)
      : undefined;
  }

  /** @param {number} edge @param {Look[]} looks */
  pick(edge, looks) {
    if (!this.turn) return;
    this.objection = objectionTo(this.graph, looks, edge, this.turn.group);
    if (!this.objection) this.replace([...this.edges, edge]);
  }

  /** @param {View} view */
  drawInto(view) {
    const picked = this.turns.filter(({ edge }) => edge !== undefined);
    for (const edge of picked.flatMap(({ removed }) => removed)) view.looks[edge] = "gone";
    for (const edge of this.edges) view.looks[edge] = "picked";
    view.group = this.turn?.group;
    const last = picked.at(-1);
    if (last?.edge !== undefined) {
      const harm = [last.edge, ...last.removed].filter((edge) => this.optimal.has(edge)).length;
      view.flashes.set(last.edge, "new");
      view.say = `That cost ${count(harm, "optimal edge")}${harm === 2 ? ", the most that a pick can" : ""}.`;
    }
    view.say = `${this.objection || view.say} ${this.outlook()}`;
  }

  outlook() {
    const { turn, shutOut, graph, edges, target } = this;
    if (shutOut) {
      return `You shut ${graph.groups[shutOut.group].name} out. That is why the seed comes from a search, not from greedy picks. Undo, and keep one edge for each group.`;
    }
    const goal =
      edges.length < target
        ? ""
        : `You have the ${count(target, "edge")} promised, and every floor held. `;
    if (!turn) return `${goal}No edge is left.`;
    const round = this.seeded
      ? turn.round > 1
        ? `Round ${turn.round - 1}`
        : "The seed"
      : `Round ${turn.round}`;
    return `${goal}${round}: click an edge of ${graph.groups[turn.group].name}.`;
  }
}
