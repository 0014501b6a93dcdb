import { hasDecimalComma } from "./numbers.ts";
import { state } from "./state.ts";
import { isMade, nameFor, type Part, STUDY_ENDING, type Study } from "./study.ts";

export const REPORT_ENDING = "-report.html";
export const TABLE_ENDING = "-layout.csv";

/** Whether the command needs the saved study, because a part of it may be in no file of the user's own. */
export function needsStudy({ flows, lengths, rules, pins, today }: Study): boolean {
  const parts = [flows, lengths, rules, pins, today];
  const files = parts.filter((part) => part !== undefined && "base64" in part);
  const sharesName = files.some((file) =>
    files.some((other) => other.name === file.name && other.base64 !== file.base64),
  );
  return parts.some(isMade) || sharesName || state().cameAsStudy === true;
}

/** The words of the command that makes the same report and table. */
export function commandFor(study: Study): string[] {
  const inputs = needsStudy(study) ? [path(nameFor(study, STUDY_ENDING))] : inputsAsFlags(study);
  const outputs = [REPORT_ENDING, TABLE_ENDING].flatMap((ending) => flag("output", path(nameFor(study, ending))));
  return ["srflp", "solve", ...inputs, ...outputs, ...flag("csv-decimal", hasDecimalComma() ? "comma" : undefined)];
}

function inputsAsFlags(study: Study): string[] {
  const pathOf = (part: Part | undefined) => {
    if (part === undefined) return undefined;
    const file = path("name" in part ? part.name : study.flows.name);
    return "sheet" in part ? `${file}#${part.sheet}` : file;
  };
  return [
    path(study.flows.name),
    ...flag("lengths", pathOf(study.lengths)),
    ...flag("constraints", pathOf(study.rules)),
    ...flag("start", pathOf(study.today)),
    ...Object.entries(study.options).flatMap(([name, value]) => flag(name, value)),
  ];
}

// A word that begins with a dash could be taken for a flag.

function flag(name: string, value: string | undefined): string[] {
  if (value === undefined) return [];
  return value.startsWith("-") ? [`--${name}=${value}`] : [`--${name}`, value];
}

function path(name: string): string {
  return name.startsWith("-") ? `./${name}` : name;
}
