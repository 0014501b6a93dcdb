using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Lists;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Layouts;

/// <summary>
/// Reads a layout from a table with a row for each facility. A column of positions gives the order, however the rows
/// are sorted.
/// </summary>
internal sealed class LayoutSheet(NameTable names, ReadOptions options)
{
    /// <summary>The headings stand within so many rows of the top.</summary>
    private const int TitleRows = 20;

    /// <summary>A column that is no more than these points behind is a close second.</summary>
    private const int CloseMargin = 4;

    /// <summary>One listing for each table that the sheet may be taken for.</summary>
    public IEnumerable<Listing> Propose(Sheet sheet)
    {
        RoleRule[] rules = [new(Role.Facility, AsFacility, IsRequired: true), new(Role.Position, AsPosition)];
        foreach (var table in Tables(sheet).Concat(sheet.Height <= TitleRows ? Tables(sheet.Turned()) : []))
        {
            var ways = new Assignment(table, options).Fill(rules).OrderByDescending(Points).ToList();
            if (ways.Count > 0)
                yield return Read(ways[0], ways.Skip(1).Where(other => Points(ways[0]) - Points(other) <= CloseMargin));
        }
    }

    private static int Points(Assignment roles) => roles.Uses.Sum(use => use.Fit.Points);

    /// <summary>The column of a result that has the facilities' numbers in the flow file.</summary>
    private static bool IsResultNumber(ColumnProfile column) => column.Title.Key == "number";

    private static Fit AsPosition(ColumnProfile column, Assignment roles)
    {
        var heading = column.Heading;
        const Meaning Measures =
            Meaning.Extent | Meaning.Amount | Meaning.Price | Meaning.Cost | Meaning.Time | Meaning.Date;
        if (IsResultNumber(column) || heading.Mentions(Measures) || (column.Keys.Count == 1 && column.Sample.Count > 1))
            return Fit.None;
        var fit = Fit.None;
        bool holdsNumbers = column.Kind == ValueKind.Numbers;
        if (heading.Mentions(Meaning.Position) && (holdsNumbers || heading.Is(Meaning.Position)))
            fit = new Fit(12);
        else if (
            holdsNumbers
            && (heading.Mentions(Meaning.Start | Meaning.Layout) || column.Title.Key is "center" or "centre")
        )
            fit = new Fit(10);
        else if (holdsNumbers && heading.Mentions(Meaning.Coordinate | Meaning.Distance | Meaning.From | Meaning.End))
            fit = new Fit(9);
        else if (MayBePlaces(column))
            fit = Fit.Guess(heading.Mentions(Meaning.Place | Meaning.Step) ? 7 : 5);
        return fit.Plus(1, when: heading.Mentions(Meaning.Layout)).Plus(-2, when: column.CountsRows);
    }

    /// <summary>Whether it has each of 1 to n once, or numbers under a heading such as Location.</summary>
    private static bool MayBePlaces(ColumnProfile column)
    {
        var numbers = column.Cells.Select(OperationRules.NumberOfStep).Order().ToList();
        if (numbers.Contains(null) || column.Keys.Count < numbers.Count || column.Heading.Mentions(Meaning.Property))
            return false;
        bool countsPlaces = numbers[0] is 0 or 1 && numbers[^1] - numbers[0] == numbers.Count - 1;
        bool identifies = column.Heading.Mentions(Meaning.Machine) || column.Title.Key is "id" || column.IsUnheaded;
        return (countsPlaces && !identifies && column.Kind == ValueKind.Numbers) || column.Heading.Is(Meaning.Place);
    }

    private IEnumerable<RecordTable> Tables(Sheet sheet)
    {
        bool HasName(int row) => sheet.CellsOf(row).Any(cell => cell.IsText && names.Find(cell.Text) is not null);
        for (int top = 0; top < Math.Min(sheet.Height - 1, TitleRows) && !HasName(top); top++)
        {
            if (!sheet.CellsOf(top).Any(cell => cell.IsText) || sheet.CellsOf(top).Any(cell => cell.IsNumber))
                continue;
            foreach (var table in RecordTables.Under(sheet, top))
                yield return table;
        }
        if (!HasName(0))
            yield break;
        foreach (var table in RecordTables.Under(sheet, -1))
            yield return table;
    }

    private Fit AsFacility(ColumnProfile column, Assignment roles)
    {
        var heading = column.Heading;
        bool isHeaded = heading.Is(Meaning.Facility) && !heading.Mentions(Meaning.Position | Meaning.Extent);
        int known = column.Sample.Count(cell => names.Find(cell.Text) is not null);
        bool mostAreKnown = 2 * known > column.Sample.Count;
        if (column.Title.Key == "name" && column.Table.Columns.Exists(IsResultNumber))
            return new Fit(30);
        if (column.Kind == ValueKind.Text)
            return new Fit(mostAreKnown ? 20 : 0).Plus(2, when: heading.Mentions(Meaning.Layout)) is { Points: > 0 } fit
                ? fit
                : new Fit(isHeaded ? 3 : 0);
        if (heading.Mentions(Meaning.Position | Meaning.Extent) || !column.HoldsWholeNumbers)
            return Fit.None;
        return new Fit(
            isHeaded ? 12
            : IsResultNumber(column) || heading.Is(Meaning.Id | Meaning.Layout) ? 6
            : 0
        );
    }

    private Listing Read(Assignment roles, IEnumerable<Assignment> closeSeconds)
    {
        var table = roles.Table;
        var scratch = new Draft(table.Sheet.File, options);
        List<int> rows = RowsOf(roles);
        SrflpException? fault = null;
        try
        {
            rows = InOrder(roles, scratch);
        }
        catch (SrflpException error)
        {
            fault = error;
        }
        bool isOwn = table.Columns.Count > 1 && !table.Columns.Exists(IsResultNumber);
        var used = roles.Uses.Select(use => (use.Role, use.Column.Name));
        string sheet = table.Sheet.Name is { } name ? $", sheet {Phrase.Quote(name)}" : "";
        string first =
            string.Join(", ", rows.Take(3).Select(row => table.Sheet[row, roles[Role.Facility]!.Index].Text))
            + (rows.Count > 3 ? ", ..." : "");
        var listing = new Listing(rows.ConvertAll(row => Entry(roles, row)), names)
        {
            Source = table.Sheet.File + sheet,
            Columns = isOwn ? new([.. used], [.. roles.Ignored.Select(column => column.Name)], first) : null,
            HasPositions = roles[Role.Position] is not null && !roles.IsGuess(Role.Position),
            IsHeaded = roles[Role.Facility]!.Heading.Is(Meaning.Facility | Meaning.Id),
            Fault = fault,
        };
        if (fault is null && rows.Count > 0)
        {
            scratch.WarnOfHidden(table.Sheet, new Area(table.Top, table.Left, table.Rows[^1], table.Right));
            listing.Warnings.AddRange([
                .. scratch.Warnings,
                .. Doubts(roles, rows),
                .. Contrasts(roles, rows, closeSeconds),
            ]);
        }
        return listing;
    }

    private static ListedFacility Entry(Assignment roles, int row)
    {
        var sheet = roles.Table.Sheet;
        var column = roles[Role.Facility]!;
        var number = roles.Table.Columns.Find(IsResultNumber) is { } numbers ? sheet[row, numbers.Index] : Cell.Blank;
        string? name = IsResultNumber(column) ? null : sheet[row, column.Index].Text;
        return new(name, number.IsBlank ? null : number.Key, () => sheet.Place(row, column.Index));
    }

    private List<int> RowsOf(Assignment roles)
    {
        var sheet = roles.Table.Sheet;
        int column = roles[Role.Facility]!.Index;
        bool IsTotal(Cell cell) => cell.Heading.Is(Meaning.Total) && names.Find(cell.Text) is null;
        return roles.Table.Rows.FindAll(row => !sheet[row, column].IsNothing && !IsTotal(sheet[row, column]));
    }

    private List<int> InOrder(Assignment roles, Draft scratch)
    {
        var rows = RowsOf(roles);
        if (roles[Role.Position] is not { } column)
            return rows;
        var sheet = roles.Table.Sheet;
        var numbers = new SheetNumbers(sheet, scratch);
        SortedDictionary<double, int> rowAt = [];
        foreach (int row in rows)
        {
            var cell = sheet[row, column.Index];
            double? position = cell.IsNumber
                ? numbers.Flow(row, column.Index, "a position")
                : OperationRules.NumberOfStep(cell);
            if (position is null || !rowAt.TryAdd(position.Value, row))
                throw sheet.Unexpected(row, column.Index, "a position that no other facility has");
        }
        return [.. rowAt.Values];
    }

    private IEnumerable<string> Doubts(Assignment roles, List<int> rows)
    {
        var table = roles.Table;
        string Place(ColumnProfile column) => table.Sheet.Place(Math.Max(0, table.Top), column.Index);
        string takeRows = ColumnChoices.Flag(Role.Position, null);
        if (roles[Role.Position] is { } position)
        {
            if (roles.IsGuess(Role.Position) && !rows.SequenceEqual(RowsOf(roles)))
            {
                yield return $"{Place(position)}: no heading says Position, so {position.Name} gives the order; "
                    + $"{takeRows} takes that of the rows";
            }
            yield break;
        }
        bool MayOrder(ColumnProfile column) =>
            column.Kind == ValueKind.Numbers
            && !IsResultNumber(column)
            && column.Heading.SaysNothing
            && !IsSorted(column);
        if (!options.Choices.IsNone(Role.Position) && roles.Ignored.FirstOrDefault(MayOrder) is { } unknown)
        {
            yield return $"{Place(unknown)}: the order is that of the rows; if {unknown.Name} holds the positions, "
                + $"say so with {ColumnChoices.Flag(Role.Position, unknown.NameInFlag)}";
        }
    }

    private static bool IsSorted(ColumnProfile column) =>
        column.Sample.Zip(column.Sample.Skip(1)).All(pair => pair.First.Number.Roughly <= pair.Second.Number.Roughly);

    private IEnumerable<string> Contrasts(Assignment roles, List<int> rows, IEnumerable<Assignment> closeSeconds)
    {
        var sheet = roles.Table.Sheet;
        IEnumerable<int?> Order(Assignment way, List<int> inOrder) =>
            inOrder.Select(row => names.FindOrNumber(sheet[row, way[Role.Facility]!.Index].Text));
        foreach (var other in closeSeconds)
        {
            var role = other[Role.Facility] == roles[Role.Facility] ? Role.Position : Role.Facility;
            if (
                other[role] is not { } rival
                || TryInOrder(other) is not { } otherRows
                || Order(other, otherRows).SequenceEqual(Order(roles, rows))
            )
                continue;
            yield return $"{sheet.Place(Math.Max(0, roles.Table.Top), rival.Index)}: the {role.Word()} is read from "
                + $"{roles[role]!.Name}, and not from {rival.Name}; "
                + $"{ColumnChoices.Flag(role, rival.NameInFlag)} takes that";
        }
    }

    private List<int>? TryInOrder(Assignment roles)
    {
        try
        {
            return InOrder(roles, new Draft(roles.Table.Sheet.File, options));
        }
        catch (SrflpException)
        {
            return null;
        }
    }
}
