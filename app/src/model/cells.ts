import type { Area } from "./answers.ts";

const ALPHABET = 26;

export interface Cell {
  row: number;
  column: number;
}

/** A column as spreadsheets name it: A to Z, then AA. */
export function letters(column: number): string {
  const before = column < ALPHABET ? "" : letters(Math.floor(column / ALPHABET) - 1);
  return before + String.fromCharCode("A".charCodeAt(0) + (column % ALPHABET));
}

export function address({ row, column }: Cell): string {
  return `${letters(column)}${row + 1}`;
}

export function rangeOf(area: Area): string {
  return `${address({ row: area.top, column: area.left })}:${address({ row: area.bottom, column: area.right })}`;
}

export function areaBetween(one: Cell, other: Cell): Area {
  return {
    top: Math.min(one.row, other.row),
    left: Math.min(one.column, other.column),
    bottom: Math.max(one.row, other.row),
    right: Math.max(one.column, other.column),
  };
}

export function contains(area: Area, { row, column }: Cell): boolean {
  return row >= area.top && row <= area.bottom && column >= area.left && column <= area.right;
}

export function span(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, offset) => first + offset);
}
