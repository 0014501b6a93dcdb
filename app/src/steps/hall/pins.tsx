import { change } from "../../actions/checking.ts";
import type { State } from "../../model/state.ts";

export function Pins({ state }: { state: State }) {
  const pins = state.study?.pins?.text.trim().split("\n");
  if (pins === undefined) return null;
  return (
    <div class="group">
      <h2>Pinned in the report</h2>
      <p>{pins.join("; ")}</p>
      <button type="button" onClick={() => change({ pins: undefined })}>
        Remove the pins
      </button>
    </div>
  );
}
