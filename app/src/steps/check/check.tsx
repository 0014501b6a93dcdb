import { useState } from "preact/hooks";
import type { CellPlace, Message, Reading } from "../../model/answers.ts";
import { address } from "../../model/cells.ts";
import { counted, grouped } from "../../model/numbers.ts";
import { type State, update } from "../../model/state.ts";
import type { Study } from "../../model/study.ts";
import { Note } from "../../ui/message.tsx";
import { Lengths } from "./lengths.tsx";
import { ReadingSettings } from "./settings.tsx";
import { Workbook } from "./workbook.tsx";

export function CheckStep({ state }: { state: State }) {
  const { study, check } = state;
  const [wanted, setWanted] = useState<CellPlace>();
  if (study === undefined) return null;
  if (check === undefined) return <p class="waiting">{state.isBusy ? `Reading ${study.flows.name}…` : ""}</p>;

  const { reading } = check;
  const hasCells = reading.sheets.some((sheet) => sheet.width > 0);
  const note = (message: Message) => (
    <Note message={message} isFault={message === reading.refusal}>
      {message.cause && hasCells && (
        <button type="button" class="link place" onClick={() => setWanted({ ...(message.cause as CellPlace) })}>
          Show cell {address(message.cause)}
        </button>
      )}
    </Note>
  );
  return (
    <div class="split">
      {hasCells ? (
        <Workbook state={state} study={study} reading={reading} wanted={wanted} />
      ) : (
        <NoCells reading={reading} />
      )}
      <aside>
        <div class="scroll" id="reading">
          <h2 class="file-name">{study.flows.name}</h2>
          {reading.refusal && note(reading.refusal)}
          {reading.refusal && hasCells && <Remedy reading={reading} />}
          <Facts reading={reading} />
          {reading.warnings.map(note)}
          <SheetsTaken study={study} />
          <Lengths study={study} reading={reading} />
          <ReadingSettings state={state} study={study} reading={reading} />
        </div>
        <div class="actions">
          <button type="button" onClick={() => update({ step: "begin" })}>
            Another file
          </button>
          <button type="button" class="next" disabled={!check.hall} onClick={() => update({ step: "hall" })}>
            Next: the hall →
          </button>
        </div>
      </aside>
    </div>
  );
}

/** A refused reading has machines only if the flows could be read without the lengths. */
function Remedy({ reading }: { reading: Reading }) {
  return reading.machines.length > 0 ? (
    <p class="hint">
      Every name in the flows needs a length, even a door or a dock. Mend the file and drop it here again, or type the
      lengths. If the names are wrong, drag over the cells of the flows.
    </p>
  ) : (
    <p class="hint">
      Point at the flows: choose their sheet, drag over their cells, or say above each column what it holds. If a cell
      is wrong, mend it in the file and drop that here again.
    </p>
  );
}

function Facts({ reading: { flows, machines } }: { reading: Reading }) {
  if (flows === null) return null;
  return (
    <>
      <p class="counts" id="counts">
        {counted(machines.length, "machine")}, {counted(flows.flowCount, "flow")}
      </p>
      <p>
        Read as: {flows.form}. The flows come to {grouped(flows.total)}, and{" "}
        {flows.isDirected ? "the two directions add up" : "each pair counts once"}.
        {flows.first && ` The first is ${flows.first}.`}
      </p>
    </>
  );
}

function SheetsTaken({ study: { rules, today } }: { study: Study }) {
  const taken = [
    rules && "sheet" in rules && `the rules from the sheet “${rules.sheet}”`,
    today && "sheet" in today && `today's layout from the sheet “${today.sheet}”`,
  ].filter(Boolean);
  return taken.length > 0 ? <p class="note">Also taken: {taken.join(", and ")}. The next step shows them.</p> : null;
}

function NoCells({ reading }: { reading: Reading }) {
  if (reading.opening === null) return <p class="waiting">There is nothing in this file that can be shown.</p>;
  return (
    <div class="pane">
      <p class="bar hint">This file is not read as a table. It begins:</p>
      <pre class="scroll opening">{reading.opening}</pre>
    </div>
  );
}
