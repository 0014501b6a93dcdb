using Srflp.Formats.Input.Charts;
using Srflp.Formats.Input.Lengths;
using Srflp.Formats.Input.Lists;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Tables;

/// <summary>
/// The one reader behind delimited text and workbooks: finds the tables of flows, takes the likeliest, and finds its
/// lengths.
/// </summary>
internal static class TableReader
{
    private enum Search
    {
        Marked,
        Mirrored,
        Turned,
        Shapes,
    }

    public static void Read(IReadOnlyList<Sheet> sheets, Draft draft)
    {
        var candidates = draft.Options.Sheet is { } wanted ? [Named(sheets, wanted)] : sheets;
        if (
            !TryRead(candidates, sheets, draft, Search.Marked)
            && !TryOtherWays(candidates, sheets, draft)
            && !TryRead(candidates, sheets, draft, Search.Shapes)
        )
            throw NothingFound(candidates.FirstOrDefault(sheet => sheet.Width > 0) ?? candidates[0], draft.Options);
    }

    /// <summary>
    /// Reads delimited text. Tables that their headings or names mark are tried under every separator before any is
    /// guessed from its shape.
    /// </summary>
    public static bool TryRead(IEnumerable<Sheet> readings, Draft draft, bool guess)
    {
        List<Sheet> tried = [];
        foreach (var sheet in readings)
        {
            if (TryRead([sheet], [sheet], draft, Search.Marked))
                return true;
            tried.Add(sheet);
        }
        return guess
            && (
                tried.Any(sheet => TryOtherWays([sheet], [sheet], draft))
                || tried.Any(sheet => TryRead([sheet], [sheet], draft, Search.Shapes))
            );
    }

    public static SrflpException ResultGiven(string file) =>
        new($"{file} is a result, which holds no flows: give it to --start or --order");

    public static SrflpException NothingFound(Sheet sheet, ReadOptions options)
    {
        int row = Enumerable.Range(0, sheet.Height).FirstOrDefault(row => sheet.Row(row).Length > 0, -1);
        if (row < 0)
            return new($"{sheet.File}{(sheet.Name is null ? "" : $", sheet {Phrase.Quote(sheet.Name)}")} is empty");
        if (string.Join(',', sheet.Row(row).Select(cell => cell.Key)) == Words.LayoutHeader)
            return ResultGiven(sheet.File);
        string expected = options.Format switch
        {
            "chart" or "closeness" => "a chart, with the same names across the top and down the side",
            "moves" => "a list of moves, with columns such as From, To and Flow",
            "routings" => "routings, with columns such as Product, Volume and Route",
            null =>
                "flows: a chart with the same names across the top and down the side, a list with From, To and Flow, routings with Product, Volume and Route, "
                    + "or the classic format, which begins with the number of facilities",
            _ => $"the {options.Format} format",
        };
        string found = Phrase.Quote(
            string.Join(", ", sheet.Row(row).SkipWhile(cell => cell.IsBlank).Take(30).Select(cell => cell.Text))
        );
        string within = options.Range is null ? "" : $" in {options.Range}";
        return new(
            $"{sheet.Place(row, Array.FindIndex(sheet.Row(row), cell => !cell.IsBlank))}: expected {expected}; found none{within}, and the text begins {found}"
        );
    }

    /// <summary>
    /// Tries a chart that has its names at the right, and a list that has its headings down the side.
    /// </summary>
    private static bool TryOtherWays(IReadOnlyList<Sheet> candidates, IReadOnlyList<Sheet> sheets, Draft draft)
    {
        // Neither has more rows than there are facilities, so a long table is not copied in vain.
        static bool IsSmall(Sheet sheet) =>
            sheet.Height <= 2 * Instance.MaxCount && (long)sheet.Height * sheet.Width <= InputLimits.Cells;
        bool Try(Func<Sheet, Sheet> change, Search search) =>
            candidates.Where(IsSmall).Select(change).ToList() is var changed
            && TryRead(
                changed,
                [.. sheets.Select(sheet => changed.Find(other => other.Name == sheet.Name) ?? sheet)],
                draft,
                search
            );
        return Try(sheet => sheet.Mirrored(), Search.Mirrored) || Try(sheet => sheet.Turned(), Search.Turned);
    }

    private static bool TryRead(
        IReadOnlyList<Sheet> candidates,
        IReadOnlyList<Sheet> sheets,
        Draft draft,
        Search search
    )
    {
        var options = draft.Options;
        var found = candidates
            .SelectMany(sheet =>
                Find(
                    options.Range is null ? sheet : sheet.Only(sheet.InFile(Area.Parse(options.Range))),
                    options,
                    search
                )
            )
            .ToList();
        var ranked = found
            .Where(table => options.Format is null || table.Format == options.Format)
            .OrderByDescending(Likelihood)
            .ToList();
        if (ranked is not [var table, .. var others])
            return false;

        (draft.Form, draft.Place) = (table.Form, table.Sheet.Describe(table.Area));
        if (others.Count > 0)
            draft.Warnings.Add(ChoiceWarning(table, others));
        if (table.Guess is not null)
            draft.Warnings.Add($"{table.Sheet.File}: {table.Guess}");
        table.Read(draft, sheets);
        var lengths = draft.Lengths is null ? LengthFinder.InFlowFile(sheets, table, found, draft) : null;
        if (options.Range is null)
            WarnOfUnread(
                table,
                [
                    .. found.Where(other => other.Sheet == table.Sheet).Select(other => other.Area),
                    table.AlsoRead ?? table.Area,
                    .. lengths ?? [],
                ],
                draft
            );
        return true;
    }

    private static List<FlowTable> Find(Sheet sheet, ReadOptions options, Search search)
    {
        bool Wanted(params string[] formats) => options.Format is null || formats.Contains(options.Format);
        if (search == Search.Shapes)
        {
            var table = (Wanted("chart") ? MatrixTable.FindBare(sheet, options) : null)
                ?? (Wanted("moves", "routings") ? ListShapes.Find(sheet, options) : null)
                ?? (Wanted("chart", "closeness") ? ChartFinder.ByShape(sheet, options) : null);
            return table is null ? [] : [table];
        }

        // A lower triangle opens with a lone number, as the classic format does, and may hold as many.
        if (
            search == Search.Marked
            && Wanted("chart")
            && sheet.Row(0).Length == 0
            && MatrixTable.FindSparse(sheet) is { } triangle
        )
            return [triangle];
        if (search == Search.Marked && Wanted("classic") && MatrixTable.FindClassic(sheet) is { } classic)
            return [classic];

        // Lists go first, since the rows of one with numbers for names can look like a chart.
        var tables = search == Search.Mirrored ? [] : ListFinder.ByHeadings(sheet, options);
        if (!Wanted("moves", "routings") && options.Range is not null)
            tables.Clear();
        if (search != Search.Turned)
            ChartFinder.AddByNames(sheet, options, tables, wordsOnly: search == Search.Mirrored);
        return [.. tables.OrderBy(table => (table.Area.Top, table.Area.Left))];
    }

    /// <summary>
    /// From the sheet's name, the titles above the table and its corner. Of equals the first is taken.
    /// </summary>
    private static int Likelihood(FlowTable table)
    {
        var (sheet, area) = (table.Sheet, table.Area);
        var titles = Enumerable
            .Range(area.Top - 2, 3)
            .SelectMany(row =>
                Enumerable.Range(area.Left - 1, row < area.Top ? 4 : 2).Select(column => sheet[row, column].Heading)
            )
            .ToList();
        titles.Add(new(sheet.Name ?? ""));
        bool Said(Meaning meaning) => titles.Any(title => title.Mentions(meaning));
        return (sheet.IsHidden ? -16 : 0)
            + (Said(Meaning.Distance | Meaning.Cost) ? -8 : 0)
            + (Said(Meaning.Stale) ? -4 : 0)
            + (area.Bottom - area.Top < 3 ? -2 : 0)
            + (table.Format == "closeness" ? -2 : 0)
            + (Said(Meaning.Trips | Meaning.Quantity | Meaning.Route) ? 1 : 0);
    }

    private static string ChoiceWarning(FlowTable table, List<FlowTable> others)
    {
        string Named(FlowTable one) => $"the {one.Form} in {one.Sheet.Describe(one.Area)}";
        var next = others[0];
        string flags = next.Sheet == table.Sheet ? "" : $"--sheet {Phrase.Quote(next.Sheet.Name!)} ";
        if (next.Sheet == table.Sheet || others.Count(other => other.Sheet == next.Sheet) > 1)
            flags += $"--range {next.Sheet.InFile(next.Area)} ";
        return $"{table.Sheet.File} holds {others.Count + 1} tables that may be flows; {Named(table)} is read, and not {Phrase.List(others.Select(Named), 3)}; {flags}takes the next";
    }

    /// <summary>
    /// The net under every rule about where a table ends: numbers in line with it, beside or below, are never left out
    /// in silence.
    /// </summary>
    private static void WarnOfUnread(FlowTable table, List<Area> known, Draft draft)
    {
        var (sheet, area) = (table.Sheet, table.Area);
        for (int row = area.Top; row < sheet.Height; row++)
        {
            for (
                int column = row > area.Bottom ? area.Left : area.Right + 1;
                column < sheet.Row(row).Length && (row <= area.Bottom || column <= area.Right);
                column++
            )
            {
                if (!sheet[row, column].IsNumber || known.Exists(other => other.Contains(row, column)))
                    continue;
                string scale =
                    table.Format == "closeness" && draft.Options.Scale is null
                        ? ", and --scale the letters' values"
                        : "";
                draft.Warnings.Add(
                    $"{sheet.Place(row, column)}: {Phrase.Quote(sheet[row, column].Text)} and any other numbers outside {sheet.InFile(area)} are not read as flows; --range sets the cells{scale}"
                );
                return;
            }
        }
    }

    private static Sheet Named(IReadOnlyList<Sheet> sheets, string wanted) =>
        new NameTable(sheets.Select(sheet => sheet.Name!)).FindOrNumber(wanted) is { } index
            ? sheets[index]
            : throw new SrflpException(
                $"{sheets[0].File} has no sheet {Phrase.Quote(wanted)}, only {Phrase.List(sheets.Select(sheet => Phrase.Quote(sheet.Name!)))}"
            );
}
