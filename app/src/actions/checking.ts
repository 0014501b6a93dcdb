// Every change of the study goes through here, and has the solver check it again.

import type { Check } from "../model/answers.ts";
import { textOf, wordingOf } from "../model/rules.ts";
import { desk, messageOf } from "../model/solver.ts";
import { state, update } from "../model/state.ts";
import type { Options, Study } from "../model/study.ts";
import { abandonRun } from "./solving.ts";

let checking: Promise<void> | undefined;

// True from the opening of a file until its flows are first read, which may take some mending.
let looksForSheets = false;

export function begin(study: Study, isNew: boolean): Promise<void> {
  abandonRun();
  looksForSheets = isNew;
  update({
    study,
    check: undefined,
    meanings: new Map(),
    outcome: undefined,
    notice: undefined,
    dialog: undefined,
    hasUnsavedWork: false,
    cameAsStudy: !isNew,
    step: "check",
  });
  return check();
}

/** A result is one of the study as it was, so it goes. */
export function change(changes: Partial<Study>): Promise<void> {
  const { study, run } = state();
  if (study === undefined) return Promise.resolve();
  abandonRun();
  update({
    study: { ...study, ...changes, result: undefined },
    outcome: undefined,
    notice: run && { message: { pieces: [{ text: "Your change ended the run that was under way." }] }, isFault: false },
    hasUnsavedWork: true,
  });
  return check();
}

export function setOptions(options: Options): void {
  void change({ options: { ...state().study?.options, ...options } });
}

export function fail(failure: unknown): void {
  update({ notice: { message: messageOf(failure), isFault: true } });
}

function check(): Promise<void> {
  checking ??= checkLatest().finally(() => {
    checking = undefined;
    update({ isBusy: false });
  });
  return checking;
}

/** Changes that come during a check are checked together after it. */
async function checkLatest(): Promise<void> {
  update({ isBusy: true });
  let checked: Study | undefined;
  for (let { study } = state(); study !== undefined && study !== checked; { study } = state()) {
    checked = study;
    try {
      const answer = await desk.ask("check", { study });
      if (state().study === study) accept(study, answer);
    } catch (failure) {
      if (state().study !== study) continue;
      update({ check: undefined });
      fail(failure);
    }
  }
}

function accept(study: Study, answer: Check): void {
  const { flows } = answer.reading;
  if (looksForSheets && flows) {
    looksForSheets = false;
    const sheet = (name: string | null) => (name === null ? undefined : { sheet: name });
    const rules = study.rules ?? sheet(flows.rulesSheet);
    const today = study.today ?? sheet(flows.todaySheet);
    if (rules !== study.rules || today !== study.today) {
      update({ study: { ...study, rules, today } });
      return;
    }
  }
  learnLines(study, answer);

  // The later steps have nothing to show while the flows are refused.
  const { step } = state();
  update({ check: answer, step: flows === null && step !== "begin" ? "check" : step });
}

/** Gives each checked line the very text that the editor shows for it, by which it is known from then on. */
function learnLines(study: Study, answer: Check): void {
  const texts = textOf(study, answer.hall, wordingOf({ ...state(), check: answer })).split("\n");
  for (const line of answer.hall?.lines ?? []) {
    line.text = texts[line.index] ?? line.text;
    if (line.rule) state().meanings.set(line.text, line.rule);
  }
}
