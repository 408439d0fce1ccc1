// What page_support/allocate/screen.py sends as `AllocationData.report`.
type BoundCell = { text: string; exact: string; share: number; blamed: boolean };
type GroupResult = {
  alpha: BoundCell;
  beta: BoundCell;
  members: number;
  placed: number;
  share: number;
  unbounded: number | null;
  choices: number[];
};
type SheetRow = (string | number)[];
type ItemLoad = [name: string, capacity: number, loads: [group: number, places: number][]];
type SmallDrawing = { names: string[]; points: number[][]; edges: number[][]; picked: number[] };
type AllocationReport = {
  headline: string;
  claim: string;
  cost: string;
  advice: string;
  changes: { label: string; typed: Record<string, string> }[];
  note: string;
  hasSides: boolean;
  counted: string;
  choices: string[];
  groupNames: string[];
  groups: GroupResult[];
  placements: SheetRow[];
  leftOut: SheetRow[];
  items: ItemLoad[];
  drawing: SmallDrawing | null;
};
