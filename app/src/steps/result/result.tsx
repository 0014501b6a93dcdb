import { useState } from "preact/hooks";
import { reveal } from "../../actions/advice.ts";
import { saveStudy } from "../../actions/opening.ts";
import type { Outcome } from "../../model/answers.ts";
import { needsStudy, REPORT_ENDING, TABLE_ENDING } from "../../model/command.ts";
import { save } from "../../model/files.ts";
import type { State } from "../../model/state.ts";
import { nameFor, type Study } from "../../model/study.ts";
import { Select } from "../../ui/controls.tsx";
import { Note } from "../../ui/message.tsx";
import { Report } from "./report.tsx";

const REMARKS = {
  solved: undefined,
  stopped: "You stopped the run. This is the best layout that it had found by then.",
  saved: "This is the study's saved layout, with its cost worked out again. Solve to see whether it is the best.",
};

export function ResultStep({ state: { study, outcome } }: { state: State }) {
  if (!study || !outcome) return <div id="result" />;
  const { files } = outcome;
  const saver = (label: string, ending: string, text: string) => (
    <button type="button" onClick={() => save(nameFor(study, ending), text)}>
      {label} <span class="hint">{ending.slice(ending.indexOf("."))}</span>
    </button>
  );
  return (
    <div id="result" class="split narrow-aside" data-cost={outcome.cost}>
      <Report key={outcome} outcome={outcome}>
        {REMARKS[outcome.origin] && <p class="note">{REMARKS[outcome.origin]}</p>}
        <h2>Save</h2>
        <div class="stack">
          {saver("The report", REPORT_ENDING, files.page)}
          {saver("The picture", "-layout.svg", files.picture)}
          {saver("The table", TABLE_ENDING, files.table)}
          <button type="button" onClick={saveStudy}>
            The whole study <span class="hint">.srflp</span>
          </button>
        </div>
        {study.options["flow-unit"] === undefined && (
          <p class="hint">
            For costs in your own unit, such as pallets a week,{" "}
            <button type="button" class="link" onClick={() => reveal("solve-flow-unit")}>
              name it
            </button>{" "}
            and run the search again.
          </p>
        )}
        <Command study={study} outcome={outcome} wasStopped={outcome.origin === "stopped"} />
        {outcome.warnings.length > 0 && <h2>Warnings</h2>}
        {outcome.warnings.map((warning) => (
          <Note message={warning} />
        ))}
      </Report>
    </div>
  );
}

function Command({ study, outcome, wasStopped }: { study: Study; outcome: Outcome; wasStopped: boolean }) {
  const [shell, setShell] = useState<string | undefined>(navigator.userAgent.includes("Windows") ? "windows" : "posix");
  const dependsOnTime = wasStopped || study.options["time-limit"] !== undefined;
  return (
    <details id="command-line">
      <summary>The same with the command</summary>
      <p class="hint">
        {needsStudy(study) ? "Save the study, and run this in its folder." : "Run this in the folder of your files."}
        {dependsOnTime && " This run was bound by time, so the command may end on another layout."}
      </p>
      <Select
        label="Shell"
        value={shell}
        choices={[
          ["windows", "Windows command prompt"],
          ["posix", "Linux or macOS"],
        ]}
        onCommit={setShell}
      />
      <textarea
        id="command"
        aria-label="The command line"
        readOnly
        rows={6}
        value={shell === "windows" ? outcome.command.windows : outcome.command.posix}
        onFocus={(event) => event.currentTarget.select()}
      />
    </details>
  );
}
