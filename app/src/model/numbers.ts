const NARROW_SPACE = "\u202f";

/** Sets off the thousands as the report does. */
export function grouped(number: string | number): string {
  return String(number).replace(/\d{5,}/, (digits, at, text) =>
    text[at - 1] === "." ? digits : digits.replace(/\B(?=(\d{3})+$)/g, NARROW_SPACE),
  );
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** A number for a file that the solver reads. To the reader 1.125 may be 1125, which 1.1250 cannot be. */
export function unmistakable(number: string): string {
  return /^\d+\.\d{3}$/.test(number) ? `${number}0` : number;
}

/** Whether this user's spreadsheet is likely to expect a decimal comma. */
export function hasDecimalComma(): boolean {
  return (0.5).toLocaleString().includes(",");
}
