// What src/Srflp.App answers. Numbers that must stay exact come as text.

import type { Study } from "./study.ts";

/** A rectangle of cells, counted from 0, with both ends included. */
export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export interface CellPlace {
  sheet: number;
  row: number;
  column: number;
}

/** Plain text, or the words for a control. If the message proposes values for options, a click sets them. */
export interface Piece {
  text: string;
  control?: string | null;
  settings?: [name: string, value: string][];
}

export interface Message {
  pieces: Piece[];
  cause?: CellPlace | null;
}

export interface SheetInfo {
  /** Null for delimited text. */
  name: string | null;
  height: number;
  width: number;
}

/** A table that was read, and the roles of its columns. */
export interface TableInfo {
  holds: "flows" | "lengths";
  sheet: number;
  area: Area;
  roles: { column: number; role: string }[];
}

export interface Machine {
  name: string;
  /** Null if it could not be read. */
  length: string | null;
}

export interface Flows {
  form: string;
  flowCount: number;
  total: string;
  isDirected: boolean;
  first: string | null;
  lengthSource: string;
  unit: string | null;
  /** The sheets that seem to hold these. */
  rulesSheet: string | null;
  todaySheet: string | null;
}

export interface Reading {
  sheets: SheetInfo[];
  tables: TableInfo[];
  /** The first lines of a file that has no cells. */
  opening: string | null;
  machines: Machine[];
  /** That of their lengths, even if some are missing. */
  unit: string | null;
  warnings: Message[];
  /** One of these two is null. */
  flows: Flows | null;
  refusal: Message | null;
}

export type Blank = "Facility" | "Other" | "Group" | "Slot" | "From" | "To" | "Distance" | "Moves" | "Row";

/** A kind of rule, and what fills the blanks of its sentence. Only a group has more than one value. */
export interface Rule {
  kind: string;
  blanks: { [blank in Blank]?: string[] };
}

export interface CheckedLine {
  /** From 0. */
  index: number;
  text: string;
  rule: Rule | null;
  remark: string | null;
  fault: Message | null;
}

export interface Today {
  cost: string;
  picture: string;
  broken: string[];
  /** By machine. A new machine has none. */
  places: ({ start: string; row: number } | null)[];
}

export interface Hall {
  /** The text of a rule file, unless it is a sheet. */
  text: string | null;
  lines: CheckedLine[];
  unit: string | null;
  today: Today | null;
  warnings: Message[];
  /** What is wrong besides the lines. */
  refusal: Message | null;
}

export interface Check {
  reading: Reading;
  hall: Hall | null;
}

/** The words that the solver knows. */
export interface Vocabulary {
  version: string;
  /** By kind of rule, such as "{Facility} before {Other}". */
  sentences: Record<string, string>;
  roles: string[];
  formats: string[];
}

/** A layout, which the page only hands back. */
export type Layout = object;

export interface Progress {
  seconds: number;
  secondsToBest: number;
  cost: string;
  bound: string | null;
  gap: string | null;
  proofShare: number | null;
  moveBudget: number | null;
  /** Null if it is still the last one. */
  layout: Layout | null;
}

export interface Outcome {
  cost: string;
  warnings: Message[];
  /** The machines that the study's pins hold, by number from 0. */
  pinned: number[];
  pinRules: number;
  hasTwoRows: boolean;
  allowsGaps: boolean;
  files: { page: string; picture: string; table: string; result: string };
  command: { posix: string; windows: string };
}

/** A machine where the user pinned it in the report. */
export interface Pin {
  facility: number;
  start: string;
  row: number;
  slot: number;
}

export interface Reporting {
  study: Study;
  command: string[];
  hasDecimalComma: boolean;
}

/** For each request, its fields and its answer. */
export interface Requests {
  vocabulary: [object, Vocabulary];
  open: [{ name: string; base64: string }, { study: Study }];
  check: [{ study: Study }, Check];
  cells: [{ study: Study; sheet: number; area: Area }, { rows: string[][] }];
  solve: [Reporting, Outcome];
  draw: [{ study: Study; layout: Layout }, { picture: string }];
  stopped: [Reporting & { layout: Layout; steps: Progress[] }, Outcome];
  saved: [Reporting, Outcome];
}
