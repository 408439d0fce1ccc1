/** A box that shows blocks, with their terms marked and their figures plotted. */

import { markTerms } from "../terms.js";
import { renderBlock } from "./blocks.js";
import { plot, purgePlots } from "./plot.js";

export class BlockView {
  /** @type {[HTMLElement, Figure][]} */
  figures = [];

  /** @param {import("./player.js").Player} player @param {HTMLElement} element */
  constructor(player, element) {
    this.player = player;
    this.element = element;
  }

  /** @param {(Block | HTMLElement)[]} blocks */
  show(blocks) {
    purgePlots(this.element);
    this.figures = [];
    const elements = blocks.map((block) => {
      if (block instanceof HTMLElement) return block;
      const element = renderBlock(
        block,
        this.player.host,
        this.player.graph.groups,
        this.player.theme,
      );
      if (block.kind === "figure") this.figures.push([element, block]);
      else markTerms(element, this.player.splitTerms);
      return element;
    });
    this.element.replaceChildren(...elements);
    this.redraw();
  }

  redraw() {
    for (const [box, figure] of this.figures) plot(box, figure, this.player.theme);
  }
}
