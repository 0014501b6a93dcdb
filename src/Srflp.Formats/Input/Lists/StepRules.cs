using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Lists;

/// <summary>How a column is judged as the one that puts a product's operations in order.</summary>
internal static class StepRules
{
    /// <summary>The date on which a routing was entered says nothing of the order of its steps.</summary>
    private static readonly string[] WordsOfEditing =
    [
        "valid",
        "effective",
        "created",
        "changed",
        "modified",
        "updated",
    ];

    /// <summary>
    /// The number of a step, however it is written: 20, 0020, "Op 20", or the time at which it was done.
    /// </summary>
    public static double? NumberOf(Cell cell)
    {
        if (cell.IsNumber)
            return cell.Number.Roughly;
        if (Moment.Of(cell) is { } moment)
            return moment.Ticks;
        int firstDigit = cell.Text.AsSpan().IndexOfAnyInRange('0', '9');
        return firstDigit >= 0 && long.TryParse(cell.Text.AsSpan(firstDigit), out long number) ? number : null;
    }

    public static Fit Judge(ColumnProfile column, Assignment roles)
    {
        var heading = column.Heading;
        if (heading.Mentions(Meaning.Machine | Meaning.End) || !column.Mostly(cell => NumberOf(cell) is not null))
            return Fit.None;
        var routes = OperationRules.Routes(roles);
        bool isMeasure = heading.Mentions(RoleRules.NoName | Meaning.Amount | Meaning.Property | Meaning.Partial);
        bool isHeaded = heading.Mentions(Meaning.Step | Meaning.Position) && !isMeasure && heading.Side != Meaning.To;
        if (isHeaded && column.Kind != ValueKind.Dates)
            return AsHeaded(column, routes);
        if (column.IsConstantWithin(routes) || !column.IsUniqueWithin(routes))
            return Fit.None;
        if (column.Kind == ValueKind.Dates)
            return IsTimeStamp(column) ? Fit.Guess(2) : Fit.None;
        bool isVague = heading.SaysAtMost(Meaning.Id | Meaning.Position | Meaning.Order);
        return isVague && column.HoldsWholeNumbers && BeginsAlike(column, routes) ? Fit.Guess(4) : Fit.None;
    }

    private static Fit AsHeaded(ColumnProfile column, RowGroups routes)
    {
        bool isUnique = column.IsUniqueWithin(routes);
        bool beginsAlike = BeginsAlike(column, routes);
        if (column.Kind == ValueKind.Text && !beginsAlike)
            return Fit.None;

        // A step that comes twice is a fault to point at. But some systems have a "Sequence" that is always 0.
        if (!isUnique && column.IsConstantWithin(routes))
            return new Fit(1);
        return new Fit(isUnique ? 12 : 7).Plus(-6, when: !beginsAlike);
    }

    private static bool IsTimeStamp(ColumnProfile column) =>
        column.Heading.Mentions(Meaning.Date | Meaning.Time | Meaning.Start)
        && !WordsOfEditing.Any(column.Title.Key.Contains);

    /// <summary>Whether most routes begin with the same round number, as 1 or 10.</summary>
    public static bool BeginsAlike(ColumnProfile column, RowGroups routes)
    {
        var stepsByRoute = column.Cells.Index().GroupBy(cell => routes[cell.Index], cell => NumberOf(cell.Item));
        var (first, count) = stepsByRoute.CountBy(steps => steps.Min() ?? -1).MaxBy(lowest => lowest.Value);
        bool isRound = first is 0 or 1 or 5 or 10 or 100 or 1000 or 10_000;
        return isRound && 2 * count > routes.Count;
    }
}
