/** Home: build a matching by hand. The frames after the puzzle show the answer. */

import { button, count } from "../dom.js";
import { isFair, pickedCounts, total, whyNotFair } from "../fairness.js";
import { ManualMatching } from "./manual-matching.js";

/** @typedef {import("../player/player.js").Player} Player */

/** @param {Player} player @param {ChallengeWidget} goal @returns {Widget} */
export function challenge(player, goal) {
  const matching = new ManualMatching(player.graph);
  const startOver = button("Start over", () => {
    matching.replace([]);
    player.draw();
  });
  player.tools.prepend(startOver);
  // On an upright screen, the panel with Start lies below the fold.
  const { go } = player.host;
  if (go && player.trace.panels.length) {
    player.tools.prepend(
      button("Start", () => go("problem"), { class: "pf-primary pf-upright-only" }),
    );
  }
  return {
    picks: matching,
    edgeHandler: ({ name }) => (name ? null : (edge) => matching.toggle(edge)),
    adjust(view, { name }) {
      startOver.hidden = Boolean(name) || !matching.edges.size;
      if (name) return;
      matching.drawInto(view);
      if (matching.edges.size)
        view.say = `${lastMove(player, matching)} ${assessment(player, view, goal)}`;
    },
  };
}

/** @param {Player} player @param {ManualMatching} matching */
function lastMove({ graph }, { last }) {
  if (last.edge < 0) return "Your matching so far.";
  if (!last.added) return `You dropped ${graph.name(last.edge)}.`;
  const [pushed] = last.pushed;
  if (!pushed) return `You added ${graph.name(last.edge)}.`;
  const names = last.pushed.map(({ edge }) => graph.name(edge)).join(" and ");
  return `${graph.name(last.edge)} replaces ${names}: ${pushed.at} can be matched only once.`;
}

/** @param {Player} player @param {View} view @param {ChallengeWidget} goal */
function assessment({ trace }, view, { best, proved }) {
  const counts = pickedCounts(view.looks, trace.drawing);
  if (!isFair(counts, trace.bounds))
    return whyNotFair(counts, trace.bounds, trace.drawing.groupNames);
  const fair = `Fair, with ${count(total(counts), "edge")}`;
  if (total(counts) < best) return `${fair}. There is a larger one: can you find it?`;
  if (!proved) return `${fair}: as large as any that the solver found in time.`;
  return `${fair}: you reached the optimum! Press → to see why none is larger.`;
}
