using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Lists;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Layouts;

/// <summary>A table read as a layout. A column of positions gives the order, however the rows are sorted.</summary>
internal sealed partial class LayoutReading
{
    private const int NamesShown = 3;

    private readonly Assignment roles;
    private readonly NameTable names;
    private readonly Instance instance;
    private readonly Sheet sheet;
    private readonly ColumnProfile facilities;
    private readonly ColumnProfile? positions;

    /// <summary>The column of gaps, if it is what says where the facilities stand.</summary>
    private readonly ColumnProfile? gaps;
    private readonly ColumnProfile? fixedOnes;

    /// <summary>Collects the warnings about its cells.</summary>
    private readonly Draft scratch;

    /// <summary>
    /// The table's row at each position and side of the aisle, or at each place in the table where it has no positions.
    /// </summary>
    private readonly SortedDictionary<(double Position, int Side), int> rowAt = [];

    /// <summary>The side of the aisle, 1 or 2, in each of the table's rows. Empty if the table does not say.</summary>
    private readonly Dictionary<int, int> sideIn = [];
    private readonly SrflpException? faultOfSides;

    /// <summary>Where in the hall each row's facility stands. Empty if the table gives an order alone.</summary>
    private readonly Dictionary<int, ListedPosition> positionIn = [];
    private readonly Dictionary<int, ListedPosition> gapIn = [];
    private readonly List<int> rows;
    private readonly SrflpException? fault;

    public LayoutReading(Assignment roles, NameTable names, Instance instance, bool isToday)
    {
        this.roles = roles;
        this.names = names;
        this.instance = instance;
        sheet = roles.Table.Sheet;
        facilities = roles[Role.Facility]!;
        positions = roles[Role.Position] is { } column && PositionColumn.GapOf(column) is null ? column : null;
        Anchor? anchor = positions is null ? null : PositionColumn.AnchorOf(positions);
        if (anchor is null && !roles.Options.Choices.IsNone(Role.Position))
            gaps = roles.Ignored.Prepend(roles[Role.Position]).FirstOrDefault(HoldsGaps);
        fixedOnes = roles.Ignored.FirstOrDefault(SaysWhoIsFixed);
        scratch = new Draft(sheet.File, roles.Options);
        rows = roles.Table.Rows.FindAll(NamesFacility);
        if (isToday && anchor is not null && !rows.TrueForAll(HasNoPlace))
            rows.RemoveAll(HasNoPlace);
        try
        {
            if (Sides is { } sides)
                sideIn = RowColumn.Read(sides, rows);
        }
        catch (SrflpException error)
        {
            faultOfSides = error;
        }
        try
        {
            if (anchor is not null)
                positionIn = ReadDistances(positions!, anchor.Value);
            else
                Sort();
            if (gaps is not null)
                gapIn = ReadDistances(gaps, PositionColumn.GapOf(gaps)!.Value);
        }
        catch (SrflpException error)
        {
            fault = error;
        }
    }

    /// <summary>A column that only has the heading counts too, so that two rows can refuse what it holds.</summary>
    private ColumnProfile? Sides =>
        roles.Options.Choices.Settles(Role.Row)
            ? roles[Role.Row]
            : roles[Role.Row] ?? roles.Table.Columns.Find(RowColumn.IsHeadedSo);

    private IEnumerable<int> RowsInOrder
    {
        get
        {
            if (fault is not null)
                return rows;
            return positionIn.Count > 0 ? rows.OrderBy(row => positionIn[row].Value) : rowAt.Values;
        }
    }

    private IEnumerable<int?> Order => RowsInOrder.Select(FacilityIn);

    /// <summary>Whether srflp wrote it, so that there is nothing to explain.</summary>
    private bool IsResult => roles.Table.Columns.Exists(LayoutRules.IsResultNumber);

    /// <summary>The facilities in order, with a warning of each other reading that is close and differs.</summary>
    public Listing ToListing(List<LayoutReading> others)
    {
        var table = roles.Table;
        var listing = new Listing([.. RowsInOrder.Select(Entry)], names)
        {
            Source = sheet.Name is null ? sheet.File : $"{sheet.File}, sheet {Phrase.Quote(sheet.Name)}",
            Columns = table.Columns.Count > 1 && !IsResult ? Account() : null,
            HasPositions = gaps is not null || (positions is not null && !roles.IsGuess(Role.Position)),
            Fixed = ReadFixed(),
            IsFragment = GoesOnBelow() || GoesOnBeside(),
            IsHeaded = facilities.Heading.Is(Meaning.Facility | Meaning.Id),
            Fault = fault,
            FaultOfRows = faultOfSides,
            GuessOfRows = Sides is { } sides && RowColumn.Guess(sides) is { } guess ? $"{Place(sides)}: {guess}" : null,
        };
        if (fault is not null)
            return listing;
        scratch.WarnOfHidden(sheet, new Area(table.Top, table.Left, table.Rows[^1], table.Right));
        listing.Warnings.AddRange(scratch.Warnings);
        listing.Warnings.AddRange(positions is null ? DoubtsOfRows() : DoubtsOfPositions(positions));
        listing.Warnings.AddRange(DoubtsOfGaps());
        var unread = roles.Ignored.Where(column => column != fixedOnes).Select(column => column.Index);
        listing.Warnings.AddRange(FixedColumn.Doubts(table.View, table.Top, unread, rows, roles.Options.Choices));
        listing.Warnings.AddRange(others.Where(IsCloseSecond).Select(Contrast));
        return listing;
    }

    private static bool HoldsGaps(ColumnProfile? column) =>
        column is { Kind: not ValueKind.Empty } && PositionColumn.GapOf(column) is not null;

    private int? FacilityIn(int row) => names.FindOrNumber(sheet[row, facilities.Index].Text);

    private bool NamesFacility(int row)
    {
        var cell = sheet[row, facilities.Index];
        bool isTotal = cell.Heading.Is(Meaning.Total) && names.Find(cell.Text) is null;
        return !cell.IsNothing && !isTotal;
    }

    /// <summary>A list of all machines may leave the start of a new one empty.</summary>
    private bool HasNoPlace(int row)
    {
        var start = positions![row];
        return (start.IsNothing || start.Key is "new" or "n/a") && FacilityIn(row) is not null;
    }

    /// <summary>
    /// Whether more facilities have positions under the table's end, as in a block for the other row.
    /// </summary>
    private bool GoesOnBelow()
    {
        if ((gaps ?? positions) is not { } distances)
            return false;
        int end = roles.Table.Rows[^1] + 1;
        var below = Enumerable.Range(end, sheet.Height - end).Where(row => sheet[row, distances.Index].IsNumber);
        return below.Select(FacilityIn).Except(Order).Any(facility => facility is not null);
    }

    /// <summary>
    /// Whether another column has other facilities, as in a table headed Machine,Start,Machine,Start.
    /// </summary>
    private bool GoesOnBeside()
    {
        bool NamesFacilities(ColumnProfile column) =>
            column.Mostly(cell => cell.IsText && names.Find(cell.Text) is not null);

        var beside = roles.Ignored.Where(NamesFacilities).SelectMany(column => column.Sample);
        return beside.Select(cell => names.Find(cell.Text)).Except(Order).Any(facility => facility is not null);
    }

    private bool SaysWhoIsFixed(ColumnProfile column) =>
        FixedColumn.IsAt(roles.Table.View, roles.Table.Top, column.Index, roles.Options.Choices);

    private FixedColumn? ReadFixed()
    {
        if (fixedOnes is null)
            return null;
        var lines = roles.Table.Rows.FindAll(NamesFacility);
        return FixedColumn.Read(
            roles.Table.View,
            roles.Table.Top,
            fixedOnes.Index,
            facilities.Index,
            lines,
            scratch.Warnings
        );
    }

    /// <summary>Two facilities may have one position: that is an overlap, which the output names.</summary>
    private Dictionary<int, ListedPosition> ReadDistances(ColumnProfile column, Anchor anchor)
    {
        var numbers = new SheetNumbers(sheet, scratch);
        Dictionary<int, ListedPosition> distances = [];
        foreach (int row in rows)
        {
            var origin = roles.Table.View.Origin(row, column.Index);
            bool isNoGap = column == gaps && column[row].IsNothing;
            double value = isNoGap ? 0 : numbers.Position(origin.Row, origin.Column);
            string? unit = column[row].Number.Unit ?? column.Heading.Unit;
            distances[row] = new(value, unit, anchor, () => sheet.Place(row, column.Index));
        }
        return distances;
    }

    private void Sort()
    {
        var numbers = new SheetNumbers(sheet, scratch);
        foreach (int row in rows)
        {
            if (positions is null)
            {
                rowAt[(row, Side: 0)] = row;
                continue;
            }
            var cell = positions[row];
            var origin = roles.Table.View.Origin(row, positions.Index);
            double? position = cell.IsNumber
                ? numbers.Flow(origin.Row, origin.Column, "a position")
                : StepRules.NumberOf(cell);
            if (position is null || !rowAt.TryAdd((position.Value, sideIn.GetValueOrDefault(row)), row))
                throw sheet.Unexpected(row, positions.Index, "a position that no other facility has");
        }
    }

    private ListedFacility Entry(int row)
    {
        var numbers = roles.Table.Columns.Find(LayoutRules.IsResultNumber);
        var number = numbers is null ? Cell.Blank : sheet[row, numbers.Index];
        string? name = facilities == numbers ? null : sheet[row, facilities.Index].Text;
        return new(name, number.IsBlank ? null : number.Key, () => sheet.Place(row, facilities.Index))
        {
            Position = (gaps is null ? positionIn : gapIn).TryGetValue(row, out var position) ? position : null,
            Row = sideIn.TryGetValue(row, out int side) ? side : null,
        };
    }

    private ColumnAccount Account()
    {
        var firstNames = RowsInOrder.Take(NamesShown).Select(row => sheet[row, facilities.Index].Text);
        string more = rows.Count > NamesShown ? ", ..." : "";
        var used = roles.Uses.Select(use => (use.Role, use.Column.Name));
        if (gaps is not null && gaps != roles[Role.Position])
            used = used.Append((Role.Position, gaps.Name));
        var ignored = roles.Ignored.Where(column => column != gaps && column != fixedOnes);
        return new([.. used], [.. ignored.Select(column => column.Name)], string.Join(", ", firstNames) + more);
    }

    private string Place(ColumnProfile column) => sheet.Place(Math.Max(0, roles.Table.Top), column.Index);
}
