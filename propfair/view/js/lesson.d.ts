// A lesson as Python sends it: see propfair/view/trace.py and propfair/lessons/.

/// <reference path="practice/parts.d.ts" />

type Look = "idle" | "picked" | "gone" | "hidden";
type Flash = "new" | "leaving" | "clash" | "focus";
type Tone = "good" | "bad" | "quiet" | "lead" | "";

/** A least and a most share. */
type Band = [number, number];
type Choice = { text: string; right: boolean; why: string };
type ChoiceData = { kind: "choice"; choices: Choice[]; edges: number[]; math: boolean };
type EdgeData = {
  kind: "edge";
  right: number[];
  replies: Record<number, string>;
  otherwise: string;
};
type TakeData = { kind: "take"; group: number | null; edge: number };
type VanishData = { kind: "vanish"; edge: number; ownPick: boolean };
type FairData = { kind: "fair"; best: number; proved: boolean };
type RainbowData = { kind: "rainbow"; size: number };
type VariableData = { kind: "variable"; edges: number[]; middle: string; outer: string };
type RoundsData = { kind: "rounds"; first: number; last: number | null };
type AdversaryData = { kind: "adversary"; optimal: number[]; picks: number };
type StoppingData = { kind: "stopping"; rounds: number[][]; solved: boolean };
type DealingData = {
  kind: "dealing";
  solution: number[];
  split: number[];
  chance: number;
  least: number;
};
type QuestionData = { ask: string } & (
  | ChoiceData
  | EdgeData
  | TakeData
  | VanishData
  | FairData
  | RainbowData
  | VariableData
  | RoundsData
  | AdversaryData
  | StoppingData
  | DealingData
  | ProblemData
);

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
  number?: number;
  question?: QuestionData;
  task?: QuestionData;
  trial?: number;
  formula?: FormulaState;
  name?: string;
  formerly?: string[];
  math?: boolean;
  ours?: boolean;
  values?: Record<string, string>;
  card?: Block[];
  wide?: boolean;
  aside?: Block[];
  row?: number;
  rings?: number[];
  pinned?: number[];
  focus?: number[];
  captions?: Record<number, string>;
  band?: Band;
};

type FormulaState = {
  stages: number[];
  touched: number[];
  written: number[];
  apart: boolean;
  values: number[];
  play: boolean;
  bare: boolean;
};

type Status = "optimal" | "found" | "none" | "unknown";
type MethodRow = { name: string; counts: number[]; status: Status; time: string; stopped: boolean };
type WrittenFormula = { clauses: string[][]; more: number };

type GaugesWidget = { kind: "gauges"; optimal: number[] };
type SawtoothPoint = { opt: number; size: number; printed: Band; repaired: Band; holds: boolean };
type SawtoothWidget = { kind: "sawtooth"; points: SawtoothPoint[]; start: number };
type FamilyWidget = { kind: "family"; size: number; rows: number[][] };
type MethodsWidget = { kind: "methods"; rows: MethodRow[] };
type TrialsWidget = {
  kind: "trials";
  verdicts: string;
  noun: string;
  pinned: number[];
  finished: boolean;
};
type FormulaWidget = {
  kind: "formula";
  stages: WrittenFormula[];
  names: string[];
  clauses: number[][];
  literals: number[];
};
type WidgetData =
  GaugesWidget | SawtoothWidget | FamilyWidget | MethodsWidget | TrialsWidget | FormulaWidget;

/** Plotly checks its own attributes. */
type PlotlyObject = Record<string, unknown>;
type Plot = { data: PlotlyObject[]; layout: PlotlyObject & { xaxis?: object; yaxis?: object } };
type Figure = Plot & { kind: "figure"; alt: string };
type Segment = {
  size: number;
  color: number | "purple" | "gray";
  text: string;
  counted: boolean;
  hollow: boolean;
};
type Bars = {
  kind: "bars";
  bars: { label: string; segments: Segment[]; note: string }[];
  length: number;
  marks: [number, string][];
};
type Shadings = { kind: "shadings"; groups: number[]; shadings: number[][]; rainbow: boolean[] };
type Printable = { kind: "printable"; title: string; sections: [string, Block[]][] };
type PracticeLink = { label: string; kind: string; seed: number | null };
type Block =
  | { kind: "text" | "math"; text: string; tone?: string }
  | { kind: "table"; head: string[]; rows: string[][]; tones?: string[] }
  | { kind: "links"; links: [string, string][]; tone: string; practice: PracticeLink[] }
  | Figure
  | Bars
  | Shadings
  | Printable;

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
  panels: { title: string; blocks: Block[]; aboutRun: boolean }[];
  chapterNoun: string;
  legend: [Look | Flash | "pinned" | "struck" | "ring", string][];
  switches: { key: string; label: string; on: boolean }[];
  widget: WidgetData | null;
  start: number;
  values: Record<string, string>;
  shares: boolean;
  rounds: RoundRule | null;
  place: Place | null;
  glossary: Record<string, string>;
};

type Place = {
  name: string;
  previous: string | null;
  next: string | null;
  stops: [string, string][];
};

type RoundRule = {
  target: number | null;
  cap: number | null;
  lines: Record<string, number>;
  sentences: Record<string, string>;
};

/** A lesson's own addition to the player. */
type Widget = {
  /** The edges that the user has picked. Links carry them, and they last through page switches. */
  picks?: { edges: Iterable<number>; replace: (edges: Iterable<number>) => void };
  adjust?: (view: View, frame: Frame) => void;
  /** The element that a newly shown edge comes out of. */
  sourceOf?: (edge: number) => Element | undefined;
  /** Returns what a click on an edge does now, or null if it does nothing. */
  edgeHandler?: (frame: Frame) => ((edge: number) => void) | null;
};
