/**
 * All but Back, Next and progress. It folds into one menu on the path, on Home, in Present,
 * and where there is no room.
 */

import { button, dropdown, el, hasOnlyTouch, iconButton } from "../dom.js";
import { isPresenting, presentButton } from "../presenting.js";
import { shareMenu } from "../sharing.js";
import { showEdgeList } from "./edge-list.js";
import { showKeys } from "./help.js";
import { stopList } from "./path.js";
import { linkWith } from "./progress.js";
import { slideSvg } from "./slide.js";

const HOLDS_GRAPH = "The link holds this whole graph, with every name in it.";
/** The width in pixels that the whole transport needs. */
const ROOM_FOR_ALL = 880;
const LIST = "M4 5h3v3H4zm5 .5h11v2H9zM4 10.5h3v3H4zm5 .5h11v2H9zM4 16h3v3H4zm5 .5h11v2H9z";

export class Menu {
  element = el("div", { class: "pf-tools" });
  /** @type {boolean | undefined} */
  folded;

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    const { root, trace, host, quiz } = (this.player = player);
    const { link } = host;
    this.listButton = iconButton("List the edges", LIST, () => showEdgeList(player));
    this.keysButton = button("Keys", () => showKeys(root), { title: "?", hidden: hasOnlyTouch() });
    this.tools = [
      ...(trace.frames.some((frame) => frame.question) ? [quiz.toggle] : []),
      this.keysButton,
      presentButton(),
      shareMenu(root, {
        noun: "step",
        link: link && (() => linkWith(link(), player.progress)),
        holds: () => (link && new URL(link().url).searchParams.has("graph") ? HOLDS_GRAPH : ""),
        picture: async () => slideSvg(player),
        fileName: () => `propfair-step-${player.step + 1}`,
      }),
    ];
  }

  /** Put the controls where they now belong. */
  arrange() {
    const { root, controls, graphView, switches } = this.player;
    const folded = this.player.isQuiet || isPresenting() || root.clientWidth < ROOM_FOR_ALL;
    if (folded === this.folded) return;
    const hadFocus = this.element.contains(document.activeElement);
    this.folded = folded;
    root.classList.toggle("pf-quiet", folded);
    const transport = controls.arrange(folded);
    const forPicture = [switches.element, graphView.fitButton, this.listButton];
    graphView.extras.replaceChildren(...(folded ? [] : forPicture));
    this.element.replaceChildren(...(folded ? [this.fold(transport, forPicture)] : this.tools));
    if (hadFocus) root.focus({ preventScroll: true });
  }

  /** @param {HTMLElement[]} transport @param {HTMLElement[]} forPicture */
  fold(transport, forPicture) {
    const { root, trace, host } = this.player;
    const stops = el("div");
    const items = el(
      "div",
      { class: "pf-items" },
      ...forPicture,
      ...this.tools,
      Boolean(host.settings && trace.place) && button("Settings", () => host.settings?.()),
      Boolean(host.saveCourse && trace.place) &&
        button("The course as one file", () => host.saveCourse?.()),
    );
    const row = el("div", { class: "pf-buttons" }, ...transport);
    const menu = dropdown(root, "Menu", stops, row, items);
    menu.classList.add("pf-main-menu");
    menu.addEventListener("toggle", () => {
      if (trace.place && host.go) stops.replaceChildren(stopList(trace.place, host.go));
    });
    // The menu closes before an item acts, so that a dialog gives the focus back to its button.
    items.addEventListener(
      "click",
      ({ target }) => {
        if (/** @type {Element} */ (target).closest("button")?.parentElement !== items) return;
        menu.open = false;
        menu.querySelector("summary")?.focus();
      },
      { capture: true },
    );
    return menu;
  }
}
