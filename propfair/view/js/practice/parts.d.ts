// A problem's parts as Python sends them. `propfair/practice/parts/` says what the fields mean.

type PartBase = { say: string; hint: string; replies: Record<string, string> };
type MatchingPartData = PartBase & {
  kind: "matching";
  size: number;
  barred: Record<number, string>;
};
type RunPartData = PartBase & { kind: "run" };
type DestroyedPartData = PartBase & { kind: "destroyed"; optimal: number[]; picks: number[] };
type RainbowPartData = PartBase & { kind: "rainbow"; shades: string[]; start: number | null };
type ChoicesPartData = PartBase & {
  kind: "choices";
  rows: { label: string; options: (Choice & { edges: number[] })[] }[];
  shown: number[];
};
type NumberPartData = PartBase & {
  kind: "number";
  label: string;
  value: number;
  whole: boolean;
  why: string;
  tooSmall: string;
  tooLarge: string;
  slips: [number, string][];
  edges: number[];
};
type GadgetVariable = { name: string; edges: number[]; literals: string[] };
type ColoringPartData = PartBase & {
  kind: "coloring";
  clauses: string[];
  variables: GadgetVariable[];
};
type OrderPartData = PartBase & {
  kind: "order";
  lines: { text: string; needs: number[]; flaw: string }[];
};
type PartData =
  | MatchingPartData
  | RunPartData
  | DestroyedPartData
  | RainbowPartData
  | ChoicesPartData
  | NumberPartData
  | ColoringPartData
  | OrderPartData;
type ProblemData = { kind: "problem"; parts: PartData[] };

/** The reply to an answer. `edges` and `rings` are what the picture then points at. */
type Marking = {
  outcome: "right" | "wrong" | "malformed";
  why: string;
  edges: number[];
  rings: number[];
};
