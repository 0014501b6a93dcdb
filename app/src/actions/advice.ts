// What a click on the words for a control in a message does. src/Srflp.App/Controls.cs has those words.

import type { Piece } from "../model/answers.ts";
import { choicesOf, listOf } from "../model/columns.ts";
import { type Step, state, update } from "../model/state.ts";
import type { Options, Part } from "../model/study.ts";
import { change, setOptions } from "./checking.ts";
import { setFloor, takeRules } from "./ruling.ts";

/** A control's id begins with the step that has it, as in check-range. */
export function follow({ control, settings = [] }: Piece): void {
  if (settings.length > 0) apply(settings);
  else if (control) reveal(control);
}

export function reveal(id: string): void {
  update({ step: id.split("-")[0] as Step });
  const control = document.getElementById(id);
  control?.closest("details")?.setAttribute("open", "");
  control?.focus();
  if (control instanceof HTMLButtonElement && control.ariaHasPopup === "dialog") control.click();
  else control?.animate({ boxShadow: ["0 0 0 8px #f6c453", "0 0 0 8px transparent"] }, 1500);
}

/** Flags that stand for no option of a study. */
interface OtherFlags {
  rows?: string;
  constraints?: string;
  start?: string;
}

function apply(settings: [string, string][]): void {
  const { rows, constraints, start, ...options }: Options & OtherFlags = Object.fromEntries(settings);
  if (rows !== undefined) setFloor(rows === "2" ? "two" : "one");
  if (constraints !== undefined) takeRules(partCalled(constraints));
  if (start !== undefined) void change({ today: partCalled(start) });
  if (options.columns !== undefined) {
    options.columns = listOf([...choicesOf(state().study?.options.columns), ...choicesOf(options.columns)]);
  }

  // The cells of one sheet say nothing of another.
  setOptions(options.sheet === undefined ? options : { range: undefined, ...options });
}

/** A message names the flow file or that of the lengths, as FILE or as FILE#SHEET. */
function partCalled(name: string): Part | undefined {
  const { flows, lengths } = state().study ?? {};
  const sheetOf = (file: string) => (name.startsWith(`${file}#`) ? name.slice(file.length + 1) : undefined);
  for (const file of [flows, lengths].filter((each) => each !== undefined)) {
    const sheet = sheetOf(file.name);
    if (sheet !== undefined) return file === flows ? { sheet } : { ...file, sheet };
    if (name === file.name) return file;
  }
  return undefined;
}
