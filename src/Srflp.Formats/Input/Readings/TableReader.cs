using Srflp.Formats.Input.Charts;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Lengths;
using Srflp.Formats.Input.Lists;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;
using Srflp.Formats.Input.Weighting;

namespace Srflp.Formats.Input.Readings;

/// <summary>
/// The one reader behind delimited text and workbooks. The forms propose readings of the cells, one is chosen and
/// read, and then its lengths are looked for.
/// </summary>
internal static class TableReader
{
    public static void Read(IReadOnlyList<Sheet> sheets, Draft draft)
    {
        draft.Sheets = sheets;
        var searched = draft.Options.Sheet is { } wanted ? [SheetNames.Find(sheets, wanted)] : sheets;
        var proposals = new Proposals(draft.Options);
        proposals.AddMarked(searched);
        if (!proposals.IsSettled)
            proposals.AddGuessed(searched);
        if (proposals.Best is null)
            throw NothingFound(searched.FirstOrDefault(sheet => sheet.Width > 0) ?? searched[0], draft.Options);
        ReadBest(proposals, sheets, draft);
    }

    /// <summary>
    /// Reads delimited text, and says whether it held a table. Every separator is tried for a marked table before any
    /// is guessed from its shape.
    /// </summary>
    public static bool TryRead(IEnumerable<Sheet> bySeparator, Draft draft, bool guess)
    {
        List<(Sheet Sheet, Proposals Proposals)> attempts = [];
        void GuessAtAll()
        {
            foreach (var (sheet, proposals) in attempts.Where(attempt => guess && !attempt.Proposals.HasGuessed))
            {
                if (!attempts.Exists(attempt => attempt.Proposals.IsSettled))
                    proposals.AddGuessed([sheet]);
            }
        }

        foreach (var sheet in bySeparator)
        {
            // Blanks come last, and cut names in two. A table under a true separator is better than what that gives.
            if (sheet.Separator == ' ')
                GuessAtAll();
            if (sheet.Separator == ' ' && attempts.Exists(attempt => attempt.Proposals.HasNamedTable))
                break;
            var proposals = new Proposals(draft.Options);
            proposals.AddMarked([sheet]);
            attempts.Add((sheet, proposals));
            if (proposals.Best == Certainty.Marked)
                break;
        }
        GuessAtAll();
        var (bestSheet, best) = attempts.MaxBy(attempt => attempt.Proposals.Best);

        // Without guessing, the only unmarked reading is a lower triangle that opens like a classic file.
        bool isSure = best.Best == Certainty.Marked || best.All is [SquareMatrix];
        if (best.Best is null || !(guess || isSure))
            return false;
        ReadBest(best, [bestSheet], draft);
        return true;
    }

    public static SrflpException ResultGiven(string file) =>
        new($"{file} is a result, which holds no flows: give it to --start or --order");

    public static SrflpException NothingFound(Sheet sheet, ReadOptions options)
    {
        int row = Enumerable.Range(0, sheet.Height).FirstOrDefault(row => sheet.RowLength(row) > 0, -1);
        if (row < 0)
            return new($"{sheet.File}{(sheet.Name is null ? "" : $", sheet {Phrase.Quote(sheet.Name)}")} is empty");
        if (IsResult(sheet))
            return ResultGiven(sheet.File);
        var cells = sheet.CellsOf(row).ToList();
        int column = cells.FindIndex(cell => !cell.IsBlank);
        string found = Phrase.Quote(string.Join(", ", cells.Skip(column).Take(30).Select(cell => cell.Text)));
        string within = options.Range is null ? "" : $" in {options.Range}";
        return new(
            $"{sheet.Place(row, column)}: expected {Expected(options)}; found none{within}, and the text begins {found}"
        );
    }

    private static bool IsResult(Sheet sheet) =>
        string.Join(',', sheet.CellsOf(0).Select(cell => cell.Key)) == Words.LayoutHeader;

    private static string Expected(ReadOptions options)
    {
        var choices = options.Choices;
        if (choices.ListRoles.Any())
        {
            var named = choices.FlowRoles.Select(role => $"{Phrase.Quote(choices[role]!)} ({role.Word()})");
            return $"a table with the columns {Phrase.List(named)}, where --columns gives from and to for moves, "
                + "product and station for one operation a row, or route";
        }
        return options.Format switch
        {
            "chart" or "closeness" => "a chart, with the same names across the top and down the side",
            "moves" => "a list of moves, with columns such as From, To and Flow, or those that --columns names",
            "routings" => "routings, with columns such as Product, Volume and Route, or those that --columns names",
            null => "flows: a chart with the same names across the top and down the side, a list with From, To and "
                + "Flow, routings with Product, Volume and Route (--columns names other headings), or the classic "
                + "format, which begins with the number of facilities",
            _ => $"the {options.Format} format",
        };
    }

    private static void ReadBest(Proposals proposals, IReadOnlyList<Sheet> sheets, Draft draft)
    {
        if (sheets is [var only] && IsResult(only))
            throw ResultGiven(only.File);
        var reading = ReadingChooser.Choose(proposals.All, sheets, draft);
        draft.Grids = [.. sheets.Where(UsedTable.IsWorthKeeping)];

        // What else is on its sheet is looked for the same way round, and outside any range.
        if (draft.Options.Range is null || IsRearranged(reading.Sheet))
            sheets = [.. sheets.Select(sheet => IsSameRearranged(sheet, reading.Sheet) ? reading.Sheet : sheet)];
        draft.Form = reading.Form;
        draft.Place = reading.Sheet.Describe(reading.Area);
        draft.FlowSheet = reading.Sheet.Name;
        reading.Read(draft, sheets);
        draft.FlowTable = UsedTable.Of(new(reading.Sheet, IsTurned: false), reading.Area, reading.Uses, draft.Grids);
        draft.WarnOfHidden(reading.Sheet, reading.Area);
        if (reading is not ListReading)
            WarnOfMatrix(reading, draft);
        else if (reading is MoveList moves && IsOfDistances(moves))
            WeightAdvice.WarnOfDistances(draft, "the table is called one of distances");

        var tables = proposals.All.FindAll(other =>
            other == reading || (other.Score.Certainty == Certainty.Marked && !other.Overlaps(reading))
        );
        var lengths = draft.Lengths is null ? LengthFinder.InFlowFile(sheets, reading, tables, draft) : [];
        var sameSheet = tables.Where(table => table.Sheet.Name == reading.Sheet.Name).Select(table => table.Area);
        if (draft.Options.Range is not null)
            return;
        List<Area> known = [.. sameSheet, .. reading.AlsoRead, .. lengths];
        if (draft.Flows.Count == 0)
            RefuseScrap(reading, sheets, [reading.Area, .. reading.AlsoRead, .. lengths], draft);
        WarnOfUnread(reading, known, draft);
    }

    private static bool IsOfDistances(MoveList moves) =>
        moves.Roles[Role.Amount] is { } amounts
        && !amounts.Heading.Mentions(Meaning.Trips | Meaning.Quantity)
        && new Titles(moves).SayDistances;

    /// <summary>
    /// A table without flows is not what its user meant, if the file has numbers that nothing explains.
    /// </summary>
    private static void RefuseScrap(TableReading reading, IReadOnlyList<Sheet> sheets, List<Area> known, Draft draft)
    {
        foreach (var sheet in sheets.Where(sheet => draft.Options.Sheet is null || sheet.Name == reading.Sheet.Name))
        {
            var lengths = draft.Lengths?.Table;
            bool IsKnown(int row, int column) =>
                sheet.Name == reading.Sheet.Name
                    ? known.Exists(area => area.Contains(row, column))
                    : lengths?.Grid == sheet && lengths.Area.Contains(row, column);
            var unexplained =
                from row in Enumerable.Range(0, sheet.Height)
                from column in Enumerable.Range(0, sheet.RowLength(row))
                where sheet.NumberAt(row, column).Roughly != 0 && !IsKnown(row, column)
                select sheet.Place(row, column);
            if (unexplained.FirstOrDefault() is not { } place)
                continue;
            throw new SrflpException(
                $"{place}: this number is in no table that is read as flows, and the {reading.Form} in "
                    + $"{reading.Sheet.Describe(reading.Area)} has none; say where the flows are with "
                    + $"{SheetNames.Flag(sheet.Name)}--range and --format"
            );
        }
    }

    private static bool IsRearranged(Sheet sheet)
    {
        var probe = new Area(0, 0, 1, 0);
        return sheet.InFile(probe) != probe;
    }

    private static bool IsSameRearranged(Sheet sheet, Sheet other) => sheet.Name == other.Name && IsRearranged(other);

    private static void WarnOfMatrix(TableReading reading, Draft draft)
    {
        string file = reading.Sheet.File;
        if (draft.Options.Choices[Role.Amount] is { } amount)
            draft.Warnings.Add($"{file} holds a {reading.Form}, so no column {Phrase.Quote(amount)} gives the amounts");
        var titles = new Titles(reading);
        if (titles.SayDistances)
        {
            WeightAdvice.WarnOfDistances(draft, "the table is called one of distances");
        }
        else if (titles.SayOtherMeasure && draft.Options.Weights is null)
        {
            draft.Warnings.Add(
                $"{file}: the table is called one of times or costs, and is read as flows; --weights values confirms "
                    + "it, and --weights distances brings the pairs with small numbers together"
            );
        }
    }

    /// <summary>
    /// The net under every rule about where a table ends: numbers in line with it, beside or below, and the names of
    /// facilities below a list, are never left out in silence.
    /// </summary>
    private static void WarnOfUnread(TableReading reading, List<Area> known, Draft draft)
    {
        var sheet = reading.Sheet;
        var area = reading.Area;
        for (int row = area.Top; row < sheet.Height; row++)
        {
            bool isBelow = row > area.Bottom;
            int end = isBelow ? Math.Min(area.Right + 1, sheet.RowLength(row)) : sheet.RowLength(row);
            for (int column = isBelow ? area.Left : area.Right + 1; column < end; column++)
            {
                var cell = sheet[row, column];
                bool isName = isBelow && reading.RepeatsNamesIn(column) && draft.Names.FindKey(cell.Key) is not null;
                if (!(cell.IsNumber || isName) || known.Exists(other => other.Contains(row, column)))
                    continue;
                bool mayBeScale = reading.Format == "closeness" && draft.Options.Scale is null;
                draft.Warnings.Add(
                    $"{sheet.Place(row, column)}: {Phrase.Quote(cell.Text)} and any other values outside "
                        + $"{sheet.InFile(area)} are not read as flows; --range sets the cells"
                        + (mayBeScale ? ", and --scale the letters' values" : "")
                );
                return;
            }
        }
    }
}
