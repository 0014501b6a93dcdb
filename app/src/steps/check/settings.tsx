import { setOptions } from "../../actions/checking.ts";
import type { Reading } from "../../model/answers.ts";
import type { State } from "../../model/state.ts";
import { READING_OPTIONS, type Study } from "../../model/study.ts";
import { OptionSetting } from "../../ui/controls.tsx";

const AUTOMATIC = ["", "automatic"] as const;

const FORMS: Record<string, string> = {
  chart: "from-to chart",
  moves: "list of moves",
  closeness: "closeness chart (A, E, I…)",
  json: "JSON",
  mtx: "Matrix Market",
  edges: "list of edges",
  adjacency: "adjacency list",
};

/** Every reading option as a field. Pointing at the grid fills in the same ones. */
export function ReadingSettings({ state, study, reading }: { state: State; study: Study; reading: Reading }) {
  const common = { step: "check", options: study.options };
  const sheets = reading.sheets.flatMap(({ name }) => (name === null ? [] : [[name, name] as const]));
  const forms = state.vocabulary?.formats.map((form) => [form, FORMS[form] ?? form] as const) ?? [];
  const given = READING_OPTIONS.filter((name) => study.options[name] !== undefined);
  const forget = () => setOptions(Object.fromEntries(given.map((name) => [name, undefined])));
  return (
    <>
      <details>
        <summary>How to read the file{given.length > 0 && ` (${given.length} set by you)`}</summary>
        <OptionSetting {...common} name="sheet" label="Sheet" choices={[AUTOMATIC, ...sheets]} />
        <OptionSetting {...common} name="range" label="Cells" placeholder="such as B4:J12" />
        <OptionSetting {...common} name="columns" label="Columns" placeholder="such as from=A,to=B" />
        <OptionSetting {...common} name="format" label="Read as" choices={[AUTOMATIC, ...forms]} />
        <OptionSetting
          {...common}
          name="decimal"
          label="Decimal mark"
          choices={[AUTOMATIC, ["point", "point: 1.5"], ["comma", "comma: 1,5"]]}
        />
        <OptionSetting
          {...common}
          name="flows"
          label="Directions"
          choices={[AUTOMATIC, ["directed", "both add up"], ["pairs", "each pair once"]]}
        />
        <OptionSetting
          {...common}
          name="weights"
          label="The numbers are"
          choices={[
            AUTOMATIC,
            ["values", "flows"],
            ["absolute", "flows, without their signs"],
            ["pattern", "only links"],
            ["distances", "distances"],
          ]}
        />
        <OptionSetting {...common} name="scale" label="Letter values" placeholder="A=10,E=5,I=2,O=1,U=0,X=-10" />
      </details>
      {given.length > 0 && (
        <button type="button" class="link" onClick={forget}>
          Forget my choices, and guess again
        </button>
      )}
    </>
  );
}
