/** The Share menu: a link to this step, and this frame as a picture. */

import { button, el } from "../dom.js";
import { slideSvg, toPng } from "./slide.js";

/** @param {Blob} content @param {string} name */
function save(content, name) {
  const link = el("a", { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}

/** @param {import("./player.js").Player} player */
export function shareMenu(player) {
  const name = () => `propfair-step-${player.step + 1}`;
  const note = el("p", { role: "status" });
  const address = el("input", { readonly: true, hidden: true, "aria-label": "Link to this step" });
  const copyLink = async () => {
    const { url, problem } = player.host.link?.() ?? { url: "", problem: "" };
    note.textContent = problem;
    address.hidden = Boolean(problem);
    if (problem) return;
    const shown = player.switchedOn.size ? `&show=${[...player.switchedOn].join(",")}` : "";
    address.value = `${url}${shown}&step=${player.step + 1}`;
    address.select();
    try {
      await navigator.clipboard.writeText(address.value);
      note.textContent = "Copied.";
    } catch {
      note.textContent = "Copy the link above.";
    }
  };
  const menu = el(
    "details",
    { class: "pf-menu", ontoggle: () => ((address.hidden = true), (note.textContent = "")) },
    el("summary", {}, "Share"),
    el(
      "div",
      {},
      Boolean(player.host.link) && button("Copy a link to this step", copyLink),
      address,
      note,
      button("This frame as SVG", () => save(slideSvg(player), `${name()}.svg`)),
      button("This frame as PNG", async () => save(await toPng(slideSvg(player)), `${name()}.png`)),
    ),
  );
  menu.addEventListener("keydown", (event) => event.key === "Escape" && (menu.open = false));
  player.root.addEventListener("pointerdown", (event) => {
    if (!menu.contains(/** @type {Node} */ (event.target))) menu.open = false;
  });
  return menu;
}
