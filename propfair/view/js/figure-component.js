/** One large Plotly figure with text beside it, as a Streamlit component. */

import { el, isCharacterElsewhere, isTyping } from "./dom.js";
import { renderBlock } from "./player/blocks.js";
import { showKeys } from "./player/help.js";
import { plot, purgePlots } from "./player/plot.js";
import { isPresenting, presentButton, presentingKeys } from "./presenting.js";
import { shareMenu } from "./sharing.js";
import { library, linkTo, release, reportFailure, rootOf, send } from "./streamlit.js";
import { markTerms, termSplitter } from "./terms.js";
import { readTheme } from "./theme.js";

/** @typedef {import("./streamlit.js").Root<FigureData, FigureView>} Root */

/** @param {import("./streamlit.js").Mount<FigureData>} mount */
export default function render(mount) {
  /** @type {Root} */
  const root = rootOf(mount, "figure");
  const show = () => root.isConnected && (root.instance ??= new FigureView(root)).draw();
  reportFailure(root, library(mount.data, "plotly").then(show));
  return () => release(root);
}

const KEYS = [
  ["F, Esc", "start and end Present"],
  ["B or .", "blank the screen in Present"],
];

class FigureView {
  listening = false;
  blocks = "";

  /** @param {Root} root */
  constructor(root) {
    this.root = root;
    this.box = el("div", { class: "pf-plot", role: "img" });
    this.side = el("div", { class: "pf-beside", "aria-live": "polite", tabindex: 0 });
    root.classList.add("pf-figure");
    const share = shareMenu(root, {
      noun: "chart",
      link: () => linkTo(root.mount.data),
      picture: () => this.picture(),
    });
    const tools = el("div", { class: "pf-tools" }, presentButton(), share);
    root.replaceChildren(this.box, el("div", { class: "pf-side" }, this.side, tools));
    document.addEventListener("keydown", this.onKey, true);
    this.resizes = new ResizeObserver(() => this.draw());
    this.resizes.observe(root);
  }

  /** @param {KeyboardEvent} event */
  onKey = (event) => {
    const action =
      event.key === "?" ? () => showKeys(this.root, KEYS) : presentingKeys()[event.key];
    if (!action || !this.root.isConnected || isTyping(event) || event.ctrlKey || event.metaKey)
      return;
    if (isCharacterElsewhere(event, this.root) && !isPresenting()) return;
    event.preventDefault();
    action();
  };

  async picture() {
    const { data, layout } = /** @type {Plot} */ (/** @type {unknown} */ (this.box));
    const opaque = { data, layout: { ...layout, paper_bgcolor: readTheme(this.root).back } };
    const size = { width: this.box.clientWidth, height: this.box.clientHeight };
    const text = await Plotly.toImage(opaque, { format: "svg", imageDataOnly: true, ...size });
    return new Blob([text], { type: "image/svg+xml" });
  }

  draw() {
    const { root, box } = this;
    if (!root.isConnected) return;
    const { figure, blocks, clickable } = root.mount.data;
    const described = JSON.parse(figure);
    box.setAttribute("aria-label", described.alt);
    box.classList.toggle("pf-clickable", clickable);
    if (blocks !== this.blocks) {
      this.side.replaceChildren(
        ...JSON.parse(blocks).map((/** @type {Block} */ block) => renderBlock(block)),
      );
      markTerms(this.side, termSplitter(JSON.parse(root.mount.data.glossary)));
    }
    this.blocks = blocks;
    if (!plot(box, described, readTheme(root), true) || this.listening) return;
    this.listening = true;
    /** @type {any} */ (box).on("plotly_click", (/** @type {any} */ { points: [{ x, y }] }) => {
      if (root.mount.data.clickable) send(root.mount, "click", { x, y });
    });
  }

  destroy() {
    document.removeEventListener("keydown", this.onKey, true);
    this.resizes.disconnect();
    purgePlots(this.root);
  }
}
