import { quotedCell } from "../model/files.ts";
import { unmistakable } from "../model/numbers.ts";
import { state } from "../model/state.ts";

/** What was typed in a NumberCell, with a decimal point. */
export function typedNumber(form: FormData, name: string): string {
  return String(form.get(name) ?? "")
    .trim()
    .replace(",", ".");
}

/** A number as a cell of a CSV file, with the decimal mark that the study is read with. */
export function numberCell(number: string): string {
  const clear = unmistakable(number);
  return state().study?.options.decimal === "comma" ? quotedCell(clear.replace(".", ",")) : clear;
}

export function withUnit(heading: string, unit: string | null | undefined): string {
  return unit ? `${heading} (${unit})` : heading;
}
