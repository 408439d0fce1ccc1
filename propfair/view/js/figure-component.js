/** One large Plotly figure with text beside it, as a Streamlit component. */

import { el } from "./dom.js";
import { renderBlock } from "./player/blocks.js";
import { plot, purgePlots } from "./player/plot.js";
import { library, release, reportFailure, rootOf } from "./streamlit.js";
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

class FigureView {
  listening = false;
  blocks = "";

  /** @param {Root} root */
  constructor(root) {
    this.root = root;
    this.box = el("div", { class: "pf-plot", role: "img" });
    this.side = el("div", { class: "pf-beside", "aria-live": "polite", tabindex: 0 });
    root.classList.add("pf-figure");
    root.replaceChildren(this.box, this.side);
    this.resizes = new ResizeObserver(() => this.draw());
    this.resizes.observe(root);
  }

  draw() {
    const { root, box } = this;
    if (!root.isConnected) return;
    const { figure, blocks, clickable } = root.mount.data;
    const described = JSON.parse(figure);
    box.setAttribute("aria-label", described.alt);
    box.classList.toggle("pf-clickable", clickable);
    if (blocks !== this.blocks) this.side.replaceChildren(...JSON.parse(blocks).map(renderBlock));
    this.blocks = blocks;
    if (!plot(box, described, readTheme(root), true) || this.listening) return;
    this.listening = true;
    /** @type {any} */ (box).on("plotly_click", (/** @type {any} */ { points: [{ x, y }] }) => {
      if (root.mount.data.clickable) root.mount.setTriggerValue("click", { x, y });
    });
  }

  destroy() {
    this.resizes.disconnect();
    purgePlots(this.root);
  }
}
