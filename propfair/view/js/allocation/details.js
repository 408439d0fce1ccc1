/** The views of an allocation, one at a time, under one search box. */

import { button, count, el, setPressed } from "../dom.js";
import { readTheme } from "../theme.js";
import { graphPicture, itemsPicture, withLegend } from "./pictures.js";

const PAGE = 200;
const BY_NAME = new Intl.Collator("en", { numeric: true });
const PICTURE = { width: 720, height: 480 };

export class Details {
  view = "";
  most = PAGE;
  /** @type {AllocationReport | undefined} */
  report = undefined;
  /** @type {string[]} */
  colors = [];

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    /** @type {Record<string, HTMLButtonElement>} */
    this.tabs = {};
    for (const view of ["graph", "items", "placements", "leftOut"])
      this.tabs[view] = button("", () => this.open(view));
    this.search = el("input", {
      type: "search",
      placeholder: "Search a name or a group",
      "aria-label": "Search",
      oninput: () => this.open(this.view === "graph" ? "placements" : this.view),
    });
    this.stage = el("div", { class: "pf-stage", tabindex: 0, role: "group" });
    this.bar = el("div", { class: "pf-tools" }, this.search);
    const tabs = el("div", { class: "pf-tabs" }, ...Object.values(this.tabs));
    this.box = el("div", { class: "pf-side" }, tabs, this.stage, this.bar);
  }

  /** @param {AllocationReport} report @param {string[]} colors @param {boolean} isNew */
  show(report, colors, isNew) {
    [this.report, this.colors] = [report, colors];
    report.items.sort(([one], [other]) => BY_NAME.compare(one, other));
    const overview = report.hasSides ? "items" : "placements";
    if (isNew) [this.view, this.search.value] = [report.drawing ? "graph" : overview, ""];
    this.draw();
  }

  /** @param {string} view */
  open(view) {
    [this.view, this.most] = [view, PAGE];
    this.draw();
    this.stage.scrollTop = 0;
  }

  draw() {
    const { report, view, stage, tabs } = this;
    if (!report) return;
    const words = this.search.value.toLowerCase().split(/\s+/);
    const matches = (/** @type {unknown[]} */ cells) => {
      const text = cells.join("\n").toLowerCase();
      return words.every((word) => text.includes(word));
    };
    const found = {
      items: report.items.filter(([name]) => matches([name])),
      placements: report.placements.slice(1).filter(matches),
      leftOut: report.leftOut.slice(1).filter(matches),
    };
    const label = (/** @type {string} */ text, /** @type {unknown[]} */ rows) =>
      `${text} (${rows.length.toLocaleString("en")})`;
    tabs.graph.textContent = "Graph";
    tabs.graph.hidden = !report.drawing;
    tabs.items.textContent = label(report.hasSides ? "Items" : "Vertices", found.items);
    tabs.placements.textContent = label("Who got what", found.placements);
    tabs.leftOut.textContent = label("Left out", found.leftOut);
    for (const [name, tab] of Object.entries(tabs)) setPressed(tab, name === view);
    stage.setAttribute("aria-label", tabs[view].textContent ?? "");

    const size = { width: stage.clientWidth || PICTURE.width, height: stage.clientHeight || 400 };
    if (view === "graph" && report.drawing)
      return stage.replaceChildren(graphPicture(report.drawing, this.colors, size));
    const list = view === "placements" || view === "leftOut" ? view : undefined;
    const rest = found[list ?? "items"].length - this.most;
    const more = () => ((this.most += 5 * PAGE), this.draw());
    stage.replaceChildren(
      list
        ? table(report[list][0], found[list].slice(0, this.most))
        : itemsPicture(found.items.slice(0, this.most), report.groupNames, this.colors, size),
      rest > 0 ? button(`Show more of the other ${count(rest, "row")}`, more) : "",
      rest + this.most ? "" : el("p", {}, this.search.value ? "Nothing matches." : "Nobody."),
    );
  }

  picture() {
    const { drawing, items, groupNames } = /** @type {AllocationReport} */ (this.report);
    const image =
      drawing && this.view !== "items"
        ? graphPicture(drawing, this.colors, PICTURE)
        : itemsPicture(items.slice(0, PAGE), groupNames, this.colors, PICTURE);
    const whole = withLegend(image, groupNames, this.colors, readTheme(this.root));
    return new Blob([new XMLSerializer().serializeToString(whole)], { type: "image/svg+xml" });
  }
}

/** @param {SheetRow} head @param {SheetRow[]} rows */
function table(head, rows) {
  const line = (/** @type {"th" | "td"} */ tag, /** @type {SheetRow} */ cells) =>
    el("tr", {}, ...cells.map((cell) => el(tag, {}, String(cell))));
  const body = el("tbody", {}, ...rows.map((row) => line("td", row)));
  return el("table", { class: "pf-table" }, el("thead", {}, line("th", head)), body);
}
