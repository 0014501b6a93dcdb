import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { fail } from "../../actions/checking.ts";
import type { Area, Reading, TableInfo } from "../../model/answers.ts";
import { address, areaBetween, type Cell, contains, letters, span } from "../../model/cells.ts";
import { choicesOf, isRoleOfLengths, roleLabel } from "../../model/columns.ts";
import { desk } from "../../model/solver.ts";
import type { Study } from "../../model/study.ts";
import { Select } from "../../ui/controls.tsx";
import { moved, Pager, pageAround } from "./paging.tsx";

export interface Selection {
  anchor: Cell;
  end: Cell;
}

interface Props {
  study: Study;
  reading: Reading;
  sheet: number;
  roles: string[];
  selection: Selection | undefined;
  onSelect: (selection: Selection) => void;
  onEnter: () => void;
  onRole: (column: number, role: string | undefined, oldRole: string | undefined) => void;
}

/** One sheet, with what was read of it marked. */
export function Grid({ study, reading, sheet, roles, selection, onSelect, onEnter, onRole }: Props) {
  const size = reading.sheets[sheet] ?? { height: 0, width: 0 };
  const flows = reading.tables.find((table) => table.sheet === sheet && table.holds === "flows");
  const home = { row: flows?.area.top ?? 0, column: flows?.area.left ?? 0 };
  const cursor = selection?.end ?? home;
  const page = pageAround(cursor, size);
  const rows = useCells(study, reading, sheet, page);
  const table = useRef<HTMLTableElement>(null);
  useLayoutEffect(() => {
    table.current?.querySelector(`#cell-${address(cursor)}`)?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [address(cursor), rows]);

  const select = (end: Cell, extends_: boolean) =>
    onSelect({ anchor: extends_ ? (selection?.anchor ?? home) : end, end });
  function point(event: MouseEvent, isDragging: boolean) {
    const { row, column } = (event.target as HTMLElement).dataset;
    if (row === undefined || event.buttons !== 1) return;
    select({ row: Number(row), column: Number(column) }, isDragging || event.shiftKey);
  }
  function press(event: KeyboardEvent) {
    if (event.target !== table.current) return;
    const next = moved(cursor, event, size);
    if (next) select(next, event.shiftKey);
    else if (event.key === "Enter") onEnter();
    else return;
    event.preventDefault();
  }

  const selected = selection && areaBetween(selection.anchor, selection.end);
  const shownRoles = rolesShown(study, reading, sheet);
  const roleOf = (column: number) => shownRoles.find((each) => each.column === column)?.role;
  function classOf(cell: Cell, text: string): string {
    const mark = markOf(cell, reading, sheet);
    const isAloneInRow = text !== "" && rows?.[cell.row - page.top]?.filter(Boolean).length === 1;
    const classes = [
      mark ?? (isAloneInRow && cell.column < page.right && "title"),
      selected && contains(selected, cell) && "selected",
      cell.row === cursor.row && cell.column === cursor.column && "cursor",
      /^-?[\d.,]+$/.test(text) && "figure",
    ];
    return classes.filter(Boolean).join(" ");
  }

  const columns = span(page.left, page.right);
  const noRole = flows?.roles.length ? "not used" : "–";
  const offered = roles.map((role) => [role, roleLabel(role)] as const);
  return (
    <>
      <div class="scroll">
        <table
          ref={table}
          id="grid"
          // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: ARIA's own pattern for a grid
          role="grid"
          tabIndex={0}
          aria-label="The cells of the file"
          aria-describedby="grid-help"
          aria-activedescendant={`cell-${address(cursor)}`}
          onMouseDown={(event) => point(event, false)}
          onMouseMove={(event) => point(event, true)}
          onKeyDown={press}
        >
          <thead>
            <tr>
              <th />
              {columns.map((column) => (
                <th key={column} class={roleOf(column) && "has-role"}>
                  {letters(column)}
                  <Select
                    label={`What column ${letters(column)} holds`}
                    value={roleOf(column)}
                    choices={[["", noRole], ...offered]}
                    onCommit={(role) => onRole(column, role, roleOf(column))}
                  />
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {span(page.top, page.bottom).map((row) => (
              <tr key={row}>
                <th>{row + 1}</th>
                {columns.map((column) => {
                  const text = rows?.[row - page.top]?.[column - page.left] ?? "";
                  return (
                    <td
                      key={column}
                      id={`cell-${address({ row, column })}`}
                      class={classOf({ row, column }, text)}
                      title={text}
                      data-row={row}
                      data-column={column}
                    >
                      {text}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Pager page={page} size={size} onGo={select} />
    </>
  );
}

/** The roles that were read. While the file is refused there are none, and the user's own choices stand for them. */
function rolesShown({ options }: Study, { tables, sheets, flows }: Reading, sheet: number): TableInfo["roles"] {
  const read = tables.filter((table) => table.sheet === sheet).flatMap((table) => table.roles);
  const { name, width = 0 } = sheets[sheet] ?? {};
  if (flows !== null || (options.sheet ?? name) !== name) return read;
  const chosen = [...choicesOf(options.columns)].map(([role, given]) => ({
    role,
    column: span(0, width - 1).findIndex((column) => letters(column) === given),
  }));
  return [...chosen, ...read];
}

/** What became of a cell: the cause of a message, or a part of a table. In a list, only columns with a role count. */
function markOf(cell: Cell, { refusal, warnings, tables }: Reading, sheet: number): string | undefined {
  const isCause = (message: Reading["refusal"]) =>
    message?.cause?.sheet === sheet && message.cause.row === cell.row && message.cause.column === cell.column;
  if (isCause(refusal)) return "fault";
  if (warnings.some(isCause)) return "warning";
  const around = tables.filter((table) => table.sheet === sheet && contains(table.area, cell));
  const role = around.flatMap((table) => table.roles).find((each) => each.column === cell.column)?.role;
  if (role !== undefined) return isRoleOfLengths(role) && !around.some(isChartOf(role)) ? "lengths" : "flows";
  return around.find((table) => table.roles.length === 0)?.holds;
}

/** The names down the side of a chart belong to its flows, though they also name its lengths. */
function isChartOf(role: string) {
  return (table: TableInfo) => role === "name" && table.holds === "flows";
}

/** The texts of a page of cells, once they have come. */
function useCells(study: Study, reading: Reading, sheet: number, page: Area): string[][] | undefined {
  const [loaded, setLoaded] = useState<{ corner: string; rows: string[][] }>();
  const corner = address({ row: page.top, column: page.left });
  useEffect(() => {
    let isWanted = true;
    desk.ask("cells", { study, sheet, area: page }).then(({ rows }) => isWanted && setLoaded({ corner, rows }), fail);
    return () => {
      isWanted = false;
    };
  }, [study.flows, JSON.stringify(reading.sheets), sheet, corner]);
  return loaded?.corner === corner ? loaded.rows : undefined;
}
