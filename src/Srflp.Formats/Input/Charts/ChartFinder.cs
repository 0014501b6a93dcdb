using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Charts;

/// <summary>Finds charts by their corners: cells from which the same names run to the right and down.</summary>
internal static class ChartFinder
{
    // How many columns, such as a number, a code and a name, may come before the one whose names match.
    private const int LabelColumns = 4;

    // How many more rows than columns tell a chart by its shape. Each corner is tried, so a long table must not be read
    // through.
    private const int SampleRows = 500;

    public static void AddByNames(Sheet sheet, ReadOptions options, List<FlowTable> tables, bool wordsOnly)
    {
        var scale = new ClosenessScale(options.Scale);
        for (int top = 0; top < sheet.Height - 1 && top < FlowTable.Horizon(tables); top++)
        {
            var crossing = tables
                .Select(table => table.Area)
                .Where(area => area.Top <= top && top <= area.Bottom)
                .ToList();
            foreach (int left in Corners(sheet, top))
            {
                if (
                    crossing.Exists(area => area.Contains(top, left)) || Match(sheet, top, left, scale) is not { } first
                )
                    continue;
                if (wordsOnly && sheet[top, first.Columns[0]].IsNumber)
                    continue;

                // Of a running number and a name that is a number, the name comes second.
                var best = Enumerable
                    .Range(left + 1, LabelColumns - 1)
                    .Reverse()
                    .Where(column => column < first.Columns[0])
                    .Select(column => Match(sheet, top, column, scale))
                    .Append(first)
                    .MaxBy(core => core?.Rows.Count ?? 0)!;
                tables.Add(
                    new ChartTable(sheet, best, scale, options)
                    {
                        Guess = sheet[top, left].IsNumber
                            ? "the first row and column are read as the facilities' numbers; empty the corner to be sure"
                            : null,
                    }
                );
                crossing.Add(tables[^1].Area with { Left = left });
            }
        }
    }

    /// <summary>
    /// A chart whose two sides share hardly a name: abbreviations or numbers on one side, or only sources and sinks.
    /// </summary>
    public static FlowTable? ByShape(Sheet sheet, ReadOptions options)
    {
        var scale = new ClosenessScale(options.Scale);
        for (int top = 0; top < Math.Min(sheet.Height - 1, 100); top++)
        {
            foreach (int left in Corners(sheet, top).Where(left => MayBeCorner(sheet, top, left, scale)))
            {
                var columns = Labels(new(sheet, IsTurned: true), left, top, sheet.Width)
                    .Where(label => !sheet[top, label.Value].Heading.Is(Meaning.Attribute | Meaning.Total))
                    .ToDictionary();
                var rows = Labels(new(sheet, IsTurned: false), top, left, top + columns.Count + SampleRows)
                    .Where(label => !sheet[label.Value, left].Heading.Is(Meaning.Extent | Meaning.Total))
                    .ToDictionary();
                foreach (var (key, row) in rows)
                    if (
                        !columns.ContainsKey(key)
                        && columns.Values.All(column => sheet[row, column].IsBlank)
                        && rows.Count > columns.Count
                    )
                        rows.Remove(key);
                var core = new ChartCore(top, left, [.. rows.Values.Order()], [.. columns.Values.Order()]);
                bool shared = rows.Keys.Any(columns.ContainsKey);
                if (
                    rows.Count == 0
                    || columns.Count == 0
                    || (!shared && (rows.Count < 2 || columns.Count < 2))
                    || !HoldsValues(sheet, core, scale)
                )
                    continue;
                if (sheet[core.Rows[0], left].IsNumber && IsUnderHeadings(sheet, core))
                    continue;
                bool marked =
                    options.Format is not null
                    || sheet[top, left].IsBlank
                    || sheet[top, left].Heading.Mentions(Meaning.From | Meaning.To);
                bool hollow =
                    rows.Count == columns.Count
                    && core.Rows.Zip(core.Columns).All(cell => sheet[cell.First, cell.Second].Number.Roughly == 0);
                bool filled = core.Rows.Any(row =>
                    core.Columns.Any(column => sheet[row, column].IsNumber || scale.Marks(sheet[row, column]))
                );
                if (shared || (filled && (marked || hollow)))
                    return new ChartTable(sheet, core, scale, options);
            }
        }
        return null;
    }

    /// <summary>The first cells of each run of cells in a row, and the blanks just before it.</summary>
    private static IEnumerable<int> Corners(Sheet sheet, int row)
    {
        var cells = sheet.Row(row);
        for (int column = 0, run = 0; column < cells.Length - 1; column++)
        {
            run = cells[column].IsBlank ? 0 : run + 1;
            if (
                run > 0
                    ? run <= LabelColumns
                    : Enumerable.Range(column + 1, LabelColumns).Any(next => !sheet[row, next].IsBlank)
            )
                yield return column;
        }
    }

    /// <summary>Not a heading of lengths, nor a value in the body of some table.</summary>
    private static bool MayBeCorner(Sheet sheet, int top, int left, ClosenessScale scale) =>
        sheet[top, left] is var cell
        && (!cell.IsNumber || IsCountedFromZero(sheet, top, left))
        && !(cell.Heading.Is(Meaning.Extent) && sheet[top + 1, left].IsNumber)
        && !(
            (cell.IsNothing || scale.Find(cell) is not null)
            && !cell.IsBlank
            && !sheet[top - 1, left].IsBlank
            && !sheet[top - 1, left + 1].IsBlank
        );

    /// <summary>Programs that write only numbers put a 0 in the corner.</summary>
    private static bool IsCountedFromZero(Sheet sheet, int top, int left) =>
        top + left == 0
        && sheet.Width > 3
        && sheet
            .Row(0)
            .Index()
            .All(cell => cell.Item.Key == $"{cell.Index}" && sheet[cell.Index, 0].Key == cell.Item.Key);

    private static ChartCore? Match(Sheet sheet, int top, int left, ClosenessScale scale)
    {
        if (!MayBeCorner(sheet, top, left, scale))
            return null;
        var columns = Labels(new(sheet, IsTurned: true), left, top, sheet.Row(top).Length);
        if (columns.Count < 2)
            return null;
        var rows = Labels(new(sheet, IsTurned: false), top, left, top + 4 * columns.Count + 20);
        string[] shared =
        [
            .. rows.Keys.Where(key => columns.ContainsKey(key) && !sheet[rows[key], left].Heading.Is(Meaning.Total)),
        ];
        if (shared.Length < 2)
            return null;

        // Numbers agree by chance more easily than words do.
        bool numeric = shared.All(key => sheet[rows[key], left].IsNumber);
        if (shared.Length * (numeric ? 2 : 3) < Math.Min(rows.Count, columns.Count))
            return null;
        var core = new ChartCore(
            top,
            left,
            [.. shared.Select(key => rows[key]).Order()],
            [.. shared.Select(key => columns[key]).Order()]
        );
        return HoldsValues(sheet, core, scale) && !(numeric && IsUnderHeadings(sheet, core)) ? core : null;
    }

    /// <summary>
    /// Whether the columns have headings further up, so that the "names" are flows in the body of a sparse chart.
    /// </summary>
    private static bool IsUnderHeadings(Sheet sheet, ChartCore core)
    {
        for (int row = core.Top - 1; sheet.Row(row).Length > 0; row--)
            if (core.Columns.Append(core.Left).All(column => !sheet[row, column].IsBlank))
                return true;
        return false;
    }

    /// <summary>The labels that follow a corner, by key, up to a wide gap or to where they begin to repeat.</summary>
    private static Dictionary<string, int> Labels(SheetView view, int corner, int across, int end)
    {
        Dictionary<string, int> labels = [];
        for (
            int line = corner + 1, blanks = 0, repeats = 0;
            line < Math.Min(end, view.Count) && blanks <= LabelColumns && repeats < 2;
            line++
        )
        {
            var label = view[line, across];
            if (!label.IsNothing && !labels.TryAdd(ChartAxis.KeyOf(label), line))
                repeats += blanks > 0 ? 2 : 1;
            blanks = label.IsNothing ? blanks + 1 : 0;
        }
        return labels;
    }

    private static bool HoldsValues(Sheet sheet, ChartCore core, ClosenessScale scale)
    {
        int balance = 0;
        foreach (int row in core.Rows.Take(50))
        {
            foreach (int column in core.Columns.Take(50))
            {
                var cell = sheet[row, column];
                if (cell.IsBlank || ChartAxis.KeyOf(sheet[row, core.Left]) == ChartAxis.KeyOf(sheet[core.Top, column]))
                    continue;
                balance +=
                    !cell.IsText || cell.IsNumberLike || cell.Key is "n/a" or "na" || scale.Find(cell) is not null
                        ? 1
                        : -1;
            }
        }
        return balance >= 0;
    }
}

/// <summary>A chart's corner, and the rows and columns that surely belong to it.</summary>
internal sealed record ChartCore(int Top, int Left, List<int> Rows, List<int> Columns);
