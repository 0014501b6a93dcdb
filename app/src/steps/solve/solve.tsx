import { setOptions } from "../../actions/checking.ts";
import { solve } from "../../actions/solving.ts";
import { counted } from "../../model/numbers.ts";
import { canSolve, type State } from "../../model/state.ts";
import { Input, OptionSetting, Setting } from "../../ui/controls.tsx";
import { Pins } from "../hall/pins.tsx";
import { Running } from "./running.tsx";

// From here on, a search takes long enough for the command's speed to matter.
const MANY_MACHINES = 200;

export function SolveStep({ state }: { state: State }) {
  const { study, check, run } = state;
  if (run) return <Running run={run} timeLimit={Number(study?.options["time-limit"])} />;
  if (!study || !check?.hall) return <p class="waiting">The flows must be read first.</p>;

  const common = { step: "solve", options: study.options };
  const count = check.reading.machines.length;
  const rules = check.hall.lines.length;
  return (
    <div class="sheet-of-paper narrow form">
      <h2 class="lead">
        {counted(count, "machine")}, {rules === 0 ? "no rules" : counted(rules, "rule")}
        {study.today && " and today's layout"}
      </h2>
      <p>The search ends by itself, and proves its layout the best where that is quick. You can stop it at any time.</p>
      {count >= MANY_MACHINES && (
        <p class="note warning">
          So many machines may take minutes here. The srflp command is several times faster and uses all processors:
          save the study, and give it to “srflp solve”.
        </p>
      )}
      <button type="button" class="primary large" disabled={!canSolve(state)} onClick={solve}>
        Find the best layout
      </button>
      {!canSolve(state) && <p class="fault-text">First mend the faults under “Describe the hall”.</p>}
      <Pins state={state} />

      <h2>If you like</h2>
      <OptionSetting {...common} name="title" label="Title of the report" />
      <OptionSetting {...common} name="flow-unit" label="The flows are in" placeholder="such as pallets a week" />
      <OptionSetting
        {...common}
        name="move-worth"
        label="Worth of moves, up to"
        isNumber
        hint="With today's layout: also show the best saving for 1, 2, 3… moves."
      />
      <OptionSetting
        {...common}
        name="method"
        label="Method"
        choices={[
          ["", "search, and prove if that is quick"],
          ["exact", "go on until it is proved"],
          ["memetic", "search only"],
        ]}
      />
      <OptionSetting {...common} name="time-limit" label="Time limit in seconds" isNumber placeholder="none" />
      <Setting
        id="solve-gap"
        label="Good enough within"
        hint="Stop once it is proved that no layout is better by more."
      >
        <Input id="solve-gap" isNumber value={percentOf(study.options.gap)} onCommit={setGap} />%
      </Setting>
      {study.options.iterations !== undefined && (
        <OptionSetting {...common} name="iterations" label="Iterations" isNumber />
      )}
      <OptionSetting
        {...common}
        name="seed"
        label="Seed"
        isNumber
        placeholder="1"
        hint="Another seed gives another search."
      />
    </div>
  );
}

/** The option is a share, such as 0.01, or a percentage with its sign. */
function percentOf(gap: string | undefined): string | undefined {
  return gap?.endsWith("%") ? gap.slice(0, -1) : gap && String(100 * Number(gap));
}

function setGap(percent: string | undefined): void {
  setOptions({ gap: percent?.replace(/\s*%?$/, "%") });
}
