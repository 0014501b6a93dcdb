import aisle from "../../../examples/aisle.xlsx";
import workshop from "../../../examples/workshop.xlsx";
import { load, save } from "../model/files.ts";
import { desk } from "../model/solver.ts";
import { state, update } from "../model/state.ts";
import { hasSettings, nameFor, newStudy, STUDY_ENDING, type StudyFile } from "../model/study.ts";
import { begin, change, fail } from "./checking.ts";
import { showSavedResult } from "./solving.ts";

export const EXAMPLES = {
  oneRow: { name: "workshop.xlsx", base64: workshop },
  twoRows: { name: "aisle.xlsx", base64: aisle },
};

export async function openFile(file: File): Promise<void> {
  try {
    if (file.name.toLowerCase().endsWith(STUDY_ENDING)) await openStudy(file);
    else await openAgainOrAnew(await load(file));
  } catch (failure) {
    fail(failure);
  }
}

export async function openAnew(flows: StudyFile): Promise<void> {
  if (mayDiscardWork()) await begin(newStudy(flows), true);
}

export function openPasted(text: string): Promise<void> {
  return openAnew({ name: "pasted.txt", text });
}

/** A file of the same name is taken for a mended copy, so that what was typed for it is not lost. */
export async function openAgainOrAnew(flows: StudyFile): Promise<void> {
  const { study } = state();
  if (study?.flows.name !== flows.name || !hasSettings(study)) return openAnew(flows);
  const checked = change({ flows });
  const text = `${flows.name} was read again, and your settings, lengths and rules were kept.`;
  update({ step: "check", dialog: undefined, notice: { message: { pieces: [{ text }] }, isFault: false } });
  await checked;
}

export function saveStudy(): void {
  const { study } = state();
  if (study === undefined) return;
  save(nameFor(study, STUDY_ENDING), `${JSON.stringify(study, null, 2)}\n`);
  update({ hasUnsavedWork: false });
}

async function openStudy(file: File): Promise<void> {
  const { study } = await desk.ask("open", await load(file, true));
  if (!mayDiscardWork()) return;
  await begin({ ...study, options: study.options ?? {} }, false);
  await showSavedResult();
}

function mayDiscardWork(): boolean {
  const { hasUnsavedWork, study } = state();
  const isWorthKeeping = hasUnsavedWork && study !== undefined && hasSettings(study);
  return !isWorthKeeping || confirm("Your changes are not saved as a study. Begin anew without them?");
}
