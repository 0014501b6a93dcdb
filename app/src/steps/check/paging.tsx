// A large sheet is shown a page at a time: the one that holds the cursor.

import type { Area } from "../../model/answers.ts";
import { type Cell, letters } from "../../model/cells.ts";
import { grouped } from "../../model/numbers.ts";

const PAGE_ROWS = 100;
const PAGE_COLUMNS = 40;
const ROWS_ON_SCREEN = 15;

interface Size {
  height: number;
  width: number;
}

export function pageAround({ row, column }: Cell, { height, width }: Size): Area {
  const top = row - (row % PAGE_ROWS);
  const left = column - (column % PAGE_COLUMNS);
  return { top, left, bottom: Math.min(top + PAGE_ROWS, height) - 1, right: Math.min(left + PAGE_COLUMNS, width) - 1 };
}

/** Where a key takes the cursor, if it is one that moves it. */
export function moved(
  { row, column }: Cell,
  { key, ctrlKey }: KeyboardEvent,
  { height, width }: Size,
): Cell | undefined {
  const step = ctrlKey ? Math.max(height, width) : 1;
  const shifts: Record<string, [rows: number, columns: number]> = {
    ArrowUp: [-step, 0],
    ArrowDown: [step, 0],
    ArrowLeft: [0, -step],
    ArrowRight: [0, step],
    PageUp: [-ROWS_ON_SCREEN, 0],
    PageDown: [ROWS_ON_SCREEN, 0],
    Home: [ctrlKey ? -height : 0, -width],
    End: [ctrlKey ? height : 0, width],
  };
  const shift = shifts[key];
  const within = (index: number, count: number) => Math.max(0, Math.min(index, count - 1));
  return shift && { row: within(row + shift[0], height), column: within(column + shift[1], width) };
}

interface Props {
  page: Area;
  size: Size;
  /** With Shift, the selection reaches to the cell. */
  onGo: (cell: Cell, extendsSelection: boolean) => void;
}

export function Pager({ page, size, onGo }: Props) {
  const hasMoreRows = size.height > PAGE_ROWS;
  const hasMoreColumns = size.width > PAGE_COLUMNS;
  if (!hasMoreRows && !hasMoreColumns) return null;
  const button = (label: string, row: number, column: number) => (
    <button
      type="button"
      disabled={row < 0 || column < 0 || row >= size.height || column >= size.width}
      onClick={(event) => onGo({ row, column }, event.shiftKey)}
    >
      {label}
    </button>
  );
  return (
    <div class="bar foot">
      <span class="hint spring">
        Rows {grouped(page.top + 1)} to {grouped(page.bottom + 1)} of {grouped(size.height)}, columns{" "}
        {letters(page.left)} to {letters(page.right)} of {size.width}
      </span>
      {hasMoreRows && button("↑ Earlier rows", page.top - PAGE_ROWS, page.left)}
      {hasMoreRows && button("↓ Later rows", page.bottom + 1, page.left)}
      {hasMoreColumns && button("← Columns", page.top, page.left - PAGE_COLUMNS)}
      {hasMoreColumns && button("Columns →", page.top, page.right + 1)}
      {button("Last cell", size.height - 1, size.width - 1)}
    </div>
  );
}
