// The study: all that the user has given. It is saved as it stands, and docs/app.md describes it.

/** A file that the user gave. */
export interface GivenFile {
  name: string;
  base64: string;
}

/** A file that was typed or pasted here, and so is nowhere on the user's disk. */
export interface MadeFile {
  name: string;
  text: string;
}

export type StudyFile = GivenFile | MadeFile;

/** A file, one of its sheets, or with no file a sheet of the workbook of the flows. */
export type Part = StudyFile | (GivenFile & { sheet: string }) | { sheet: string };

/** The options that mend a wrong guess about the flow file. */
export const READING_OPTIONS = ["format", "sheet", "range", "columns", "decimal", "scale", "flows", "weights"] as const;

export type OptionName =
  | (typeof READING_OPTIONS)[number]
  | "clearance"
  | "method"
  | "seed"
  | "time-limit"
  | "iterations"
  | "gap"
  | "move-worth"
  | "title"
  | "flow-unit";

/** Each has the name and the text of the command's flag. */
export type Options = { [name in OptionName]?: string | undefined };

export interface Study {
  srflp_study: 1;
  options: Options;
  flows: StudyFile;
  lengths?: StudyFile | undefined;
  rules?: Part | undefined;
  pins?: MadeFile | undefined;
  today?: Part | undefined;
  result?: MadeFile | undefined;
}

export const STUDY_ENDING = ".srflp";

export function newStudy(flows: StudyFile): Study {
  return { srflp_study: 1, options: {}, flows };
}

export function isMade(part: Part | undefined): part is MadeFile {
  return part !== undefined && "text" in part;
}

/** Whether the user has given anything besides the flow file and its sheets. */
export function hasSettings({ options, lengths, rules, pins, today }: Study): boolean {
  const hasOption = Object.values(options).some((value) => value !== undefined);
  return hasOption || [lengths, rules, pins, today].some((part) => part !== undefined && "name" in part);
}

/** The name for a file that is saved from the study, such as plant-layout.csv for plant.xlsx. */
export function nameFor(study: Study, ending: string): string {
  const stem = study.flows.name.replace(/\.gz$/i, "").replace(/\.[^.]*$/, "");

  // A browser would replace these, and the command line would then name a file that is not there.
  const safe = stem.replace(/[\p{C}"*/:<>?\\|~]/gu, "_").replace(/^[\s.]+|[\s.]+$/g, "");
  return (safe || "plant") + ending;
}
