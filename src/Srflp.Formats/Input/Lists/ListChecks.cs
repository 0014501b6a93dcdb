using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Lists;

/// <summary>What is checked of every list, so that nothing in it that bears on the flows goes unmentioned.</summary>
internal static class ListChecks
{
    /// <summary>Comparing every two names is quick up to so many.</summary>
    private const int MostNamesCompared = 500;

    /// <summary>Values that say that a row should not count, or should count twice.</summary>
    private static readonly HashSet<string> TellingStates =
    [
        .. "inactive obsolete deleted cancelled canceled void voided superseded expired discontinued".Split(' '),
        .. "inaktiv storniert gelöscht alternative alternate alt optional both two-way bidirectional"
            .Split(' ')
            .Select(NameKey.Of),
    ];

    public static void BeforeReading(ListReading list, Draft draft)
    {
        RefuseRowNames(list);
        CheckFields(list, draft);
        CheckNames(list);
        MentionRowsLeftOut(list, draft);
        foreach (var column in list.Roles.Ignored)
        {
            if (Bearing(column, list) is { } bearing)
                draft.Warnings.Add($"{list.Sheet.Place(list.Area.Top, column.Index)}: {column.Name} {bearing}");
        }
    }

    public static void AfterReading(ListReading list, Draft draft)
    {
        AddOtherNames(list, draft.Names);
        DoubtNamesThatLookAlike(draft);
    }

    public static void DoubtNamesThatLookAlike(Draft draft)
    {
        if (draft.Names.Count > MostNamesCompared)
            return;
        string[] keys = [.. draft.Names.All.Select(NameKey.Of)];
        var alike = keys.Index()
            .SelectMany(later =>
                Enumerable
                    .Range(0, later.Index)
                    .Where(earlier => MayBeOne(keys[earlier], later.Item))
                    .Select(earlier => (Earlier: earlier, Later: later.Index))
            );
        foreach (var (earlier, later) in alike.Take(3))
        {
            draft.Doubts.Add(
                $"{draft.File}: {Phrase.Quote(draft.Names[earlier])} and {Phrase.Quote(draft.Names[later])} are "
                    + "read as two facilities; spell them alike if they are one"
            );
        }
    }

    /// <summary>A slip of the hand, or one name with two remarks: "Saw (3 min)" and "Saw (5 min)".</summary>
    private static bool MayBeOne(string first, string second) =>
        NameKey.LookAlike(first, second) || WithoutRemark(first).SequenceEqual(WithoutRemark(second));

    private static ReadOnlySpan<char> WithoutRemark(string key) =>
        key.AsSpan().IndexOfAny('(', '[') is > 0 and int bracket ? key.AsSpan(0, bracket).TrimEnd() : key;

    /// <summary>Where each row has a number too many, that may be its first, as R writes them, or its last.</summary>
    private static void RefuseRowNames(ListReading list)
    {
        var table = list.Roles.Table;
        var first = table.Columns[0];
        var last = table.Columns[^1];
        bool isOneTooMany =
            list.Sheet.Name is null
            && last is { IsUnheaded: true, Kind: ValueKind.Numbers }
            && table.Columns.Count(column => column.IsUnheaded) == 1
            && table.Rows.TrueForAll(row => list.Sheet.RowLength(row) == list.Sheet.FieldCount(table.Top) + 1);
        bool mayBeRowNames =
            first.HoldsWholeNumbers && table.Rows.Count > 1 && first.Keys.Count == table.Evidence.Count;
        if (
            isOneTooMany
            && mayBeRowNames
            && !first.Heading.Is(Meaning.Id)
            && list.Uses.All(use => use.Column != last.Index)
        )
        {
            throw new SrflpException(
                $"{list.Sheet.Place(table.Rows[0], last.Index)}: each row has one field more than the headings; add a "
                    + "heading for the first if it numbers the rows, as R does, or else for the last"
            );
        }
    }

    private static void CheckFields(ListReading list, Draft draft)
    {
        var sheet = list.Sheet;
        var columns = list.Roles.Table.Columns;
        if (sheet.Name is not null || list.Records.Rows.Count == 0)
            return;

        // With no headings, the shortest row tells how many fields there should be.
        int last = list.Roles.Table.HasHeadings
            ? columns.FindLast(column => !sheet[list.Roles.Table.Top, column.Index].IsBlank)!.Index
            : list.Records.Rows.Min(sheet.FieldCount) - 1;
        int lastRead = list.Roles.Uses.Max(use => use.Column.Index);
        if (lastRead > last)
            return;
        foreach (int row in list.Records.Rows)
        {
            ExtraFields.Check(sheet, list.Roles.Table.Top, row, last, lastRead);
            if (ExtraFields.RunsOver(sheet, row, last) && list.Roles.Table.HasHeadings)
                draft.WarnOnce(sheet, row, last + 1, "this field has no heading, and is ignored");
        }
    }

    /// <summary>A spreadsheet turns the route 1-2-3 into a date, and a lookup that fails leaves #N/A.</summary>
    private static void CheckNames(ListReading list)
    {
        foreach (var column in list.NameColumns)
        {
            foreach (int row in list.Records.Rows)
            {
                if (column[row] is { IsBroken: true } or { Kind: CellKind.Date })
                    throw list.Sheet.Unexpected(row, column.Index, "the name of a facility, or a route");
            }
        }
    }

    private static void MentionRowsLeftOut(ListReading list, Draft draft)
    {
        var sheet = list.Sheet;
        int column = list.FirstNameColumn;
        foreach (int row in list.Records.Notes.Where(row => list.HasAmount(row) || sheet.RowLength(row - 1) > 0))
            draft.WarnOnce(sheet, row, column, "this row shares no name with the others, and is read as a note");
        foreach (int row in list.Records.Totals.Where(list.IsComplete))
        {
            var label = list.Records.LabelOfTotal(row)!;
            bool isFull = list.Roles.Table.CellsOf(row).All(cell => !cell.IsNothing);
            if (isFull || label[row].Heading.Mentions(Meaning.Facility))
                draft.WarnOnce(sheet, row, label.Index, "this row is read as a total; rename it if it is a facility");
        }
        int lastRecord = list.Records.Rows.LastOrDefault();
        foreach (int row in list.Records.Incomplete)
        {
            bool isAmongRecords = row < lastRecord && list.Names(row).Any() && row != list.Roles.Table.Rows[0];
            bool hasLabel = list.Roles.Table.CellsOf(row).Any(cell => cell.IsText && cell.Text.Any(char.IsLetter));
            if (isAmongRecords || (list.HasAmount(row) && (hasLabel || !list[row, Role.Product].IsBlank)))
                draft.WarnOnce(sheet, row, column, "this row has no route, and is left out");
        }
    }

    /// <summary>How a column that is ignored may yet change what the others mean, or null.</summary>
    private static string? Bearing(ColumnProfile column, ListReading list)
    {
        var heading = column.Heading;
        bool hasAmounts = list.Roles[Role.Amount] is not null;
        bool varies = column.Keys.Count > 1;
        if (column.Kind == ValueKind.Text && hasAmounts && varies && HoldsUnits(column))
        {
            string units = Phrase.List(
                column.Sample.DistinctBy(cell => cell.Key).Select(cell => Phrase.Quote(cell.Text)),
                4
            );
            return $"has the units {units}, and the amounts are added as they stand; convert them to one unit";
        }
        bool isPartlyFilled = column.Keys.Count == 1 && column.Cells.Any(cell => cell.IsNothing);
        bool isFlag = heading.Is(Meaning.Status) && column.Keys.Count <= 2 && column.Keys.All(key => key.Length <= 5);
        if ((isFlag || column.Keys.Overlaps(TellingStates)) && (varies || isPartlyFilled))
            return "marks some rows, and all rows are read alike; remove those that should not count";
        return null;
    }

    /// <summary>
    /// Units of the amounts, such as pcs and kg or day and week, and not those of a time or a length.
    /// </summary>
    private static bool HoldsUnits(ColumnProfile column)
    {
        bool isHeadedSo = column.Heading.Is(Meaning.Unit) && !column.Heading.Mentions(Meaning.OtherMeasure);
        bool areTimes = column.Mostly(cell => cell.Heading.Is(Meaning.Time));
        bool arePeriods = column.Mostly(cell =>
            !cell.Text.Any(char.IsDigit)
            && (cell.Heading.Is(Meaning.Period) || (cell.Heading.Per & Meaning.Period) != 0)
        );
        var units = column.Keys.Select(key => Units.Find(key) ?? key).Distinct();
        return arePeriods || (isHeadedSo && !areTimes && units.Skip(1).Any());
    }

    /// <summary>
    /// Lets the lengths call a machine by its code where the flows have its name, or the other way round.
    /// </summary>
    private static void AddOtherNames(ListReading list, NameTable names)
    {
        const Meaning OfFacilities = Meaning.Machine | Meaning.Place | Meaning.From | Meaning.To;
        foreach (var other in list.Roles.Ignored.Where(column => column.Heading.Mentions(OfFacilities)))
        {
            if (
                other.Heading.Mentions(RoleRules.NoName)
                || list.NameColumns.FirstOrDefault(other.MatchesOneToOne) is not { } named
            )
                continue;
            foreach (var (alias, name) in other.Cells.Zip(named.Cells))
            {
                if (!alias.IsNothing && names.FindKey(name.Key) is { } facility)
                    names.Alias(alias.Text, facility);
            }
        }
    }
}
