import { change } from "../../actions/checking.ts";
import { floorOf } from "../../actions/ruling.ts";
import type { Today } from "../../model/answers.ts";
import { csvFile, quotedCell } from "../../model/files.ts";
import { grouped } from "../../model/numbers.ts";
import { linesOf } from "../../model/rules.ts";
import { type State, update } from "../../model/state.ts";
import type { Study } from "../../model/study.ts";
import { Picture, Setting } from "../../ui/controls.tsx";
import { NumberCell, TableDialog } from "../../ui/dialog.tsx";
import { numberCell, typedNumber, withUnit } from "../../ui/typed.ts";
import { SourceOfPart } from "./source.tsx";

// The table as it was last sent, so that one which the solver refuses can be corrected.
let last: { today: Study["today"]; form: FormData } | undefined;

export function TodaySetting({ state, study }: { state: State; study: Study }) {
  const hint = study.today ? undefined : "With it, the report shows what you save and what has to move.";
  return (
    <Setting id="hall-today" label="Where it comes from" hint={hint}>
      <SourceOfPart
        id="hall-today"
        label="Where today's layout comes from"
        state={state}
        part={study.today}
        onChange={(today) => change({ today })}
      />
      <button type="button" aria-haspopup="dialog" onClick={() => update({ dialog: "today" })}>
        Type it in…
      </button>
    </Setting>
  );
}

export function TodayPicture({ today }: { today: Today }) {
  return (
    <details id="today-picture">
      <summary>
        It costs {grouped(today.cost)}
        {today.broken.length > 0 && `, and is at fault in: ${today.broken.join("; ")}`}. Show it
      </summary>
      <Picture svg={today.picture} description="Today's layout" />
    </details>
  );
}

export function TodayDialog({ state }: { state: State }) {
  const machines = state.check?.reading.machines ?? [];
  const hall = state.check?.hall;
  const hasTwoRows = floorOf(linesOf(state)) !== "one";
  const typed = last?.today === state.study?.today ? last?.form : undefined;
  const startOf = (index: number) => (typed ? typedNumber(typed, `start ${index}`) : hall?.today?.places[index]?.start);
  const rowOf = (index: number) => String(typed?.get(`row ${index}`) ?? hall?.today?.places[index]?.row ?? 1);
  const ifTwoRows = (cell: string) => (hasTwoRows ? [cell] : []);

  function submit(form: FormData) {
    const rows = machines.flatMap((machine, index) => {
      const start = typedNumber(form, `start ${index}`);
      return start
        ? [[quotedCell(machine.name), ...ifTwoRows(String(form.get(`row ${index}`))), numberCell(start)]]
        : [];
    });
    const headings = ["Machine", ...ifTwoRows("Row"), withUnit("Start", hall?.unit)];
    last = { today: rows.length > 0 ? csvFile("today.csv", [headings, ...rows]) : undefined, form };
    void change({ today: last.today });
  }
  return (
    <TableDialog
      title="Today's layout"
      hint="How far each machine's left edge is from the left wall. Leave a new machine empty."
      action="Use this layout"
      onSubmit={submit}
    >
      <thead>
        <tr>
          <th>Machine</th>
          <th>{withUnit("Length", hall?.unit)}</th>
          <th>{withUnit("Start", hall?.unit)}</th>
          {hasTwoRows && <th>Row</th>}
        </tr>
      </thead>
      <tbody>
        {machines.map(({ name, length }, index) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <td class="figure">{length}</td>
            <NumberCell name={`start ${index}`} label={`Start of ${name}`} value={startOf(index)} />
            {hasTwoRows && (
              <td>
                <input
                  class="number"
                  name={`row ${index}`}
                  aria-label={`Row of ${name}`}
                  defaultValue={rowOf(index)}
                  required
                  pattern="[12]"
                  title="1 or 2"
                />
              </td>
            )}
          </tr>
        ))}
      </tbody>
    </TableDialog>
  );
}
