using Srflp.Formats.Input.Charts;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Lists;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Readings;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Lengths;

/// <summary>Chooses among the columns that may hold the lengths, reads the best, and warns of a close second.</summary>
internal static class LengthFinder
{
    /// <summary>
    /// Sets the draft's lengths, if the flow file has any, and returns the areas that such tables take on the flows'
    /// sheet.
    /// </summary>
    public static List<Area> InFlowFile(
        IReadOnlyList<Sheet> sheets,
        TableReading flows,
        List<TableReading> tables,
        Draft draft
    )
    {
        var options = draft.Options;
        if (options.Choices.IsNone(Role.Length))
            return [];
        string? wanted = options.Lengths is null ? options.Choices[Role.Length] : null;
        bool MayHoldNames(Sheet sheet, int row, int column) =>
            !tables.Exists(table => Holds(table, sheet, row, column) && table.RepeatsNamesIn(column));

        var found = LengthColumns.Headed(sheets, draft.Names, wanted, MayHoldNames);
        if (wanted is null)
            found.RemoveAll(column => !IsInside(flows, column) && LengthColumns.IsOfOtherThings(column));
        if (found.Count == 0)
            found.AddRange(BesideStations(flows, draft.Names, wanted));
        if (found.Count == 0 && wanted is not null)
            throw NoSuchColumn(flows.Sheet.File, wanted);
        if (found.Count == 0 && options.Lengths is null)
            found = Guesses(sheets, flows, tables, draft);
        if (found.Count == 0)
        {
            DoubtSizes(sheets, draft, MayHoldNames);
            return [];
        }

        bool IsHome(NamedColumn column) => column.View.Sheet.Name == flows.Sheet.Name;
        var ranked = found
            .OrderByDescending(column =>
                (Rank(column), !column.View.Sheet.IsHidden, 2 * column.Matches > draft.Names.Count)
            )
            .ThenByDescending(column => (IsInside(flows, column), column.Matches, IsHome(column)))
            .ToList();
        var lengths = Read(ranked, draft, wanted, isOwnFile: false);

        // The account of the flows covers the columns of their own table.
        if (IsInside(flows, ranked[0]) && draft.Columns is { } account)
        {
            string?[] used = [ranked[0].NameOf(ranked[0].Values), lengths.Fixed?.Name];
            bool IsUsed(string ignored) => used.Any(name => ignored == name || ignored == $"row {name}");
            draft.Columns = account with { Ignored = [.. account.Ignored.Where(ignored => !IsUsed(ignored))] };
            lengths = lengths with { Columns = null };
        }
        draft.Lengths = lengths;
        return [.. found.Where(IsHome).Select(column => column.Area)];
    }

    /// <summary>The lengths in a file that is meant to hold them, or null.</summary>
    public static LengthList? InOwnFile(IReadOnlyList<Sheet> sheets, Draft draft, bool guess)
    {
        var choices = draft.Options.Choices;
        string? wanted = choices[Role.Length];
        bool MayHoldNames(Sheet sheet, int row, int column) =>
            choices[Role.Name] is not { } names || sheet.IsCalled(row, column, names);

        List<NamedColumn> found = [];
        if (!guess)
            found = LengthColumns.Headed(sheets, draft.Names, wanted, MayHoldNames);
        if (guess)
            found =
            [
                .. LengthColumns.Unheaded(sheets, draft.Names, _ => null).Where(column => IsCalled(column, wanted)),
            ];
        if (found.Count == 0)
            return null;
        var ranked = found
            .OrderByDescending(column => (Rank(column), !column.View.Sheet.IsHidden, column.Matches))
            .ToList();
        if (guess && wanted is null && Beside(ranked) is { Count: > 1 } equals)
        {
            throw new SrflpException(
                $"{sheets[0].File}: no heading says which column holds the lengths; say which, with one of "
                    + Phrase.List(equals.Select(Flag))
            );
        }
        return Read(ranked, draft, wanted, isOwnFile: true);
    }

    public static SrflpException NoSuchColumn(string file, string wanted) =>
        new($"{file} has no column {Phrase.Quote(wanted)} with numbers beside the facilities' names");

    private static LengthRank Rank(NamedColumn column) => LengthHeadings.Rank(column.Heading.Heading);

    private static bool IsCalled(NamedColumn column, string? wanted) =>
        wanted is null || (!column.View.IsTurned && column.View.Sheet.IsCalled(column.Top, column.Values, wanted));

    private static string Flag(NamedColumn column)
    {
        var sheet = column.View.Sheet;
        string name = column.View.IsTurned
            ? column.Heading.Text
            : ColumnChoices.NameInFlag(sheet, column.Top, column.Values);
        return ColumnChoices.Flag(Role.Length, name);
    }

    private static bool Holds(TableReading table, Sheet sheet, int row, int column) =>
        table.Sheet.Name == sheet.Name && table.Area.Contains(row, column);

    private static bool IsInside(TableReading table, NamedColumn column)
    {
        var (row, at) = column.View.At(column.Lines[0], column.Values);
        return Holds(table, column.View.Sheet, row, at);
    }

    /// <summary>Where no lengths are read, a heading such as "Footprint L x W" is worth a word.</summary>
    private static void DoubtSizes(IReadOnlyList<Sheet> sheets, Draft draft, Func<Sheet, int, int, bool> mayHoldNames)
    {
        foreach (var sheet in sheets)
        {
            var headings = sheet
                .TextCells()
                .Where(cell => sheet[cell.Row, cell.Column].Heading.Mentions(Meaning.Extent));
            var view = new SheetView(sheet, IsTurned: false);
            var columns = NamedColumn.Under(view, draft.Names, headings, (row, at) => mayHoldNames(sheet, row, at));
            foreach (var column in columns.Where(column => draft.Names.FindKey(column.Heading.Key) is null).Take(1))
            {
                draft.Doubts.Add(
                    $"{view.Place(column.Top, column.Values)}: {column.NameOf(column.Values)} is not read; if it has "
                        + $"the lengths, one number a cell, say so with {Flag(column)}"
                );
            }
        }
    }

    /// <summary>The first column, and those in the same table.</summary>
    private static List<NamedColumn> Beside(List<NamedColumn> columns) =>
        columns.FindAll(column =>
            (column.View, column.Top, column.Names) == (columns[0].View, columns[0].Top, columns[0].Names)
        );

    /// <summary>An export of operations may repeat each machine's length in every row that has the machine.</summary>
    private static IEnumerable<NamedColumn> BesideStations(TableReading flows, NameTable names, string? wanted)
    {
        if (flows is not OperationRows list || list.Roles[Role.Station] is not { } station)
            yield break;
        var table = list.Roles.Table;
        foreach (var column in list.Roles.Ignored.Where(column => column.Kind == ValueKind.Numbers))
        {
            bool isOfMachines =
                LengthHeadings.Rank(column.Heading) >= LengthRank.OldLength
                && (
                    column.Heading.Mentions(Meaning.Facility)
                    || !column.IsConstantWithin(OperationRules.Routes(list.Roles))
                );
            bool isWanted = wanted is null
                ? isOfMachines && column.IsConstantWithin(station.Groups)
                : table.Called(wanted) == column;
            var lines = list.Records.Rows.FindAll(row => list.IsComplete(row) && !column.HasNothingIn(row));
            if (isWanted && lines.Count > 0)
                yield return new(
                    new(table.Sheet, IsTurned: false),
                    table.Top,
                    station.Index,
                    column.Index,
                    lines,
                    names.Count
                );
        }
    }

    /// <summary>With no heading to go by, only a table that has one number for every facility is taken.</summary>
    private static List<NamedColumn> Guesses(
        IReadOnlyList<Sheet> sheets,
        TableReading flows,
        List<TableReading> tables,
        Draft draft
    )
    {
        if (flows is Chart { LengthColumn: { } at })
        {
            var inChart = NamedColumn.Find(new(flows.Sheet, IsTurned: false), flows.Area.Top, at, draft.Names);
            if (inChart is not null)
                return [inChart];
        }
        bool IsHome(Sheet sheet) => sheet.Name == flows.Sheet.Name;
        bool MayHoldLengths(Sheet sheet)
        {
            var title = new Heading(sheet.Name ?? "");
            bool isOfFlows =
                !IsHome(sheet) && title.Is(Meaning.Amount | Meaning.Product) && !title.Mentions(Meaning.Id);
            return !title.Mentions(Meaning.Layout | Meaning.Rule | Meaning.OtherMeasure)
                && (!isOfFlows || title.Mentions(Meaning.Facility | Meaning.Extent));
        }

        bool HasSheetToItself(NamedColumn column) =>
            !column.Others.Any() && new Heading(column.View.Sheet.Name ?? "").SaysAtMost(Meaning.Page);

        bool IsRelated(NamedColumn column) =>
            !LengthColumns.HasNumbersForNames(column)
            || LengthColumns.IsCalledFacilities(column)
            || ((IsHome(column.View.Sheet) || HasSheetToItself(column)) && column.Lines.Count == draft.Names.Count);
        var found = LengthColumns
            .Unheaded([.. sheets.Where(MayHoldLengths)], draft.Names, sheet => IsHome(sheet) ? flows.Area : null)
            .Where(column => column.Matches == draft.Names.Count && !tables.Exists(table => IsInside(table, column)))
            .ToList();
        return found is [var first, ..] && LengthColumns.StandsAlone(first) && IsRelated(first) ? [first] : [];
    }

    private static LengthList Read(List<NamedColumn> ranked, Draft draft, string? wanted, bool isOwnFile)
    {
        var best = ranked[0];
        var lengths = new LengthTable(best, draft).Read(namesFile: isOwnFile);
        if (wanted is not null)
            return lengths;
        bool isBarePairs = isOwnFile && !best.Heading.IsText && !best.Others.Any();
        if (Rank(best) < LengthRank.Size && !isBarePairs)
        {
            draft.Warnings.Add(
                $"{best.View.Place(best.Lines[0], best.Values)}: nothing is headed just Length, so "
                    + $"{best.NameOf(best.Values)} is read as the lengths; {Flag(best)} confirms it, and "
                    + $"{ColumnChoices.Flag(Role.Length, null)} makes each 1"
            );
        }
        else if (ranked.Skip(1).FirstOrDefault(other => IsRival(best, other)) is { } rival)
        {
            draft.Warnings.Add(
                $"{rival.View.Place(rival.Top, rival.Values)}: {Phrase.Quote(rival.Heading.Text)} has other "
                    + $"lengths than {lengths.Source}, which is read; {Flag(rival)} or --lengths chooses"
            );
        }
        return lengths;
    }

    private static bool IsRival(NamedColumn best, NamedColumn other)
    {
        static IEnumerable<(string, double)> Values(NamedColumn column) =>
            column.Lines.Select(line => (column.NameOn(line).Key, column.ValueOn(line).Number.Roughly));
        bool isClose =
            Rank(other) >= Rank(best)
            || Rank(other) == LengthRank.OldLength
            || Rank(best) == LengthRank.Size && Rank(other) == LengthRank.OtherLength;
        return Rank(best) > LengthRank.None
            && isClose
            && other.Matches >= best.Matches
            && !Values(other).ToHashSet().SetEquals(Values(best));
    }
}
