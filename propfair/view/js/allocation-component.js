/** An allocation as a Streamlit component: the verdict, the groups' bounds, and who got what. */

import { Details } from "./allocation/details.js";
import { GroupTable } from "./allocation/groups.js";
import { groupColors } from "./allocation/pictures.js";
import { button, el } from "./dom.js";
import { endPresenting } from "./presenting.js";
import { shareMenu } from "./sharing.js";
import { linkTo, release, rootOf, send } from "./streamlit.js";
import { readTheme } from "./theme.js";

/** @typedef {import("./streamlit.js").Root<AllocationData, AllocationView>} Root */

/** @param {import("./streamlit.js").Mount<AllocationData>} mount */
export default function render(mount) {
  /** @type {Root} */
  const root = rootOf(mount, "allocation");
  endPresenting();
  (root.instance ??= new AllocationView(root)).draw();
  return () => release(root);
}

class AllocationView {
  /** The cells that Python has not accepted yet. @type {Record<string, string>} */
  typed = {};
  sent = "";
  graph = "";
  shown = "";

  /** @param {Root} root */
  constructor(root) {
    this.root = root;
    this.summary = el("div", { class: "pf-summary", "aria-live": "polite" });
    this.problem = el("p", { class: "pf-notice pf-error", role: "alert", hidden: true });
    this.advice = el("div", { class: "pf-advice" });
    this.note = el("small");
    this.table = new GroupTable((cells) => this.edit(cells));
    this.details = new Details(root);
    const share = shareMenu(root, {
      noun: "allocation",
      link: () => linkTo(root.mount.data),
      picture: async () => this.details.picture(),
    });
    this.details.bar.append(share);
    root.classList.add("pf-allocation");
    const parts = [this.summary, this.table.box, this.problem, this.advice, this.note];
    root.replaceChildren(el("div", { class: "pf-main" }, ...parts), this.details.box);
    this.resizes = new ResizeObserver(() => root.isConnected && this.details.draw());
    this.resizes.observe(root);
  }

  /** @param {Record<string, string>} cells */
  edit(cells) {
    Object.assign(this.typed, cells);
    this.sent = `${Date.now()} ${Math.random()}`;
    send(this.root.mount, "cells", { graph: this.graph, number: this.sent, typed: this.typed });
  }

  draw() {
    const { report: text, graph, heard, problem } = this.root.mount.data;
    if (graph !== this.graph || (heard === this.sent && !problem)) this.typed = {};
    readTheme(this.root);
    this.problem.textContent = problem;
    this.problem.hidden = !problem;
    /** @type {AllocationReport} */
    const report = JSON.parse(text);
    const colors = groupColors(report.groupNames);
    this.table.show(report, colors, this.typed, graph !== this.graph);
    this.details.show(report, colors, graph !== this.graph);
    if (text !== this.shown) this.say(report);
    [this.graph, this.shown] = [graph, text];
  }

  /** @param {AllocationReport} report */
  say({ headline, claim, cost, advice, changes, note }) {
    this.summary.replaceChildren(el("h2", {}, headline), el("small", {}, claim));
    const buttons = changes.map(({ label, typed }) =>
      button(label, () => {
        this.typed = {}; // The advice is about the bounds in force, not about refused cells.
        this.edit(typed);
      }),
    );
    this.advice.replaceChildren(
      el("p", {}, el("b", {}, cost), ` ${advice}`),
      el("div", { hidden: !buttons.length }, ...buttons),
    );
    this.advice.hidden = !cost && !advice;
    this.note.textContent = note;
  }

  destroy() {
    this.resizes.disconnect();
  }
}
