import { saveStudy } from "../actions/opening.ts";
import { solve, solveRound } from "../actions/solving.ts";
import { counted } from "../model/numbers.ts";
import { canSolve, hallFaults, type State, type Step, update } from "../model/state.ts";
import { Begin } from "../steps/begin/begin.tsx";
import { ChartDialog } from "../steps/begin/chart.tsx";
import { CheckStep } from "../steps/check/check.tsx";
import { LengthsDialog } from "../steps/check/lengths.tsx";
import { HallStep } from "../steps/hall/hall.tsx";
import { TodayDialog } from "../steps/hall/today.tsx";
import { ResultStep } from "../steps/result/result.tsx";
import { SolveStep } from "../steps/solve/solve.tsx";
import { Words } from "./message.tsx";

const STEPS = [
  { step: "begin", label: "Begin", View: Begin },
  { step: "check", label: "Check the flows", View: CheckStep },
  { step: "hall", label: "Describe the hall", View: HallStep },
  { step: "solve", label: "Solve", View: SolveStep },
  { step: "result", label: "Use the result", View: ResultStep },
] as const;

const DIALOGS = { chart: ChartDialog, lengths: LengthsDialog, today: TodayDialog };

/** All steps are there at all times, so that each keeps its place and a message can point into any. */
export function App({ state }: { state: State }) {
  const Dialog = state.dialog && DIALOGS[state.dialog];
  return (
    <>
      <Header state={state} />
      {state.notice && <Notice {...state.notice} />}
      <main aria-busy={state.isBusy}>
        {STEPS.map(({ step, label, View }) => (
          <section key={step} id={`step-${step}`} aria-label={label} tabIndex={-1} hidden={step !== state.step}>
            <View state={state} />
          </section>
        ))}
      </main>
      {Dialog && <Dialog state={state} />}
    </>
  );
}

function Header({ state }: { state: State }) {
  const pins = state.step === "result" ? state.pins : undefined;
  return (
    <header>
      <h1>srflp</h1>
      <nav aria-label="Steps">
        {STEPS.map(({ step, label }, index) => (
          <button
            type="button"
            key={step}
            id={`to-${step}`}
            aria-current={step === state.step ? "step" : undefined}
            disabled={!isOpen(step, state)}
            onClick={() => update({ step })}
          >
            <span class="ordinal">{index + 1}</span>
            {label}
            <Badge step={step} state={state} />
          </button>
        ))}
      </nav>
      <span class="status" role="status">
        {status(state)}
      </span>
      <button type="button" id="save-study" disabled={!state.study} onClick={saveStudy}>
        Save the study
      </button>
      <button
        type="button"
        id="solve"
        class="primary"
        disabled={!canSolve(state)}
        onClick={() => (pins ? solveRound(pins) : solve())}
      >
        {pins?.length ? "Solve round the pins" : "Solve"}
      </button>
    </header>
  );
}

function Badge({ step, state: { check } }: { step: Step; state: State }) {
  const counts = {
    check: [check?.reading.refusal ? 1 : 0, check?.reading.warnings.length],
    hall: [hallFaults(check), check?.hall?.warnings.length],
  };
  const [faults, warnings] = step === "check" || step === "hall" ? counts[step] : [];
  if (faults) return <span class="badge fault">{counted(faults, "fault")}</span>;
  return warnings ? <span class="badge warning">{counted(warnings, "warning")}</span> : null;
}

function Notice({ message, isFault }: NonNullable<State["notice"]>) {
  return (
    <div id="notice" class={isFault ? "note fault" : "note"} role="alert">
      <Words message={message} />
      <button type="button" onClick={() => update({ notice: undefined })}>
        Close
      </button>
    </div>
  );
}

function isOpen(step: Step, { study, check, outcome, run }: State): boolean {
  const result = outcome && !run;
  return Boolean({ begin: true, check: study, hall: check?.hall, solve: check?.hall, result }[step]);
}

function status({ vocabulary, isBusy, run, notice }: State): string {
  if (vocabulary === undefined && notice === undefined) return "Starting…";
  if (run) return "Solving…";
  return isBusy ? "Checking…" : "";
}
