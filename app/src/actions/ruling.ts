// The changes that the hall's form makes to the lines of the rules.

import type { Rule } from "../model/answers.ts";
import { type Line, lineFor, linesOf, remarkOf, wordingOf } from "../model/rules.ts";
import { state, update } from "../model/state.ts";
import { isMade, type Part } from "../model/study.ts";
import { change } from "./checking.ts";

export type Floor = "one" | "two" | "packed";

export function setRulesText(text: string): void {
  void change({ rules: text === "" ? undefined : { name: "rules.txt", text } });
}

/** The rules of a file or a sheet, or none, in place of the present ones. */
export function takeRules(rules: Part | undefined): void {
  const mayReplace = !isMade(state().study?.rules) || confirm("This replaces the rules that you typed. Go on?");

  // Even a refusal draws the page again, so that the control shows what holds.
  if (mayReplace) void change({ rules });
  else update({});
}

export function addRule(rule: Rule): void {
  setRulesText([...withoutBlankEnd(linesOf(state())), written(rule)].join("\n"));
}

/** With no rule, the line is removed. */
export function replaceRule(line: Line, rule: Rule | undefined): void {
  const texts = linesOf(state()).map((each) => each.text);
  texts.splice(line.index, 1, ...(rule ? [written(rule, remarkOf(line))] : []));
  setRulesText(texts.join("\n"));
}

/** For a kind of which one rule is enough. With no blanks, it is removed. */
export function setOnlyRule(kind: string, blanks: Rule["blanks"] | undefined): void {
  const line = linesOf(state()).find((each) => each.rule?.kind === kind);
  if (line) replaceRule(line, blanks && { kind, blanks });
  else if (blanks) addRule({ kind, blanks });
}

export function setFloor(floor: Floor): void {
  const others = linesOf(state()).filter((line) => line.rule?.kind !== "TwoRows" && line.rule?.kind !== "NoGaps");
  const kinds = { one: [], two: ["TwoRows"], packed: ["TwoRows", "NoGaps"] }[floor];
  setRulesText([...kinds.map((kind) => written({ kind, blanks: {} })), ...withoutBlankEnd(others)].join("\n"));
}

export function floorOf(lines: Line[]): Floor {
  const has = (kind: string) => lines.some((line) => line.rule?.kind === kind);
  if (!has("TwoRows")) return "one";
  return has("NoGaps") ? "packed" : "two";
}

/** The form remembers what it meant, so that it can go on showing a rule that the solver finds at fault. */
function written(rule: Rule, remark = ""): string {
  const text = lineFor(rule, wordingOf(state())) + remark;
  state().meanings.set(text, rule);
  return text;
}

function withoutBlankEnd(lines: Line[]): string[] {
  const end = lines.findLastIndex((line) => line.text.trim() !== "") + 1;
  return lines.slice(0, end).map((line) => line.text);
}
