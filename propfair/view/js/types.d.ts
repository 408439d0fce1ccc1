// What Python sends (see propfair/view/trace.py) and what the modules hand each other.

type Look = "idle" | "picked" | "gone" | "hidden";
type Flash = "new" | "leaving" | "clash" | "focus";
type Point = { x: number; y: number };
type Vertex = { id: number; label: string; x: number; y: number };
type Edge = { id: number; from: number; to: number };
type Group = { name: string; tag: string; color: string; dash: number[] };
type Theme = { text: string; back: string; dark: boolean; font: string; unit: number };

/** The drawable part of a graph. `groupOf` covers every edge, drawable or not. */
type Drawing = { nodes: Vertex[]; edges: Edge[]; groupOf: number[]; groupNames: string[] };

type Choice = { text: string; right: boolean; why: string };
type Question =
  | { kind: "take"; ask: string; group: number; edge: number }
  | { kind: "vanish"; ask: string; edge: number; answer: number[] }
  | { kind: "choose"; ask: string; choices: Choice[] };

type Frame = {
  say: string;
  line?: number;
  chapter?: string;
  reset?: Look;
  looks?: Partial<Record<Look, number[]>>;
  flashes?: Partial<Record<Flash, number[]>>;
  shades?: [number, number][];
  counts?: number[];
  group?: number;
  panel?: string;
  only?: string;
  question?: Question;
  extra?: any;
};

type Figure = { kind: "figure"; data: any[]; layout: any; alt: string };
type Block =
  | { kind: "text" | "math"; text: string; tone?: string }
  | { kind: "table"; head: string[]; rows: string[][]; tones?: string[] }
  | Figure;

/** Fractions travel as text, since they may not fit a double. */
type Bounds = { alpha: string; beta: string };

type Trace = {
  id: string;
  graphId: string;
  title: string;
  drawing: Drawing;
  partial: boolean;
  bounds: Bounds;
  code: string[];
  codeTitle: string;
  frames: Frame[];
  panels: { title: string; blocks: Block[] }[];
  chapterNoun: string;
  legend: [Look | Flash | "pinned", string][];
  switches: { key: string; label: string; on: boolean }[];
  widget?: { kind: string; data: any };
  start: number;
};

/** Everything that one moment shows. */
type View = {
  say: string;
  looks: Look[];
  flashes: Map<number, Flash>;
  shades: Map<number, number>;
  pinned: Set<number>;
  /** A second label beside an edge, such as its literal. */
  captions: Map<number, string>;
  /** A quiet label under an edge, such as the name of its part of the graph. */
  footnotes: Map<number, string>;
  /** Vertices drawn cut open, before two paths are glued there. */
  seams: Set<number>;
  group?: number;
};

type Stroke = { color: string; width: number; opacity: number; dash: number[] };
type Curve = { from: Point; via: Point; to: Point };

/** A shape in screen pixels. The canvas and the SVG export draw the same ones. */
type Mark =
  | { kind: "curve"; curve: Curve; stroke: Stroke }
  | { kind: "box"; at: Point; width: number; height: number; fill: string; border: string }
  | {
      kind: "text";
      at: Point;
      text: string;
      size: number;
      fill: string;
      halo?: string;
      bold?: boolean;
      start?: boolean;
    };

/** What the page around the player offers. A standalone file offers nothing. */
type Host = {
  request?: (value: unknown) => void;
  moved?: (vertex: number, to: Point) => void;
  reached?: (place: import("./storage.js").Place) => void;
  link?: () => { url: string; problem: string };
};

/** A lesson's own addition to the player. */
type Widget = {
  /** A matching that the user builds, which is kept while they visit other pages. */
  hand?: import("./widgets/hand.js").HandMatching;
  adjust?: (view: View, frame: Frame) => void;
  /** Returns what a click on an edge does now, or null if it does nothing. */
  edgeHandler?: (frame: Frame) => ((edge: number) => void) | null;
};

declare const vis: any;
declare const Plotly: any;
