import { useState } from "preact/hooks";
import { change } from "../../actions/checking.ts";
import type { Reading } from "../../model/answers.ts";
import { csvFile, quotedCell } from "../../model/files.ts";
import { type State, update } from "../../model/state.ts";
import { isMade, type Study } from "../../model/study.ts";
import { FileButton } from "../../ui/controls.tsx";
import { NumberCell, TableDialog, UnitChoice } from "../../ui/dialog.tsx";
import { numberCell, typedNumber, withUnit } from "../../ui/typed.ts";

export function Lengths({ study, reading }: { study: Study; reading: Reading }) {
  if (reading.machines.length === 0 && study.lengths === undefined) return null;
  const source = isMade(study.lengths) ? "typed in" : (reading.flows?.lengthSource ?? study.lengths?.name);
  return (
    <div class="group">
      <p>
        <b>Lengths:</b> {source ?? "not read"}
      </p>
      <div class="inline">
        <button
          type="button"
          id="check-lengths"
          aria-haspopup="dialog"
          disabled={reading.machines.length === 0}
          onClick={() => update({ dialog: "lengths" })}
        >
          Type lengths…
        </button>
        <FileButton label="From a file…" onLoad={(lengths) => change({ lengths })} />
        {study.lengths && (
          <button type="button" onClick={() => change({ lengths: undefined })}>
            Remove
          </button>
        )}
      </div>
    </div>
  );
}

export function LengthsDialog({ state }: { state: State }) {
  const { machines = [], unit: unitOfFile } = state.check?.reading ?? {};
  const hasLengths = machines.some((machine) => machine.length !== null);
  const [unit, setUnit] = useState(unitOfFile ?? (hasLengths ? undefined : "m"));

  function submit(form: FormData) {
    const rows = machines.map((machine, index) => [
      quotedCell(machine.name),
      numberCell(typedNumber(form, `${index}`)),
    ]);
    void change({ lengths: csvFile("typed-lengths.csv", [["Machine", withUnit("Length", unit)], ...rows]) });
  }
  return (
    <TableDialog
      title="The lengths of the machines"
      hint="How much of the row each one takes. Give a door or a dock its width, and fix its position in the next step."
      action="Use these lengths"
      onSubmit={submit}
      tools={<UnitChoice unit={unit} onCommit={setUnit} />}
    >
      <thead>
        <tr>
          <th>Machine</th>
          <th>{withUnit("Length", unit)}</th>
        </tr>
      </thead>
      <tbody>
        {machines.map(({ name, length }, index) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <NumberCell name={`${index}`} label={`Length of ${name}`} value={length ?? ""} isRequired isPositive />
          </tr>
        ))}
      </tbody>
    </TableDialog>
  );
}
