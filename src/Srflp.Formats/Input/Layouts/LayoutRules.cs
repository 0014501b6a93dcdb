using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Lists;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Layouts;

/// <summary>How columns are judged in a layout's table.</summary>
internal sealed class LayoutRules(NameTable names)
{
    /// <summary>What heads a distance from the wall, and not a rank.</summary>
    public const Meaning FromTheWall =
        Meaning.Start | Meaning.End | Meaning.From | Meaning.Coordinate | Meaning.Distance;

    public RoleRule[] All =>
        [
            new(Role.Row, (column, _) => RowColumn.Judge(column)),
            new(Role.Facility, AsFacility, IsRequired: true),
            new(Role.Position, AsPosition),
        ];

    /// <summary>The column of a result that has the facilities' numbers in the flow file.</summary>
    public static bool IsResultNumber(ColumnProfile column) => column.Title.Key == "number";

    public static bool IsCentre(ColumnProfile column) =>
        column.Title.Key.StartsWith("center", StringComparison.Ordinal)
        || column.Title.Key.StartsWith("centre", StringComparison.Ordinal);

    private static Fit AsPosition(ColumnProfile column, Assignment roles)
    {
        const Meaning Measures =
            Meaning.Extent | Meaning.Amount | Meaning.Price | Meaning.Cost | Meaning.Time | Meaning.Date;
        bool isConstant = column.Keys.Count == 1 && column.Sample.Count > 1 && PositionColumn.AnchorOf(column) is null;
        if (IsResultNumber(column) || column.Heading.Mentions(Measures) || isConstant)
            return Fit.None;
        if (PositionColumn.GapOf(column) is not null || SaysWhoIsFixed(column, roles))
            return Fit.None;

        // A column that only counts the rows may be the order, and may as well be the number of a line.
        return PositionByHeading(column)
            .Plus(1, when: column.Heading.Mentions(Meaning.Layout))
            .Plus(-2, when: column.CountsRows);
    }

    private static bool SaysWhoIsFixed(ColumnProfile column, Assignment roles) =>
        FixedColumn.IsAt(column.Table.View, column.Table.Top, column.Index, roles.Options.Choices)
        && column.Sample.TrueForAll(cell => YesNo.Of(cell) is not null);

    private static Fit PositionByHeading(ColumnProfile column)
    {
        var heading = column.Heading;
        bool holdsNumbers = column.Kind == ValueKind.Numbers;
        var anchor = PositionColumn.AnchorOf(column);

        // Positions say more than the slots beside them, and starts are what a result is edited by.
        if (anchor == Anchor.Start)
            return new Fit(15);
        if (anchor is not null && heading.Mentions(Meaning.Position))
            return new Fit(13);
        if (holdsNumbers ? heading.Mentions(Meaning.Position) : heading.Is(Meaning.Position))
            return new Fit(12);
        if (holdsNumbers && (heading.Mentions(Meaning.Start | Meaning.Layout) || IsCentre(column)))
            return new Fit(10);
        bool measuresPlaces = anchor is not null && heading.Is(Meaning.Place);
        if (measuresPlaces || (holdsNumbers && heading.Mentions(FromTheWall)))
            return new Fit(9);
        if (!MayBePlaces(column))
            return Fit.None;
        return Fit.Guess(heading.Mentions(Meaning.Place | Meaning.Step) ? 7 : 5);
    }

    /// <summary>Whether it has each of 1 to n once, or different numbers under a heading such as Location.</summary>
    private static bool MayBePlaces(ColumnProfile column)
    {
        var heading = column.Heading;
        var numbers = column.Cells.Select(StepRules.NumberOf).Order().ToList();
        if (
            numbers.Count == 0
            || numbers.Contains(null)
            || column.Keys.Count < numbers.Count
            || heading.Mentions(Meaning.Property)
        )
            return false;
        bool countsPlaces = numbers[0] is 0 or 1 && numbers[^1] - numbers[0] == numbers.Count - 1;
        bool identifies = heading.Mentions(Meaning.Machine) || column.Title.Key is "id" || column.IsUnheaded;
        return heading.Is(Meaning.Place) || (countsPlaces && !identifies && column.Kind == ValueKind.Numbers);
    }

    private Fit AsFacility(ColumnProfile column, Assignment roles)
    {
        var heading = column.Heading;
        if (column.Title.Key == "name" && column.Table.Columns.Exists(IsResultNumber))
            return new Fit(30);
        bool holdsWords = column.Kind == ValueKind.Text;
        if (holdsWords && column.Mostly(cell => names.Find(cell.Text) is not null))
            return new Fit(20).Plus(2, when: heading.Mentions(Meaning.Layout));
        if (!column.HoldsNames || heading.Mentions(Meaning.Position | Meaning.Extent))
            return Fit.None;

        // Words that name no facility are taken only so that the refusal can point at them.
        if (heading.Is(Meaning.Facility))
            return new Fit(holdsWords ? 3 : 12);
        return !holdsWords && heading.Is(Meaning.Id | Meaning.Layout) ? new Fit(6) : Fit.None;
    }
}
