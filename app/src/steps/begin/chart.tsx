import { useState } from "preact/hooks";
import { openAgainOrAnew } from "../../actions/opening.ts";
import { span } from "../../model/cells.ts";
import { csvFile, quotedCell } from "../../model/files.ts";
import { unmistakable } from "../../model/numbers.ts";
import { NumberCell, TableDialog, UnitChoice } from "../../ui/dialog.tsx";
import { typedNumber, withUnit } from "../../ui/typed.ts";

const MOST_MACHINES = 20;

// The chart as it was last left, so that it can be corrected.
let last = { names: ["", "", "", "", ""], unit: "m" as string | undefined, form: new FormData() };

export function ChartDialog() {
  const [names, setNames] = useState(last.names);
  const [unit, setUnit] = useState(last.unit);
  const machines = span(0, names.length - 1);
  const nameOf = (machine: number) => names[machine]?.trim() || `Machine ${machine + 1}`;
  const cell = (name: string, label: string) => (
    <NumberCell name={name} label={label} value={typedNumber(last.form, name)} />
  );

  function keep(form: FormData) {
    last = { names, unit, form };
  }

  function submit(form: FormData) {
    keep(form);
    const number = (name: string) => unmistakable(typedNumber(form, name));
    const hasFlow = (one: number) => machines.some((other) => number(`${one}>${other}`) || number(`${other}>${one}`));
    const used = machines.filter((machine) => names[machine]?.trim() || hasFlow(machine));
    const hasLengths = used.some((machine) => number(`length ${machine}`));
    const ifLengths = (text: string) => (hasLengths ? [text] : []);
    const headings = ["From / To", ...ifLengths(withUnit("Length", unit)), ...used.map(nameOf).map(quotedCell)];
    const rows = used.map((from) => [
      quotedCell(nameOf(from)),
      ...ifLengths(number(`length ${from}`)),
      ...used.map((to) => number(`${from}>${to}`)),
    ]);
    void openAgainOrAnew(csvFile("typed-chart.csv", [headings, ...rows]));
  }

  const tools = (
    <>
      <button type="button" disabled={names.length >= MOST_MACHINES} onClick={() => setNames([...names, ""])}>
        Add a machine
      </button>
      <UnitChoice unit={unit} onCommit={setUnit} />
    </>
  );
  return (
    <TableDialog
      title="Type a from-to chart"
      hint="Each row sends to the columns: trips or pallets a week, say. Rows that you leave empty are left out."
      action="Use this chart"
      onSubmit={submit}
      onClose={keep}
      tools={tools}
    >
      <thead>
        <tr>
          <th>Machine</th>
          <th>{withUnit("Length", unit)}</th>
          {machines.map((to) => (
            <th key={to}>to {names[to]?.trim() || `no. ${to + 1}`}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {machines.map((from) => (
          <tr key={from}>
            <td>
              <input
                aria-label={`Name of machine ${from + 1}`}
                placeholder={`Machine ${from + 1}`}
                value={names[from]}
                onInput={(event) => setNames(names.with(from, event.currentTarget.value))}
              />
            </td>
            {cell(`length ${from}`, `Length of ${nameOf(from)}`)}
            {machines.map((to) =>
              to === from ? (
                <td key={to} class="diagonal" />
              ) : (
                cell(`${from}>${to}`, `From ${nameOf(from)} to ${nameOf(to)}`)
              ),
            )}
          </tr>
        ))}
      </tbody>
    </TableDialog>
  );
}
