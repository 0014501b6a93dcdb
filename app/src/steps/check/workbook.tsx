import { useLayoutEffect, useState } from "preact/hooks";
import { setOptions } from "../../actions/checking.ts";
import type { CellPlace, Reading } from "../../model/answers.ts";
import { areaBetween, letters, rangeOf } from "../../model/cells.ts";
import { choicesOf, isRoleOfLengths, listOf, NO_COLUMN } from "../../model/columns.ts";
import type { State } from "../../model/state.ts";
import type { Options, Study } from "../../model/study.ts";
import { Words } from "../../ui/message.tsx";
import { Grid, type Selection } from "./grid.tsx";

interface Props {
  state: State;
  study: Study;
  reading: Reading;
  /** A cell that a message points to. */
  wanted: CellPlace | undefined;
}

/** The sheets, and what pointing at them does to the reading options. */
export function Workbook({ state, study, reading, wanted }: Props) {
  const { options } = study;
  const flowSheet = reading.tables.find((table) => table.holds === "flows")?.sheet;
  const usualSheet = flowSheet ?? reading.refusal?.cause?.sheet ?? reading.sheets.findIndex((each) => each.width > 0);
  const [chosenSheet, setChosenSheet] = useState<number>();
  const [selection, setSelection] = useState<Selection>();
  const shown = Math.min(chosenSheet ?? usualSheet, reading.sheets.length - 1);
  const sheet = reading.sheets[shown];

  function show(index: number | undefined, cell?: CellPlace | null) {
    setChosenSheet(index);
    setSelection(cell ? { anchor: cell, end: cell } : undefined);
  }
  useLayoutEffect(() => show(wanted?.sheet, wanted), [wanted]);
  useLayoutEffect(() => show(reading.refusal?.cause?.sheet, reading.refusal?.cause), [study.flows]);
  useLayoutEffect(() => setChosenSheet((chosen) => (flowSheet === undefined ? chosen : undefined)), [flowSheet]);
  if (sheet === undefined) return null;

  // What was said of another sheet does not hold for this one.
  const isOtherSheet = sheet.name !== null && shown !== flowSheet && sheet.name !== options.sheet;
  const forgotten: Options = isOtherSheet ? { range: undefined, columns: undefined, format: undefined } : {};
  const onThisSheet: Options = { ...forgotten, sheet: sheet.name ?? undefined };

  const area = selection && areaBetween(selection.anchor, selection.end);
  const range = area && area.bottom > area.top && area.right > area.left ? rangeOf(area) : undefined;
  function readSelection() {
    if (range === undefined) return;
    setOptions({ ...onThisSheet, range });
    setSelection(selection && { anchor: selection.anchor, end: selection.anchor });
  }

  function setRole(column: number, role: string | undefined, oldRole: string | undefined) {
    const base = isRoleOfLengths(role ?? oldRole ?? "") ? {} : onThisSheet;
    const choices = choicesOf({ ...options, ...base }.columns);
    if (oldRole !== undefined) choices.delete(oldRole);
    if (role !== undefined) choices.set(role, letters(column));
    else if (oldRole !== undefined) choices.set(oldRole, NO_COLUMN);
    setChosenSheet(shown);
    setOptions({ ...base, columns: listOf(choices) });
  }

  const messages = [reading.refusal, ...reading.warnings].filter((message) => message?.cause?.sheet === shown);
  const atCursor = messages.find(
    (message) => message?.cause?.row === selection?.end.row && message?.cause?.column === selection?.end.column,
  );
  return (
    <div class="pane">
      {sheet.name !== null && (
        <div class="bar tabs">
          {reading.sheets.map(({ name }, index) => (
            <button type="button" key={name} aria-pressed={index === shown} onClick={() => show(index)}>
              {name}
              {index === flowSheet && <span class="badge">flows</span>}
            </button>
          ))}
        </div>
      )}
      <Grid
        key={shown}
        study={study}
        reading={reading}
        sheet={shown}
        roles={state.vocabulary?.roles ?? []}
        selection={selection}
        onSelect={setSelection}
        onEnter={readSelection}
        onRole={setRole}
      />
      <div class="bar foot">
        <span class="spring" id="grid-help">
          {atCursor && range === undefined ? <Words message={atCursor} /> : <Legend />}
        </span>
        {range !== undefined && (
          <button type="button" class="primary" onClick={readSelection}>
            Read the flows from {range}
          </button>
        )}
        {range === undefined && isOtherSheet && (
          <button type="button" onClick={() => setOptions(onThisSheet)}>
            Read the flows from this sheet
          </button>
        )}
      </div>
    </div>
  );
}

function Legend() {
  return (
    <span class="hint">
      <span class="swatch flows" /> flows <span class="swatch lengths" /> lengths. Wrong cells? Drag over the right ones
      with their headings, or use Shift and the arrows.
    </span>
  );
}
