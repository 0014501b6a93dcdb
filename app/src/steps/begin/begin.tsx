import { useState } from "preact/hooks";
import { EXAMPLES, openAnew, openFile, openPasted } from "../../actions/opening.ts";
import { type State, update } from "../../model/state.ts";
import { takeFile } from "../../ui/controls.tsx";

const SAMPLE = "From\tTo\tTrips\nSaw\tLathe\t40\nLathe\tPaint\t25";

export function Begin({ state }: { state: State }) {
  const [pasted, setPasted] = useState("");
  const [notices, setNotices] = useState("");
  return (
    <div class="sheet-of-paper">
      <h2 class="lead">Where should each machine stand?</h2>
      <p class="lead">
        Say how much travels between your machines. srflp finds the layout along one row, or on both sides of an aisle,
        with the least transport.
      </p>
      <div class="ways">
        <div class="card drop">
          <h3>Drop a file here</h3>
          <p>A from-to chart, a list of moves or routings, as a workbook or CSV. Or a study that you saved.</p>
          <label class="button primary">
            Choose a file…
            <input id="file" type="file" class="unseen" onChange={(event) => takeFile(event.currentTarget, openFile)} />
          </label>
        </div>
        <div class="card">
          <h3>
            <label for="pasted">Paste cells from a spreadsheet</label>
          </h3>
          <textarea
            id="pasted"
            wrap="off"
            spellcheck={false}
            placeholder={SAMPLE}
            value={pasted}
            onInput={(event) => setPasted(event.currentTarget.value)}
          />
          <button type="button" disabled={pasted.trim() === ""} onClick={() => openPasted(pasted)}>
            Use these cells
          </button>
        </div>
        <div class="card">
          <h3>No file yet?</h3>
          <button type="button" aria-haspopup="dialog" onClick={() => update({ dialog: "chart" })}>
            Type a small chart…
          </button>
          <p>Or try a made-up workshop with 12 machines:</p>
          <button type="button" onClick={() => openAnew(EXAMPLES.oneRow)}>
            Open the example
          </button>
          <button type="button" onClick={() => openAnew(EXAMPLES.twoRows)}>
            The example on two rows
          </button>
        </div>
      </div>
      <p class="hint">
        All of it runs on this computer. Nothing is sent anywhere, and nothing is kept unless you save it.
        {state.vocabulary && ` This is srflp ${state.vocabulary.version}.`}
      </p>
      <details class="hint" onToggle={() => setNotices(document.getElementById("licenses")?.textContent ?? "")}>
        <summary>Licences</summary>
        <pre class="notices">{notices}</pre>
      </details>
    </div>
  );
}
