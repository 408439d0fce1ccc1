/** Home: build a matching by matching, and see the largest one beside the largest fair one. */

import { button, count, el, setPressed } from "../dom.js";
import { isFair, pickedCounts, total, whyNotFair } from "../fairness.js";
import { percent } from "../player/shares.js";
import { ManualMatching } from "./manual-matching.js";

/** @typedef {import("../player/player.js").Player} Player */

/** @param {Player} player @param {ChallengeWidget} data @returns {Widget} */
export function challenge(player, { largest, fairest }) {
  const matching = new ManualMatching(player.graph);
  /** @type {Answer | undefined} */
  let shown;
  /** @param {Answer} [answer] */
  const load = (answer) => {
    shown = answer;
    matching.replace(answer?.edges ?? []);
    player.draw();
  };
  const answers = [largest, fairest];
  const cards = answers.map((answer) => button("", () => load(answer), { class: "pf-card" }));
  player.side.append(el("div", { class: "pf-cards" }, ...cards));
  player.tools.prepend(button("Start over", () => load()));
  let drawnFor = "";
  return {
    matching,
    edgeHandler: () => (edge) => {
      shown = undefined;
      matching.toggle(edge);
    },
    adjust(view) {
      matching.drawInto(view);
      if (shown) view.say = `${shown.title}. ${assessment(player, view, fairest, false)}`;
      else if (matching.last.edge >= 0 || matching.edges.size) {
        view.say = `${lastMove(player, matching)} ${assessment(player, view, fairest, true)}`;
      }
      cards.forEach((card, at) => setPressed(card, shown === answers[at]));
      const state = JSON.stringify([
        player.theme,
        player.root.clientWidth,
        player.root.clientHeight,
      ]);
      if (state !== drawnFor) cards.forEach((card, at) => fillCard(card, player, answers[at]));
      drawnFor = state;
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

/** @param {Player} player @param {View} view @param {Answer} best @param {boolean} own */
function assessment({ graph, trace }, view, best, own) {
  const counts = pickedCounts(view.looks, trace.drawing);
  const size = total(counts);
  if (!size) return own ? "Click an edge to start again." : best.why;
  if (!isFair(counts, trace.bounds))
    return whyNotFair(counts, trace.bounds, graph.drawing.groupNames);
  const fair = `Fair, with ${count(size, "edge")}`;
  if (size < best.edges.length) return `${fair}. Can you reach ${best.edges.length}?`;
  if (!best.proved) return `${fair}: as large as any that the solver found in time.`;
  return `${fair}: ${own ? "you reached the optimum!" : "the optimum."} No fair matching is larger.`;
}

/** @param {HTMLElement} card @param {Player} player @param {Answer} answer */
function fillCard(card, { graph, trace }, answer) {
  const view = graph.plainView("gone");
  for (const edge of answer.edges) view.looks[edge] = "picked";
  const counts = pickedCounts(view.looks, trace.drawing);
  const fair = isFair(counts, trace.bounds);
  const shares = counts.map((edges) => percent(edges, total(counts))).join(" · ");
  const verdict = answer.edges.length
    ? `${count(answer.edges.length, "edge")} · ${fair ? "✓ fair" : "✗ not fair"}`
    : answer.proved
      ? "none exists"
      : "none found";
  card.replaceChildren(
    el("b", {}, answer.title),
    el("span", { "data-tone": fair ? "good" : "bad" }, verdict),
    el("small", {}, answer.edges.length && counts.length <= 5 ? shares : ""),
  );
}
