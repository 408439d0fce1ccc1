import { styleGroups } from "../theme.js";
import { bends, curveBetween, distance, fitCamera, toScreen } from "./geometry.js";

const MIN_STRETCHED_VERTICES = 30;
const MAX_STRETCH = 2;

/** A drawing, indexed for the questions that the canvas and the lessons ask of it. */
export class Graph {
  /** How much wider than in the drawing the vertices are spread. */
  stretch = 1;
  /** @type {number | undefined} */
  median;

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

  /** Returns the place in the drawing's own coordinates. @param {number} id @param {Point} to */
  moveVertex(id, to) {
    Object.assign(this.vertex(id), to);
    return { x: to.x / this.stretch, y: to.y };
  }

  /** Spread a large drawing toward the shape of its canvas. @param {number} width @param {number} height */
  stretchTo(width, height) {
    if (this.vertices.size <= MIN_STRETCHED_VERTICES || !width || !height) return;
    const points = [...this.vertices.values()];
    const wide = fitCamera(points, width, Infinity, 1, Infinity).scale;
    const tall = fitCamera(points, Infinity, height, 1, Infinity).scale;
    const wanted = Math.floor((10 * this.stretch * wide) / tall) / 10 || 1;
    const stretch = Math.max(1 / MAX_STRETCH, Math.min(MAX_STRETCH, wanted));
    for (const point of points) point.x *= stretch / this.stretch;
    this.stretch = stretch;
  }

  /** The median length of an edge in the drawing. @returns {number} */
  get typicalLength() {
    this.median ??= this.drawing.edges
      .map(({ from, to }) => distance(this.vertex(from), this.vertex(to)))
      .sort((a, b) => a - b)[this.edges.size >> 1];
    return this.median || 1;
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
      rings: new Set(),
      struck: new Set(),
    };
  }
}
