import { styleGroups } from "../theme.js";
import { bends, between, curveBetween, distance, fitCamera, toScreen } from "./geometry.js";

const MIN_STRETCHED_VERTICES = 30;
const MIN_IN_TWO_ROWS = 10;
const MAX_STRETCH = 2;
/** A piece that is cut loose shrinks to this part of its size, which opens the gaps. */
const LOOSE_SIZE = 0.8;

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

  /** Spread a drawing toward the shape of its canvas, unless a shape of its own would be lost. @param {number} width @param {number} height */
  stretchTo(width, height) {
    const points = [...this.vertices.values()];
    const inTwoRows =
      points.length >= MIN_IN_TWO_ROWS && new Set(points.map(({ y }) => y)).size === 2;
    if ((points.length <= MIN_STRETCHED_VERTICES && !inTwoRows) || !width || !height) return;
    const wide = fitCamera(points, width, Infinity, 1, Infinity).scale;
    const tall = fitCamera(points, Infinity, height, 1, Infinity).scale;
    const wanted = Math.floor((10 * this.stretch * wide) / tall) / 10 || 1;
    const stretch = Math.max(1 / MAX_STRETCH, Math.min(MAX_STRETCH, wanted));
    for (const point of points) point.x *= stretch / this.stretch;
    this.stretch = stretch;
  }

  /**
   * The same edges, pulled apart at these vertices. Each edge but the first that met at one gets
   * a copy of it, with a negative id.
   * @param {Set<number>} seams
   */
  cutAt(seams) {
    const nodes = [...this.vertices.values()];
    const endOf = (/** @type {number} */ edge, /** @type {number} */ end, side = 0) => {
      if (!seams.has(end) || this.edgesAt.get(end)?.[0].id === edge) return end;
      const copy = -1 - 2 * edge - side;
      nodes.push({ ...this.vertex(end), id: copy });
      return copy;
    };
    const edges = this.drawing.edges.map(({ id, from, to }) => {
      return { id, from: endOf(id, from), to: endOf(id, to, 1) };
    });
    const cut = new Graph({ ...this.drawing, nodes, edges });
    cut.groups = this.groups;
    for (const piece of cut.components()) {
      const mean = (/** @type {"x" | "y"} */ axis) =>
        piece.reduce((sum, vertex) => sum + vertex[axis], 0) / piece.length;
      const center = { x: mean("x"), y: mean("y") };
      for (const vertex of piece) Object.assign(vertex, between(center, vertex, LOOSE_SIZE));
    }
    return cut;
  }

  /** @returns {Vertex[][]} */
  components() {
    const unseen = new Set(this.vertices.keys());
    const components = [];
    for (const first of unseen) {
      const reached = new Set([first]);
      for (const id of reached) {
        unseen.delete(id);
        for (const { from, to } of this.edgesAt.get(id) ?? []) reached.add(from).add(to);
      }
      components.push([...reached].map((id) => this.vertex(id)));
    }
    return components;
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
