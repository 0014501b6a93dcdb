using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Columns;

/// <summary>Finds the tables of records on a sheet.</summary>
internal static class RecordTables
{
    /// <summary>
    /// How many rows tell whether a column is in use, and where a table without known headings begins.
    /// </summary>
    private const int RowsLookedAt = 100;

    /// <summary>The tables, side by side, that have their headings in one row.</summary>
    public static List<RecordTable> Under(Sheet sheet, int top)
    {
        List<RecordTable> tables = [];
        foreach (var (left, right) in Blocks(sheet, top))
        {
            var block = new RecordTable(sheet, top, left, right);
            if (tables.Count > 0 && Continues(tables[^1], block))
                tables[^1] = new RecordTable(sheet, top, tables[^1].Left, right);
            else
                tables.Add(block);
        }
        return tables.FindAll(table => table.Rows.Count > 0);
    }

    /// <summary>The tables at the first well-filled row, which holds headings unless it looks like a record.</summary>
    public static List<RecordTable> First(Sheet sheet)
    {
        var rows = Enumerable.Range(0, Math.Min(sheet.Height, RowsLookedAt)).ToList();
        int Filled(int row) => IsComment(sheet, row) ? 0 : sheet.CellsOf(row).Count(cell => !cell.IsBlank);
        int enough = Math.Min(3, rows.Select(Filled).DefaultIfEmpty().Max());
        if (enough < 2)
            return [];
        int first = rows.Find(row => Filled(row) >= enough);

        // A record may lack its amount, or be a shorter route.
        while (Filled(first - 1) >= 2 && !HoldsHeadings(sheet, first) && !HoldsHeadings(sheet, first - 1))
            first--;
        if (HoldsHeadings(sheet, first))
            return Under(sheet, first);
        return Under(Filled(first - 1) == 0 && !IsComment(sheet, first - 1) ? sheet : From(sheet, first), first - 1);
    }

    private static Sheet From(Sheet sheet, int row) => sheet.Only(new Area(row, 0, sheet.Height - 1, sheet.Width - 1));

    private static bool IsComment(Sheet sheet, int row) => sheet[row, 0].Text is ['#' or '%', ' ', ..];

    private static bool HoldsHeadings(Sheet sheet, int row)
    {
        var cells = sheet.CellsOf(row).Where(cell => !cell.IsBlank).ToList();
        var below = Enumerable.Range(row + 1, RowsLookedAt).SelectMany(next => sheet.CellsOf(next)).ToList();

        // pandas numbers the columns that have no names.
        bool countsColumns = cells.Index().All(cell => cell.Item.Text == $"{cell.Index}");
        if (countsColumns && (sheet[row, 0].IsBlank || sheet.CellsOf(row + 1).Any(cell => cell.IsText)))
            return true;
        if (below.Count == 0 || cells.Exists(cell => cell.IsNumber))
            return false;
        var values = below.Where(cell => !cell.IsNumber).Select(cell => cell.Key).ToHashSet();
        var unrepeated = cells.FindAll(cell => !values.Contains(cell.Key));
        return unrepeated.Count == cells.Count || unrepeated.Count(cell => cell.Heading.IsKnown) >= 2;
    }

    /// <summary>The runs of columns between those that have neither a heading nor values.</summary>
    private static IEnumerable<(int Left, int Right)> Blocks(Sheet sheet, int top)
    {
        bool hasHeadings = sheet.RowLength(top) > 0;
        int left = -1;
        for (int column = 0; column <= sheet.Width; column++)
        {
            bool isHeaded = column < sheet.Width && !sheet.Shown(top, column).IsBlank;
            bool isUsed = isHeaded || HasValues(sheet, top, column, hasHeadings);
            if (isUsed && left < 0)
                left = column;
            if (isUsed || left < 0)
                continue;
            yield return (left, column - 1);
            left = -1;
        }
    }

    private static bool HasValues(Sheet sheet, int top, int column, bool hasHeadings)
    {
        // A long route or a stray field may come in any row, and lies next to the cell before it.
        for (int row = top + 1; row < sheet.Height; row++)
        {
            bool isNear = row <= top + (hasHeadings ? 3 : RowsLookedAt);
            if (!sheet[row, column].IsBlank && (isNear || !sheet[row, column - 1].IsBlank))
                return true;
        }
        return false;
    }

    /// <summary>
    /// Whether the empty column between two blocks is only a spacer. Another table would have other rows, or would name
    /// the same things again.
    /// </summary>
    private static bool Continues(RecordTable table, RecordTable block)
    {
        if (!HasRowsOf(table, block))
            return false;
        if (block.Columns.Count == 1)
            return true;
        return HasRowsOf(block, table)
            && !block.Columns.Exists(column => table.Columns.Exists(other => SayTheSame(column, other)));
    }

    /// <summary>Whether a table has something in each row of another, be it only the rest of a merged cell.</summary>
    private static bool HasRowsOf(RecordTable table, RecordTable other) =>
        other.Rows.TrueForAll(row =>
            table.Rows.BinarySearch(row) >= 0 || table.Columns.Exists(column => table.View.GoesOn(row, column.Index))
        );

    private static bool SayTheSame(ColumnProfile column, ColumnProfile other)
    {
        if (column.Title.IsText && column.Title.Key == other.Title.Key)
            return true;
        if (column.Heading.Is(Meaning.Product) && other.Heading.Is(Meaning.Product))
            return column.SharesValuesWith(other);
        return column.Kind == ValueKind.Text && column.Heading.Side == Meaning.None && column.SharesValuesWith(other);
    }
}
