// What the course file holds: see propfair/course/page.py.

type Outline = {
  /** The JSON of each lesson's trace, by the first field of its address, such as "stop=round". */
  lessons: Record<string, string>;
  stops: Place["stops"];
  /** The stop that the file holds for every α and β that the handles snap to. */
  adjustable: string;
  kinds: Record<string, string>;
  lastSeed: number;
};
