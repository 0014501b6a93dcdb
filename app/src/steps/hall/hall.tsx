import { addRule, type Floor, floorOf, setFloor, setOnlyRule } from "../../actions/ruling.ts";
import type { Blank } from "../../model/answers.ts";
import { type Line, linesOf, wordingOf } from "../../model/rules.ts";
import { canSolve, type State, update } from "../../model/state.ts";
import { Input, OptionSetting, Select, Setting } from "../../ui/controls.tsx";
import { Note, Words } from "../../ui/message.tsx";
import { RuleLines } from "./lines.tsx";
import { Pins } from "./pins.tsx";
import { focusNewRule, RuleRow } from "./rule.tsx";
import { TodayPicture, TodaySetting } from "./today.tsx";

const FLOORS: [Floor, string][] = [
  ["one", "one row"],
  ["two", "two rows, along an aisle"],
  ["packed", "two rows, without gaps"],
];

const DOORS = ["KeepFree", "KeepFreeInRow"];
const FIXED = ["StartsAt", "Stays", "InRow"];
const WITH_OWN_FIELD = ["TwoRows", "NoGaps", "Hall", "Clearance", "MoveAtMost"];
const FOR_TWO_ROWS = ["SameRow", "DifferentRows"];

export function HallStep({ state }: { state: State }) {
  const { study } = state;
  const hall = state.check?.hall;
  if (!study || !hall) return <p class="waiting">The flows must be read first.</p>;

  const lines = linesOf(state);
  const hasTwoRows = floorOf(lines) !== "one";
  const { sentences } = wordingOf(state);
  const otherKinds = Object.keys(sentences).filter((kind) => ![...DOORS, ...FIXED, ...WITH_OWN_FIELD].includes(kind));
  const offered = otherKinds.filter((kind) => (hasTwoRows ? kind !== "At" : !FOR_TWO_ROWS.includes(kind)));
  const rows = (kinds: string[]) =>
    lines
      .filter((line) => line.rule && kinds.includes(line.rule.kind))
      .map((line) => <RuleRow key={line.index} line={line} state={state} hasTwoRows={hasTwoRows} />);
  const only = { lines, unit: hall.unit };
  return (
    <div class="split wide-aside">
      <div class="scroll form" id="hall-form">
        {hall.refusal && <Note message={hall.refusal} isFault />}
        {hall.warnings.map((warning) => (
          <Note message={warning} />
        ))}
        <Pins state={state} />
        <h2>The hall</h2>
        <p class="hint">All of this is optional. Positions count from the left wall, at 0.</p>
        <Setting id="hall-rows" label="The machines stand in">
          <Select
            id="hall-rows"
            value={floorOf(lines)}
            choices={FLOORS}
            onCommit={(floor) => setFloor(floor as Floor)}
          />
        </Setting>
        <OnlyRule {...only} id="hall-length" label="Length of the hall" kind="Hall" blank="To" empty="no limit" />
        {study.options.clearance === undefined ? (
          <OnlyRule
            {...only}
            id="hall-clearance"
            label="Gap between machines"
            kind="Clearance"
            blank="Distance"
            empty="0"
          />
        ) : (
          <OptionSetting step="hall" name="clearance" options={study.options} label="Gap between machines" />
        )}

        <h2>Today's layout</h2>
        <TodaySetting state={state} study={study} />
        <OnlyRule
          lines={lines}
          unit="machines"
          id="hall-moves"
          label="Move at most"
          kind="MoveAtMost"
          blank="Moves"
          empty="all"
        />
        {hall.today && <TodayPicture today={hall.today} />}

        <h2>Doors, pillars and crossings</h2>
        {rows(DOORS)}
        <AddButton kind="KeepFree" label="Keep a stretch free" />

        <h2>Fixed machines</h2>
        {rows(FIXED)}
        <div class="inline">
          <AddButton kind="StartsAt" label="Fix a machine at a position" />
          {study.today && <AddButton kind="Stays" label="Leave a machine where it is" />}
          {hasTwoRows && <AddButton kind="InRow" label="Fix a machine's row" />}
        </div>

        <h2>Other rules</h2>
        {rows(otherKinds)}
        <details class="menu">
          <summary>Add a rule</summary>
          <div class="inline">
            {offered.map((kind) => (
              <AddButton key={kind} kind={kind} label={sample(sentences[kind] ?? "")} />
            ))}
          </div>
        </details>
      </div>
      <aside>
        <RuleLines state={state} study={study} lines={lines} />
        <div class="actions">
          <span class="spring" />
          <button type="button" class="next" disabled={!canSolve(state)} onClick={() => update({ step: "solve" })}>
            Next: solve →
          </button>
        </div>
      </aside>
    </div>
  );
}

interface OnlyRuleProps {
  lines: Line[];
  id: string;
  label: string;
  kind: string;
  blank: Blank;
  unit: string | null;
  empty: string;
}

/** The field for a rule that has one number, and is given once. */
function OnlyRule({ lines, id, label, kind, blank, unit, empty }: OnlyRuleProps) {
  const line = lines.find((each) => each.rule?.kind === kind);
  const set = (value?: string) => setOnlyRule(kind, value === undefined ? undefined : { [blank]: [value] });
  return (
    <Setting id={id} label={label}>
      <Input id={id} isNumber value={line?.rule?.blanks[blank]?.[0]} placeholder={empty} onCommit={set} />
      {unit}
      {line?.fault && (
        <span class="fault-text">
          <Words message={line.fault} />
        </span>
      )}
    </Setting>
  );
}

function AddButton({ kind, label }: { kind: string; label: string }) {
  function add() {
    addRule({ kind, blanks: {} });
    focusNewRule();
  }
  return (
    <button type="button" class="add" onClick={add}>
      {label}
    </button>
  );
}

function sample(sentence: string): string {
  const samples: Record<string, string> = { Facility: "A", Other: "B", Group: "A, B, C", Slot: "slot …" };
  return sentence.replace(/\{(\w+)\}/g, (_, blank) => samples[blank] ?? "…");
}
