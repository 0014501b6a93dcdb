import type { State } from "../../model/state.ts";
import { isMade, type Part } from "../../model/study.ts";
import { FileButton, Input, Select } from "../../ui/controls.tsx";

const OWN = "own";
const SHEET = "sheet:";

interface Props {
  id: string;
  label: string;
  state: State;
  part: Part | undefined;
  onChange: (part: Part | undefined) => void;
}

/** Where the rules or today's layout come from: nowhere, a sheet beside the flows, or another file. */
export function SourceOfPart({ id, label, state, part, onChange }: Props) {
  const names = state.check?.reading.sheets.flatMap(({ name, width }) => (name !== null && width > 0 ? [name] : []));
  const choices: [string, string][] = [["", "none"]];
  for (const name of names ?? []) choices.push([SHEET + name, `the sheet “${name}”`]);

  let value: string | undefined;
  if (part && "name" in part) {
    value = OWN;
    choices.push([OWN, isMade(part) ? "typed in" : part.name]);
  } else if (part) {
    value = SHEET + part.sheet;
  }

  function choose(choice?: string) {
    if (choice !== OWN) onChange(choice === undefined ? undefined : { sheet: choice.slice(SHEET.length) });
  }
  const workbook = part && "base64" in part && /\.(xls.?|ods)$/i.test(part.name) ? part : undefined;
  return (
    <>
      <Select id={id} label={label} value={value} choices={choices} onCommit={choose} />
      {workbook && (
        <Input
          label={`The sheet of ${workbook.name}`}
          placeholder="its sheet, if need be"
          value={part && "sheet" in part ? part.sheet : undefined}
          onCommit={(sheet) => onChange({ name: workbook.name, base64: workbook.base64, ...(sheet && { sheet }) })}
        />
      )}
      <FileButton label="From a file…" onLoad={onChange} />
    </>
  );
}
