import type { Layout, Outcome, Piece, Pin, Progress, Reporting, Rule } from "../model/answers.ts";
import { commandFor } from "../model/command.ts";
import { hasDecimalComma } from "../model/numbers.ts";
import { lineFor, wordingOf } from "../model/rules.ts";
import { desk, messageOf, Refusal, Solver } from "../model/solver.ts";
import { canSolve, type Run, type State, state, update } from "../model/state.ts";
import type { Study } from "../model/study.ts";

const MILLISECONDS_BETWEEN_PICTURES = 400;

const AFTER_FAILED_PINS: Piece[] = [
  { text: " The earlier result is kept. Change the pins, or " },
  { text: "the rules", control: "hall-rules" },
  { text: ", and solve again." },
];

/** A worker cannot be told to stop, only ended. So the page keeps all that the report of a stopped run needs. */
interface Attempt {
  study: Study;
  steps: Progress[];
  best?: Layout;
  isDrawing?: boolean;
  /** The study to go back to if a run round pins fails. Its report stays meanwhile, with all that was dragged. */
  earlier?: Study;
}

export const runner = new Solver();
let attempt: Attempt | undefined;

export async function solve(): Promise<void> {
  const { study } = state();
  if (study === undefined || !canSolve(state())) return;
  update({ outcome: undefined, pins: undefined });
  await start({ study, steps: [] });
}

async function start(mine: Attempt): Promise<void> {
  attempt = mine;
  update({ study: mine.study, step: "solve", run: { startedAt: performance.now() }, notice: undefined });
  const answer = runner.ask("solve", reporting(mine.study), (news) => hear(mine, JSON.parse(news)));
  await finish(mine, answer, "solved");
}

export async function stop(): Promise<void> {
  if (attempt === undefined || state().run?.isStopping) return;
  runner.end();

  // What the ended worker may still say is for the old attempt, and is not heard.
  attempt = { ...attempt };
  const { study, steps, best } = attempt;
  show({ isStopping: true });
  const answer = best
    ? desk.ask("stopped", { ...reporting(study), steps, layout: best })
    : Promise.reject(new Refusal("You stopped the run before it had found a layout."));
  await finish(attempt, answer, "stopped");
}

/** Ends the run without a result, if there is one. */
export function abandonRun(): void {
  if (attempt === undefined) return;
  attempt = undefined;
  runner.end();
  update({ run: undefined });
}

/** The pins take the place of any earlier ones. */
export async function solveRound(pins: Pin[]): Promise<void> {
  const { study, outcome, check } = state();
  if (study === undefined || outcome === undefined || !canSolve(state())) return;
  const rules = pins.flatMap((pin) => rulesHolding(pin, check?.reading.machines[pin.facility]?.name ?? "", outcome));
  const text = rules.map((rule) => `${lineFor(rule, wordingOf(state()))}\n`).join("");
  const pinned = { ...study, pins: text ? { name: "pins.txt", text } : undefined, result: undefined };
  update({ hasUnsavedWork: true });
  await start({ study: pinned, steps: [], earlier: study });
}

export async function showSavedResult(): Promise<void> {
  const { study } = state();
  if (study?.result === undefined || !canSolve(state())) return;
  const outcome = await desk.ask("saved", reporting(study));
  if (state().study === study && attempt === undefined) {
    update({ outcome: { ...outcome, origin: "saved" }, step: "result" });
  }
}

/** Without gaps a start follows from the order, so a pin holds the slot, or on two rows only the row. */
function rulesHolding({ start, row, slot }: Pin, name: string, { allowsGaps, hasTwoRows }: Outcome): Rule[] {
  const Facility = [name];
  const rules: Rule[] = [];
  if (allowsGaps) rules.push({ kind: "StartsAt", blanks: { Facility, From: [start] } });
  if (hasTwoRows) rules.push({ kind: "InRow", blanks: { Facility, Row: [`${row}`] } });
  return rules.length > 0 ? rules : [{ kind: "At", blanks: { Facility, Slot: [`${slot + 1}`] } }];
}

function reporting(study: Study): Reporting {
  return { study, command: commandFor(study), hasDecimalComma: hasDecimalComma() };
}

async function finish(
  mine: Attempt,
  answer: Promise<Outcome>,
  origin: NonNullable<State["outcome"]>["origin"],
): Promise<void> {
  const ending = await answer.then(
    (outcome): Partial<State> => ({
      study: { ...mine.study, result: { name: "result.json", text: outcome.files.result } },
      outcome: { ...outcome, origin },
      pins: undefined,
      step: "result",
    }),
    (failure) => afterFailure(mine, failure),
  );
  if (attempt !== mine) return;
  attempt = undefined;
  update({ ...ending, run: undefined });
}

function afterFailure({ earlier }: Attempt, failure: unknown): Partial<State> {
  const message = messageOf(failure);
  if (earlier === undefined) return { notice: { message, isFault: true } };
  const pieces = [...message.pieces, ...AFTER_FAILED_PINS];
  return { study: earlier, step: "result", notice: { message: { pieces }, isFault: true } };
}

function hear(mine: Attempt, progress: Progress): void {
  if (attempt !== mine) return;

  // Of the reports that change nothing, only the last is kept, for its time.
  const [beforeLast, last] = [mine.steps.at(-2), mine.steps.at(-1)];
  if (beforeLast?.cost === last?.cost && beforeLast?.bound === last?.bound) mine.steps.pop();
  mine.steps.push({ ...progress, layout: null });
  show({ progress });
  if (progress.layout === null) return;
  mine.best = progress.layout;
  void drawBest(mine);
}

/** The desk draws, so that the search loses no time. It skips the layouts that come while it is at it. */
async function drawBest(mine: Attempt): Promise<void> {
  if (mine.isDrawing) return;
  mine.isDrawing = true;
  let drawn: Layout | undefined;
  while (attempt === mine && mine.best !== undefined && mine.best !== drawn) {
    drawn = mine.best;

    // A picture that fails must not cost the user the run.
    const answer = await desk.ask("draw", { study: mine.study, layout: drawn }).catch(() => undefined);
    if (attempt === mine && answer) show({ picture: answer.picture });
    await new Promise((resolve) => setTimeout(resolve, MILLISECONDS_BETWEEN_PICTURES));
  }
  mine.isDrawing = false;
}

function show(changes: Partial<Run>): void {
  const { run } = state();
  if (run) update({ run: { ...run, ...changes } });
}
