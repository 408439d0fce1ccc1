import { button, count, el } from "../dom.js";
import { typeset } from "../player/blocks.js";
import { letterOf } from "./marking.js";
import { Part } from "./part.js";

/**
 * A click moves a line into the proof or out of it, so nothing needs dragging.
 * @extends {Part<OrderPartData>}
 */
export class OrderPart extends Part {
  /** @type {number[]} */
  order = [];
  proof = el("ol", { "aria-label": "Your proof" });
  unused = el("ul", { "aria-label": "Lines to choose from" });
  board = el(
    "div",
    { class: "pf-ordering" },
    el("b", {}, "Your proof"),
    this.proof,
    el("b", {}, "Lines to choose from"),
    this.unused,
  );
  rows = this.data.lines.map(({ text }, line) => {
    const letter = letterOf(line);
    const words = el("span", {}, ...typeset(text));
    const onclick = () => this.toggle(line);
    const toggle = el("button", { type: "button", onclick }, el("b", {}, letter), " ", words);
    const up = button("↑", () => this.moveUp(line), { "aria-label": `Move line ${letter} up` });
    return { toggle, up, element: el("li", {}, toggle, up) };
  });

  get answer() {
    return this.order;
  }

  /** @returns {[string, Tone]} */
  status() {
    const { order } = this;
    if (!order.length) return ["Choose a line to add it, and again to take it out.", "quiet"];
    const letters = order.map(letterOf).join(", ");
    return [`Your proof has ${count(order.length, "line")}: ${letters}.`, "quiet"];
  }

  /** The focus stays among the lines to choose from, where the next one will come from. @param {number} line */
  toggle(line) {
    const { order } = this;
    const adding = !order.includes(line);
    const { nextElementSibling, previousElementSibling } = this.rows[line].element;
    const neighbor = (nextElementSibling ?? previousElementSibling)?.querySelector("button");
    this.order = adding ? [...order, line] : order.filter((other) => other !== line);
    this.onChange();
    ((adding && neighbor) || this.rows[line].toggle).focus({ preventScroll: true });
  }

  /** @param {number} line */
  moveUp(line) {
    const at = this.order.indexOf(line);
    this.order.splice(at - 1, 2, line, this.order[at - 1]);
    this.onChange();
    this.rows[line][at > 1 ? "up" : "toggle"].focus({ preventScroll: true });
  }

  adjust() {
    const { player, order, rows, board } = this;
    player.showCard(player.frame);
    if (!board.isConnected) player.card.element.replaceChildren(board);
    const others = [...rows.keys()].filter((line) => !order.includes(line));
    rows.forEach(({ up }, line) => (up.hidden = order.indexOf(line) < 1));
    this.fill(this.proof, order);
    this.fill(this.unused, others);
  }

  /** Moving an element drops its focus, so a list that is right is left alone. @param {HTMLElement} list @param {number[]} lines */
  fill(list, lines) {
    const elements = lines.map((line) => this.rows[line].element);
    const same = elements.every((element, at) => element === list.children[at]);
    if (!same || list.children.length !== lines.length) list.replaceChildren(...elements);
  }

  /** @param {View} _view @param {Marking | undefined} marking */
  point(_view, marking) {
    this.rows.forEach(({ element }, line) =>
      element.classList.toggle("pf-faulty", Boolean(marking?.edges.includes(line))),
    );
  }
}
