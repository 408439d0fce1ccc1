import { styleGroups } from "../theme.js";
import { bends, curveBetween, toScreen } from "./geometry.js";

/** A drawing, indexed for the questions that the canvas and the lessons ask of it. */
export class Graph {
  /** @param {Drawing} drawing */
  constructor(drawing) {
    this.drawing = drawing;
    this.groups = styleGroups(drawing.groupNames);
    this.vertices = new Map(drawing.nodes.map((vertex) => [vertex.id, { ...vertex }]));
    this.edges = new Map(drawing.edges.map((edge) => [edge.id, edge]));
    this.bends = bends(drawing.edges);
    /** @type {Map<number, Edge[]>} */
    this.edgesAt = new Map(drawing.nodes.map((vertex) => [vertex.id, []]));
    for (const edge of drawing.edges) {
      for (const end of [edge.from, edge.to]) this.edgesAt.get(end)?.push(edge);
    }
  }

  /** @param {number} id */
  vertex(id) {
    return /** @type {Vertex} */ (this.vertices.get(id));
  }

  /** @param {number} edge */
  ends(edge) {
    const { from, to } = /** @type {Edge} */ (this.edges.get(edge));
    return [from, to];
  }

  /** @param {number} edge */
  group(edge) {
    return this.groups[this.drawing.groupOf[edge]];
  }

  /** @param {number} edge */
  name(edge) {
    const [from, to] = this.ends(edge).map((end) => this.vertex(end).label);
    return from ? `${from}–${to}` : `edge ${edge + 1}`;
  }

  /** @param {number} edge */
  describe(edge) {
    return `${this.name(edge)} (${this.group(edge).name})`;
  }

  /** The other edges at this edge's ends, each with the vertex they share. @param {number} edge */
  neighbors(edge) {
    return this.ends(edge).flatMap((end) =>
      (this.edgesAt.get(end) ?? [])
        .filter((other) => other.id !== edge)
        .map((other) => ({ edge: other.id, at: this.vertex(end).label })),
    );
  }

  /** @param {number} edge @param {import("./geometry.js").Camera} camera */
  curve(edge, camera) {
    const [from, to] = this.ends(edge).map((end) => toScreen(this.vertex(end), camera));
    return curveBetween(from, to, this.bends.get(edge));
  }

  /** @param {Look} look @returns {View} */
  plainView(look = "idle") {
    return {
      say: "",
      looks: this.drawing.groupOf.map(() => look),
      flashes: new Map(),
      shades: new Map(),
      pinned: new Set(),
      captions: new Map(),
      footnotes: new Map(),
      seams: new Set(),
    };
  }
}
