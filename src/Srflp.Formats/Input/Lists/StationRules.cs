using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Lists;

/// <summary>How a column is judged as the one that says where each operation is done.</summary>
internal static class StationRules
{
    private const Meaning OfOtherThings =
        RoleRules.NoName
        | Meaning.Product
        | Meaning.Order
        | Meaning.Amount
        | Meaning.End
        | Meaning.Alternative
        | Meaning.Stale;

    public static Fit Judge(ColumnProfile column, Assignment roles)
    {
        var heading = column.Heading;
        if (IsCostCentre(column))
            return Fit.Guess(3);
        if (heading.Mentions(Meaning.Step) && column.Title.Text.Any(char.IsDigit))
            return Fit.None; // "Op 10" heads one step of each route.
        bool mayName = column.HoldsNames || heading.Is(Meaning.Machine);
        if (!mayName || heading.Mentions(OfOtherThings) || heading.Side != Meaning.None || CountsMachines(column))
            return Fit.None;
        var routes = OperationRules.Routes(roles);
        bool isMostlyEmpty = 2 * column.Cells.Count(cell => cell.IsNothing) > roles.Table.Evidence.Count;
        return ByHeading(column, routes)
            .Plus(-1, when: heading.Mentions(Meaning.Name | Meaning.Note))
            .Plus(-2, when: heading.Mentions(Meaning.Group | Meaning.Property))
            .Plus(-3, when: isMostlyEmpty)
            .Plus(-6, when: !column.HoldsNames)
            .Plus(-8, when: column.IsConstantWithin(routes));
    }

    private static bool IsCostCentre(ColumnProfile column) =>
        column.HoldsNames && column.Heading.Is(Meaning.Cost) && column.Heading.Last == Meaning.Machine;

    /// <summary>As "No. of machines" does.</summary>
    private static bool CountsMachines(ColumnProfile column) =>
        column.Kind == ValueKind.Numbers
        && column.Heading.Mentions(Meaning.Route | Meaning.Property | Meaning.Statistic);

    private static Fit ByHeading(ColumnProfile column, RowGroups routes)
    {
        var heading = column.Heading;
        if (heading.Mentions(Meaning.Machine))
            return new Fit(heading.Is(Meaning.Machine) ? 15 : 13);
        if (heading.Mentions(Meaning.Place))
            return new Fit(10);
        if (!MayBeStations(column, routes))
            return Fit.None;

        // What is done stands in for where it is done, if no other column may say where.
        if (heading.Mentions(Meaning.Step | Meaning.Route))
        {
            var unexplained = column.Table.Columns.Where(other => other != column && IsVague(other));
            bool isInDoubt = heading.Mentions(Meaning.Note) || unexplained.Any(other => MayBeStations(other, routes));
            return isInDoubt ? Fit.Guess(5) : new Fit(6);
        }
        return IsVague(column) && column.Groups.Repeat ? Fit.Guess(4) : Fit.None;
    }

    private static bool IsVague(ColumnProfile column) => column.Heading.SaysAtMost(Meaning.Id | Meaning.Name);

    private static bool MayBeStations(ColumnProfile column, RowGroups routes) =>
        column.Kind == ValueKind.Text && !column.IsConstantWithin(routes);
}
