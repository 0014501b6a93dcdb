import type { Check, Message, Outcome, Pin, Progress, Rule, Vocabulary } from "./answers.ts";
import type { Study } from "./study.ts";

export type Step = "begin" | "check" | "hall" | "solve" | "result";

export interface Run {
  /** By performance.now(). */
  startedAt: number;
  progress?: Progress;
  picture?: string;
  isStopping?: boolean;
}

export interface State {
  step: Step;
  /** It is there once the solver has started. */
  vocabulary?: Vocabulary;
  study?: Study | undefined;
  /** What the solver last said of the study. While it is busy, that may be of an earlier one. */
  check?: Check | undefined;
  /** The rules that lines of text are known to say. */
  meanings: Map<string, Rule>;
  isBusy: boolean;
  hasUnsavedWork: boolean;
  /** Then its files need not be on this computer. */
  cameAsStudy?: boolean;
  run?: Run | undefined;
  outcome?: (Outcome & { origin: "solved" | "stopped" | "saved" }) | undefined;
  /** The pins as they now stand in the report. They join the study when it is solved round them. */
  pins?: Pin[] | undefined;
  /** News that belongs to no one control. */
  notice?: { message: Message; isFault: boolean } | undefined;
  dialog?: "chart" | "lengths" | "today" | undefined;
}

let current: State = { step: "begin", meanings: new Map(), isBusy: false, hasUnsavedWork: false };
let listener: (state: State) => void = () => {};

export function state(): State {
  return current;
}

export function update(changes: Partial<State>): void {
  current = { ...current, ...changes };
  listener(current);
}

export function watch(onChange: (state: State) => void): void {
  listener = onChange;
  onChange(current);
}

export function hallFaults(check: Check | undefined): number {
  const hall = check?.hall;
  return hall ? hall.lines.filter((line) => line.fault).length + (hall.refusal ? 1 : 0) : 0;
}

/** While a check is under way the last one is trusted, since a run reports any fault itself. */
export function canSolve({ check, run }: State): boolean {
  return Boolean(check?.hall) && hallFaults(check) === 0 && run === undefined;
}
