using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Lists;

/// <summary>Finds a list that has no known headings, by what its columns hold.</summary>
internal static class ListShapes
{
    public static FlowTable? Find(Sheet sheet, ReadOptions options)
    {
        int Filled(int row) => sheet.Row(row).Count(cell => !cell.IsBlank);
        int least = Math.Min(3, Enumerable.Range(0, Math.Min(sheet.Height, 100)).Select(Filled).DefaultIfEmpty().Max());
        if (least < 2)
            return null;
        int first = Enumerable.Range(0, sheet.Height).First(row => Filled(row) >= least);
        var later = Enumerable
            .Range(first + 1, 100)
            .SelectMany(sheet.Row)
            .Where(cell => !cell.IsBlank)
            .Select(cell => cell.Key)
            .ToHashSet();
        bool headed = later.Count > 0 && !sheet.Row(first).Any(cell => cell.IsNumber || later.Contains(cell.Key));
        var header = new ListHeader(sheet, headed ? first : first - 1, options);
        if ((ByRouteCell(header) ?? ByNameColumns(header, options)) is not { } table)
            return null;
        if (options.Format is null)
            table.Guess ??=
                $"with no headings that are known, cells {table.Area} are read as {(table is MoveTable ? "moves: from, to and an amount" : "routings")}; --format names the form";
        return table;
    }

    private static ListTable? ByRouteCell(ListHeader header)
    {
        foreach (int column in header.Columns)
        {
            if (header.HoldsNumbers(column) || RouteSplitter.For(header.Sample(column)) is not { } splitter)
                continue;
            string[] stations = [.. header.Sample(column).SelectMany(cell => splitter.Split(cell.Key))];
            if (
                splitter.IsArrows
                || (
                    splitter.Marks[0] != " "
                    && stations.Length > 2 * header.Sample(column).Count
                    && 3 * stations.Distinct().Count() <= 2 * stations.Length
                    && header.Columns.Any(header.HoldsNumbers)
                )
            )
                return new RouteCellTable(header, column, -1, splitter).Measure();
        }
        return null;
    }

    /// <summary>Neighbouring columns that share names: two are moves, and more are routes.</summary>
    private static ListTable? ByNameColumns(ListHeader header, ReadOptions options)
    {
        int[] used = [.. header.Columns.Where(column => header.Sample(column).Count > 0)];
        HashSet<string> Keys(IEnumerable<int> columns) =>
            [.. columns.SelectMany(header.Sample).Select(cell => cell.Key)];
        bool IsApart(int column, List<int> run) => !Keys([column]).Overlaps(Keys(run.Except([column])));
        if (used.Length >= 2 && used.All(header.HoldsNumbers))
        {
            bool whole = used[..2].SelectMany(header.Sample).All(cell => double.IsInteger(cell.Number.Roughly));
            bool even = used.All(column => header.Sample(column).Count == header.Sample(used[0]).Count);
            return options.Format == "moves" || (options.Format is null && whole && even && used.Length == 3)
                ? new MoveTable(header, used[0], used[1]).Measure()
                : null;
        }

        var runs = used.Where(column => header.Mostly(column, cell => cell.IsText))
            .Index()
            .GroupBy(column => column.Item - column.Index, column => column.Item);
        if (runs.Select(group => group.ToList()).MaxBy(group => group.Count) is not { Count: >= 2 } run)
            return null;
        if (run.Count > 2 && IsApart(run[0], run) && Keys([run[0]]).Count == header.Sample(run[0]).Count)
            run.RemoveAt(0);
        if (run.Count == 3 && header.HoldsLetters(run[2]))
            run.RemoveAt(2);
        if (options.Format is null && run.All(column => IsApart(column, run)))
            return null;
        if (options.Format is null && run.Count > 3 && run.Skip(1).All(header.HoldsLetters))
            return null;
        return options.Format == "moves" || (options.Format is null && run.Count == 2)
            ? new MoveTable(header, run[0], run[1]).Measure()
            : new RouteColumnsTable(header, [.. run], -1).Measure();
    }
}
