/** Explore: the table of methods. Row i is frame i. */

import { button, el, setPressed } from "../dom.js";
import { isFair, total } from "../fairness.js";
import { table } from "../player/blocks.js";
import { percent } from "../player/shares.js";

const MAX_SLICES = 40;

/**
 * @param {import("../player/player.js").Player} player
 * @param {MethodsWidget} data
 * @returns {Widget}
 */
export function methods(player, { rows }) {
  const names = rows.map(({ name }, at) => button(name, () => player.goToFrame(at)));
  const cells = rows.map(({ counts, status, time, stopped }, at) => {
    const size = total(counts);
    const fair = isFair(counts, player.trace.bounds);
    return [
      names[at],
      size ? `${size}${status === "optimal" ? " ★" : ""}` : status === "none" ? "none" : "?",
      stackedShares(player.graph.groups, counts),
      size ? el("span", { "data-tone": fair ? "good" : "bad" }, fair ? "✓ yes" : "✗ no") : "",
      stopped ? `${time}†` : time,
    ];
  });
  const key = `★ the method proves it largest${rows.some(({ stopped }) => stopped) ? " · † stopped before it finished" : ""}`;
  const head = ["Method", "Size", "Shares", "Fair", "Time"];
  player.side.append(el("div", { class: "pf-methods" }, table(head, cells), el("small", {}, key)));
  player.controls.element.hidden = true;
  return { adjust: () => names.forEach((name, at) => setPressed(name, at === player.step)) };
}

/** @param {Group[]} groups @param {number[]} counts */
function stackedShares(groups, counts) {
  const size = total(counts);
  if (!size || groups.length > MAX_SLICES) return "";
  const spoken = groups.map(({ name }, at) => `${name} ${percent(counts[at], size)}`).join(", ");
  const slices = groups.map(
    ({ color }, at) =>
      counts[at] > 0 && el("span", { style: `flex: ${counts[at]}; background: ${color}` }),
  );
  return el(
    "span",
    { class: "pf-stack", role: "img", "aria-label": spoken, title: spoken },
    ...slices,
  );
}
