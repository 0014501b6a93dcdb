import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { update } from "../model/state.ts";
import { Select } from "./controls.tsx";

interface Props {
  title: string;
  hint: string;
  action: string;
  onSubmit: (form: FormData) => void;
  /** Hears what the fields hold, however the dialog is closed. */
  onClose?: (form: FormData) => void;
  /** Further controls, beside the two buttons. */
  tools?: ComponentChildren;
  children: ComponentChildren;
}

/** A form over the page, which holds a table of fields. */
export function TableDialog({ title, hint, action, onSubmit, onClose, tools, children }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);

  function closed(event: Event) {
    onClose?.(new FormData((event.currentTarget as HTMLElement).firstElementChild as HTMLFormElement));
    update({ dialog: undefined });
  }

  function submit(event: Event) {
    event.preventDefault();
    const form = new FormData(event.currentTarget as HTMLFormElement);
    dialog.current?.close();
    onSubmit(form);
  }
  return (
    <dialog ref={dialog} aria-labelledby="dialog-title" onClose={closed}>
      <form onSubmit={submit}>
        <h2 id="dialog-title">{title}</h2>
        <p class="hint">{hint}</p>
        <div class="scroll">
          <table class="fields" onKeyDown={moveInColumn}>
            {children}
          </table>
        </div>
        <div class="actions">
          {tools}
          <span class="spring" />
          <button type="button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          <button type="submit" class="primary">
            {action}
          </button>
        </div>
      </form>
    </dialog>
  );
}

interface NumberProps {
  name: string;
  label: string;
  value: string | undefined;
  isRequired?: boolean;
  isPositive?: boolean;
}

/** A cell for a number with either decimal mark. 1,500 has two readings, and is not taken. */
export function NumberCell({ name, label, value = "", isRequired = false, isPositive = false }: NumberProps) {
  const sign = isPositive ? "(?=.*[1-9])" : "-?";
  return (
    <td>
      <input
        class="number"
        name={name}
        aria-label={label}
        defaultValue={value}
        required={isRequired}
        inputMode="decimal"
        autocomplete="off"
        pattern={String.raw`\s*(?![1-9]\d{0,2},\d{3}\s*$)${sign}\d*[.,]?\d+\s*`}
        title={`A number${isPositive ? " above 0" : ""}, such as 4.5 or 1500`}
      />
    </td>
  );
}

export function UnitChoice({ unit, onCommit }: { unit: string | undefined; onCommit: (unit?: string) => void }) {
  const units = ["m", "cm", "mm", "ft", "in", "yd"].map((each) => [each, each] as const);
  return (
    <>
      <label for="unit">Unit</label>
      <Select id="unit" value={unit} choices={[...units, ["", "none"]]} onCommit={onCommit} />
    </>
  );
}

/** Enter and the arrows go up and down a column, as in a spreadsheet. In the last row, Enter sends the form. */
function moveInColumn(event: KeyboardEvent): void {
  const rows = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
  const cell = event.target instanceof HTMLInputElement ? event.target.closest("td") : null;
  const row = cell?.closest("tr");
  if (rows === undefined || !cell || !row) return;
  const next = row.closest("table")?.rows[row.rowIndex + rows]?.cells[cell.cellIndex];
  if (next?.tagName !== "TD") return;
  event.preventDefault();
  next.querySelector("input")?.select();
  next.querySelector("input")?.focus();
}
