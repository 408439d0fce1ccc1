/** The hash family as a grid of members against edges. The row that tells k edges apart lights up. */

import { button, count, el, reveal, setPressed, shorten } from "../dom.js";

/** @param {import("../player/player.js").Player} player @param {FamilyWidget} data @returns {Widget} */
export function family(player, { size, rows }) {
  const { graph } = player;
  const edges = [...graph.edges.keys()];
  const playAt = player.frames.findIndex(({ name }) => name === "pick");
  const picks = {
    /** @type {number[]} */
    edges: [],
    /** @param {Iterable<number>} chosen */
    replace: (chosen) =>
      void (picks.edges = [...new Set(chosen)]
        .filter((edge) => graph.edges.has(edge))
        .slice(-size)),
  };
  /** One edge too many pushes out the oldest. @param {number} edge */
  const toggle = (edge) =>
    picks.replace(
      picks.edges.includes(edge)
        ? picks.edges.filter((other) => other !== edge)
        : [...picks.edges, edge],
    );
  const heads = edges.map((edge) =>
    button(shorten(graph.name(edge), 12), () => (toggle(edge), player.goToFrame(playAt)), {
      title: graph.describe(edge),
      style: `border-color: ${graph.group(edge).color}`,
    }),
  );
  const lines = rows.map((row, at) =>
    el(
      "tr",
      {},
      el("th", { scope: "row" }, String(at + 1)),
      ...row.map((shade) => el("td", { "data-shade": shade }, String(shade))),
    ),
  );
  const head = el(
    "tr",
    {},
    el("th", { scope: "col" }, "Row"),
    ...heads.map((one) => el("th", { scope: "col" }, one)),
  );
  const grid = el(
    "div",
    { class: "pf-family", tabindex: 0, role: "group", "aria-label": "Hash family" },
    el("table", {}, el("thead", {}, head), el("tbody", {}, ...lines)),
  );
  player.side.append(grid);
  return {
    picks,
    edgeHandler: ({ name }) => (name === "pick" ? toggle : null),
    adjust(view, { name }) {
      if (name === "pick") for (const edge of picks.edges) view.looks[edge] = "picked";
      const chosen = edges.filter((edge) => view.looks[edge] === "picked");
      const separates = rows.map(
        (row) => chosen.length === size && new Set(chosen.map((edge) => row[edge])).size === size,
      );
      const first = separates.indexOf(true);
      heads.forEach((one, edge) => setPressed(one, chosen.includes(edge)));
      lines.forEach((line, at) => {
        line.classList.toggle("pf-separates", at === first);
        edges.forEach((edge) =>
          line.children[edge + 1].classList.toggle(
            "pf-dim",
            chosen.length > 0 && !chosen.includes(edge),
          ),
        );
      });
      if (first >= 0) {
        reveal(lines[first], grid);
        for (const edge of chosen) view.captions.set(edge, `shade ${rows[first][edge]}`);
      }
      if (name !== "pick" || !chosen.length) return;
      view.say =
        first < 0
          ? `Choose ${count(size - chosen.length, "more edge")}.`
          : `Row ${first + 1} is the first to give these ${size} different shades. Click another edge to try again.`;
    },
  };
}
