import { replaceRule } from "../../actions/ruling.ts";
import type { Blank, Rule } from "../../model/answers.ts";
import { isDistance, isMachine, type Line, linesOf, wordingOf } from "../../model/rules.ts";
import { state as currentState, type State } from "../../model/state.ts";
import { Input, Select } from "../../ui/controls.tsx";
import { Words } from "../../ui/message.tsx";

const LABELS: Record<Blank, string> = {
  Facility: "Machine",
  Other: "Other machine",
  Group: "Machine of the group",
  Slot: "Slot, counted from the left",
  From: "From",
  To: "To",
  Distance: "Distance",
  Moves: "Moves",
  Row: "Row",
};

/** A rule as its sentence, with a control in each blank. */
export function RuleRow({ line, state, hasTwoRows }: { line: Line; state: State; hasTwoRows: boolean }) {
  const rule = line.rule as Rule;
  const { sentences, unit } = wordingOf(state);
  const names = state.check?.reading.machines.map(({ name }) => [name, name] as const) ?? [];
  const isDoor = rule.kind === "KeepFree" || rule.kind === "KeepFreeInRow";

  function control(blank: Blank, place: number) {
    const values = rule.blanks[blank] ?? [];
    const set = (value?: string) => {
      const changed = values.toSpliced(place, 1, ...(value === undefined ? [] : [value]));
      replaceRule(line, { ...rule, blanks: { ...rule.blanks, [blank]: changed } });
    };
    const common = { label: LABELS[blank], value: values[place], onCommit: set };
    if (isMachine(blank)) return <Select {...common} choices={[["", "choose…"], ...names]} />;
    if (blank === "Row")
      return (
        <Select
          {...common}
          choices={[
            ["", "…"],
            ["1", "1"],
            ["2", "2"],
          ]}
        />
      );
    return [<Input key="number" {...common} isNumber />, isDistance(blank) && unit && <span key="unit">{unit}</span>];
  }

  // A group always has one more control, for a further machine.
  const controls = (blank: Blank) =>
    blank === "Group" ? [...(rule.blanks.Group ?? []), ""].map((_, place) => control(blank, place)) : control(blank, 0);

  function setRowOfDoor(row?: string) {
    const kind = row === undefined ? "KeepFree" : "KeepFreeInRow";
    replaceRule(line, { kind, blanks: { ...rule.blanks, Row: row === undefined ? [] : [row] } });
  }

  // Words and the names of blanks take turns.
  const pieces = (sentences[isDoor ? "KeepFree" : rule.kind] ?? "").split(/[{}]/);
  return (
    <fieldset class="rule inline" id={`rule-${line.index}`} aria-label={line.text}>
      {pieces.map((piece, at) => (at % 2 === 1 ? controls(piece as Blank) : piece && <span>{piece}</span>))}
      {isDoor && (hasTwoRows || rule.kind === "KeepFreeInRow") && (
        <Select
          label="Row"
          value={rule.blanks.Row?.[0]}
          choices={[
            ["", "in both rows"],
            ["1", "in row 1"],
            ["2", "in row 2"],
          ]}
          onCommit={setRowOfDoor}
        />
      )}
      <button type="button" class="link" onClick={() => replaceRule(line, undefined)}>
        Remove
      </button>
      {line.fault && (
        <span class="fault-text">
          <Words message={line.fault} />
        </span>
      )}
    </fieldset>
  );
}

/** A new rule is the last line. */
export function focusNewRule(): void {
  const last = linesOf(currentState()).length - 1;
  document.querySelector<HTMLElement>(`#rule-${last} :is(input, select)`)?.focus();
}
