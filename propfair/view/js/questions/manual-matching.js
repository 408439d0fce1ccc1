/** A matching that the user builds by clicking. */

export class ManualMatching {
  /** @type {Set<number>} */
  edges = new Set();
  /** The last click, and the edges that it pushed out. */
  last = { edge: -1, added: false, pushed: /** @type {{ edge: number, at: string }[]} */ ([]) };

  /** @param {import("../graph/graph.js").Graph} graph */
  constructor(graph) {
    this.graph = graph;
  }

  /** An edge that touches picked ones takes their place. @param {number} edge */
  toggle(edge) {
    const added = !this.edges.delete(edge);
    const touching = added ? this.graph.neighbors(edge) : [];
    const pushed = touching.filter((other) => this.edges.delete(other.edge));
    if (added) this.edges.add(edge);
    this.last = { edge, added, pushed };
  }

  /** A link may hold anything, so edges that do not fit are left out. @param {Iterable<number>} edges */
  replace(edges) {
    const wanted = [...edges].filter((edge) => this.graph.edges.has(edge));
    this.edges = new Set();
    for (const edge of wanted) if (!this.edges.has(edge)) this.toggle(edge);
    this.last = { edge: -1, added: false, pushed: [] };
  }

  /** @param {View} view */
  drawInto(view) {
    view.looks = view.looks.map((look) => (look === "hidden" ? look : "idle"));
    for (const edge of this.edges) view.looks[edge] = "picked";
    if (this.last.added) view.flashes.set(this.last.edge, "new");
    for (const { edge } of this.last.pushed) view.flashes.set(edge, "leaving");
  }
}
