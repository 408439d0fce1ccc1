/** Hardness: the formula above the path. They light each other up, and both can be played with. */

import { button, el, reveal, setPressed, shorten } from "../dom.js";
import { writeFormula } from "./written-formula.js";
import { GadgetGame } from "./gadget-game.js";

/** Muted, so that the clauses stand out, but each its own. */
const CONNECTOR_COLORS = ["#8a8f98", "#8c6d46", "#6b5b95", "#4f6d6a", "#a0a46a", "#a06a6a"];
const MAX_CLAUSES = 120;
const MAX_VARIABLES = 80;
const NARROW = 480;
/** @type {FormulaState} */
const PLAIN = {
  stages: [],
  touched: [],
  written: [],
  apart: false,
  values: [],
  play: false,
  bare: false,
};

/**
 * @param {import("../player/player.js").Player} player
 * @param {FormulaWidget} formula
 * @returns {Widget}
 */
export function formulaWidget(player, formula) {
  const { stages, literals } = formula;
  const { graph, canvas, trace } = player;
  const game = new GadgetGame(graph, formula, literals);
  const playAt = trace.frames.findIndex((frame) => frame.formula?.play);
  /** @type {number | undefined} */
  let pointed;
  /** @param {number | undefined} edge */
  const point = (edge) => edge !== pointed && ((pointed = edge), player.draw());
  /** @param {() => void} move */
  const play = (move) => {
    move();
    if (playAt >= 0) player.controls.by(() => player.goToFrame(playAt));
  };
  /** @param {number} literal @param {boolean} inWords */
  const caption = (literal, inWords) =>
    inWords ? `${game.text(Math.abs(literal))} is ${literal > 0}` : shorten(game.text(literal), 8);
  canvas.onHover = point;
  restyle(graph, formula.clauses.length);
  const narrow = player.stage.clientWidth < NARROW;
  if (formula.names.length <= (narrow ? 12 : 4)) oneVariableARow(graph);

  /** @type {Map<number, HTMLElement>} */
  const literalAt = new Map();
  const clauses = formula.clauses.slice(0, MAX_CLAUSES).map((clause, at) => {
    const parts = clause.flatMap((literal) => {
      const edge = game.edgeOf(at, literal);
      const [enter, leave] = [() => point(edge), () => point(undefined)];
      const hovering = {
        onpointerenter: enter,
        onpointerleave: leave,
        onfocus: enter,
        onblur: leave,
      };
      const made = button(game.text(literal), () => play(() => game.click(edge)), hovering);
      literalAt.set(edge, made);
      return ["∨", made];
    });
    const style = `border-color: ${graph.groups[at].color}`;
    return el("span", { class: "pf-clause", style }, el("b", {}, `C${at + 1}`), ...parts.slice(1));
  });
  const variables = formula.names
    .slice(0, MAX_VARIABLES)
    .map((_, at) => button("", () => play(() => game.flip(at + 1, player.frame.formula?.values))));
  const more = formula.clauses.length - clauses.length;
  const clauseList = el("div", { class: "pf-clauses" }, ...clauses, more > 0 && `and ${more} more`);
  const board = el("div", { class: "pf-board", role: "group", "aria-label": "Formula" });
  const switches = el("div", { class: "pf-variables" }, ...variables);
  player.card.element.before(board);
  if (literals.length) player.strip.append(clauseList, switches);

  return {
    sourceOf: (edge) => literalAt.get(edge),
    edgeHandler: (frame) => (frame.formula?.play ? (edge) => game.click(edge) : null),
    adjust(view, { formula: state = PLAIN }) {
      board.hidden = !state.stages.length;
      player.strip.classList.toggle("pf-waiting", !board.hidden || state.bare);
      switches.classList.toggle("pf-waiting", !state.play && !state.values.length);
      player.root.classList.toggle("pf-bare", state.bare);
      for (const group of graph.groups) group.tag = state.bare ? "" : group.name;
      if (!board.hidden) board.replaceChildren(...writeFormula(stages, state));
      if (state.play) game.drawInto(view);
      literals.forEach(
        (literal, edge) => literal && view.captions.set(edge, caption(literal, state.bare)),
      );
      if (trace.code.length)
        formula.names.forEach((_, at) => view.footnotes.set(6 * at + 1, `P${at + 1}`));
      for (let joint = 3; state.apart && joint < literals.length; joint += 3) view.seams.add(joint);
      if (pointed !== undefined) view.pinned.add(pointed);
      const truths = new Set(state.play ? game.values : state.values);
      /** @param {number} literal */
      const truthOf = (literal) =>
        truths.has(literal) ? "true" : truths.has(-literal) ? "false" : "";
      for (const [edge, shown] of literalAt) {
        const lit = view.flashes.has(edge) || edge === pointed || edge === player.cursor;
        shown.dataset.lit = String(lit);
        shown.dataset.truth = player.quiz.predicting ? "" : truthOf(literals[edge]);
        setPressed(shown, view.looks[edge] === "picked");
        if (lit && edge !== pointed) reveal(shown, clauseList);
      }
      clauses.forEach((shown, at) => {
        shown.classList.toggle(
          "pf-false",
          !player.quiz.predicting && formula.clauses[at].every((literal) => truths.has(-literal)),
        );
      });
      variables.forEach((shown, at) => {
        shown.dataset.truth = truthOf(at + 1);
        shown.textContent = `${game.text(at + 1)} = ${shown.dataset.truth[0]?.toUpperCase() ?? "?"}`;
      });
    },
  };
}

/**
 * Labels tell the colors apart here, so dashes and vertex numbers would only be noise.
 * @param {import("../graph/graph.js").Graph} graph @param {number} clauses
 */
function restyle(graph, clauses) {
  graph.groups.forEach((group, at) => {
    Object.assign(
      group,
      { tag: group.name, dash: [] },
      at >= clauses && { color: CONNECTOR_COLORS[(at - clauses) % CONNECTOR_COLORS.length] },
    );
  });
  for (const vertex of graph.vertices.values()) vertex.label = "";
}

/** That leaves room for labels on a phone, and lets a short path fill the picture. @param {import("../graph/graph.js").Graph} graph */
function oneVariableARow(graph) {
  for (const [id, vertex] of graph.vertices) {
    const [row, at] = [Math.floor(id / 6), id % 6];
    Object.assign(vertex, { x: 100 * (row % 2 ? 5 - at : at), y: 95 * row });
  }
}
