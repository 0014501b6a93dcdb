// The hall's form and its lines are two views of one text. The solver says what each line means, and the form writes
// lines from the solver's own sentences.

import type { Blank, Hall, Message, Rule } from "./answers.ts";
import { unmistakable } from "./numbers.ts";
import type { State } from "./state.ts";
import { isMade, type Study } from "./study.ts";

const UNFILLED = "…";
const FILL_IN: Message = { pieces: [{ text: "Fill in the blanks, or remove this rule." }] };

export interface Line {
  index: number;
  text: string;
  rule: Rule | undefined;
  fault: Message | undefined;
}

/** What it takes to write a rule. */
export interface Wording {
  sentences: Record<string, string>;
  unit: string | null;
}

export function wordingOf({ vocabulary, check }: State): Wording {
  return { sentences: vocabulary?.sentences ?? {}, unit: check?.hall?.unit ?? null };
}

export function isDistance(blank: Blank): boolean {
  return blank === "From" || blank === "To" || blank === "Distance";
}

export function isMachine(blank: Blank): boolean {
  return blank === "Facility" || blank === "Other" || blank === "Group";
}

export function lineFor(rule: Rule, { sentences, unit }: Wording): string {
  const written = (blank: Blank, value: string) => {
    if (isMachine(blank)) return quoted(value);
    return isDistance(blank) ? `${unmistakable(value)} ${unit ?? ""}`.trimEnd() : value;
  };
  const filled = (_: string, blank: Blank) =>
    rule.blanks[blank]?.map((value) => written(blank, value)).join(", ") || UNFILLED;
  return (sentences[rule.kind] ?? "").replace(/\{(\w+)\}/g, filled);
}

/** The rules as text. Those of a sheet are written anew, since a sheet may keep their units in its headings. */
export function textOf(study: Study | undefined, hall: Hall | null | undefined, wording: Wording): string {
  if (study?.rules === undefined) return "";
  if (isMade(study.rules)) return study.rules.text;
  const fromSheet = hall?.lines.map(({ rule, text, remark }) =>
    rule ? lineFor(rule, wording) + (remark ? `  # ${remark}` : "") : text,
  );
  return hall?.text ?? fromSheet?.join("\n") ?? "";
}

/** The lines as they are now, each with what was last heard of it. */
export function linesOf(state: State): Line[] {
  const hall = state.check?.hall;
  const faults = new Map(hall?.lines.map((line) => [line.text, line.fault]));
  const text = textOf(state.study, hall, wordingOf(state));
  return text.split("\n").map((line, index) => {
    const rule = state.meanings.get(line);
    const fault = rule && line.includes(UNFILLED) && faults.get(line) ? FILL_IN : faults.get(line);
    return { index, text: line, rule, fault: fault ?? undefined };
  });
}

/** The remark at a line's end, with the blanks before it. */
export function remarkOf({ text, rule }: Line): string {
  const values = Object.values(rule?.blanks ?? {}).flat();
  const mayBeName = values.some((value) => value.includes("#"));
  return (mayBeName ? /\s+#\s[^"#]*$/ : /\s+#.*$/).exec(text)?.[0] ?? "";
}

function quoted(name: string): string {
  return /^[\p{L}\p{N} _-]+$/u.test(name) ? name : `"${name.replaceAll('"', '""')}"`;
}
