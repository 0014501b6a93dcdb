import { useState } from "preact/hooks";
import { change } from "../../actions/checking.ts";
import { floorOf } from "../../actions/ruling.ts";
import type { Today } from "../../model/answers.ts";
import { csvFile, quotedCell } from "../../model/files.ts";
import { grouped } from "../../model/numbers.ts";
import { linesOf } from "../../model/rules.ts";
import { type State, update } from "../../model/state.ts";
import type { Study } from "../../model/study.ts";
import { Picture, Select, Setting } from "../../ui/controls.tsx";
import { NumberCell, TableDialog } from "../../ui/dialog.tsx";
import { numberCell, typedNumber, withUnit } from "../../ui/typed.ts";
import { SourceOfPart } from "./source.tsx";

// The table as it was last sent, so that one which the solver refuses can be corrected.
let last: { today: Study["today"]; form: FormData; point: string } | undefined;

// The points of a machine that a position may be measured to, each by the heading that tells the solver so.
const POINTS = [
  ["Start", "left edge"],
  ["Centre", "centre"],
  ["End", "right edge"],
] as const;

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
    <>
      <details id="today-picture">
        <summary>Show today's layout, which costs {grouped(today.cost)} (flow × distance)</summary>
        <Picture svg={today.picture} description="Today's layout" />
      </details>
      {today.broken.length > 0 && (
        <div class="note warning" id="today-faults">
          Today's layout breaks these rules, and to mend that takes moves:
          <ul>
            {today.broken.map((fault) => (
              <li key={fault}>{fault}</li>
            ))}
          </ul>
          If the positions are those of centres or right edges, say so under “Type it in…”.
        </div>
      )}
    </>
  );
}

export function TodayDialog({ state }: { state: State }) {
  const machines = state.check?.reading.machines ?? [];
  const hall = state.check?.hall;
  const hasTwoRows = floorOf(linesOf(state)) !== "one";
  const sent = last?.today === state.study?.today ? last : undefined;
  const typed = sent?.form;
  const [point, setPoint] = useState(sent?.point ?? "Start");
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
    const headings = ["Machine", ...ifTwoRows("Row"), withUnit(point, hall?.unit)];
    last = { today: rows.length > 0 ? csvFile("typed-today.csv", [headings, ...rows]) : undefined, form, point };
    void change({ today: last.today });
  }
  return (
    <TableDialog
      title="Today's layout"
      hint="How far each machine is from the left wall. Leave a new machine empty."
      action="Use this layout"
      onSubmit={submit}
      tools={
        <>
          <label for="today-point">Measured to its</label>
          <Select
            id="today-point"
            value={point}
            choices={[...POINTS]}
            onCommit={(chosen = "Start") => setPoint(chosen)}
          />
        </>
      }
    >
      <thead>
        <tr>
          <th>Machine</th>
          <th>{withUnit("Length", hall?.unit)}</th>
          <th>{withUnit(point, hall?.unit)}</th>
          {hasTwoRows && <th>Row</th>}
        </tr>
      </thead>
      <tbody>
        {machines.map(({ name, length }, index) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <td class="figure">{length}</td>
            <NumberCell name={`start ${index}`} label={`${point} of ${name}`} value={startOf(index)} />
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
