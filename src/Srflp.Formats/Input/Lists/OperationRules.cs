using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Lists;

/// <summary>How columns are judged in a table with one operation a row.</summary>
internal static class OperationRules
{
    /// <summary>In the order in which they are filled, since each is judged by those before it.</summary>
    public static RoleRule[] All { get; } =
    [
        new(Role.Product, AsProduct),
        new(Role.Order, AsOrder),
        new(Role.Step, AsStep),
        new(Role.Station, AsStation, IsRequired: true),
        RoleRules.Amount,
    ];

    /// <summary>The rows of each route: those of one product, and of one order where there are orders.</summary>
    public static RowGroups Routes(Assignment roles)
    {
        var products = roles[Role.Product]?.Groups;
        var orders = roles[Role.Order]?.Groups;
        if (products is not null && orders is not null)
            return products.SplitBy(orders);
        return products ?? orders ?? RowGroups.By(roles.Table.Evidence.Select(_ => Cell.Blank));
    }

    /// <summary>
    /// The number of a step, however it is written: 20, 0020, "Op 20", or the time at which it was done.
    /// </summary>
    public static double? NumberOfStep(Cell cell)
    {
        if (cell.IsNumber)
            return cell.Number.Roughly;
        if (Moment.Of(cell) is { } moment)
            return moment.Ticks;
        var digits = cell.Text.AsSpan(Math.Max(0, cell.Text.AsSpan().IndexOfAnyInRange('0', '9')));
        return long.TryParse(digits, out long number) ? number : null;
    }

    private static Fit AsProduct(ColumnProfile column, Assignment roles)
    {
        var fit = RoleRules.AsProduct(column);
        if (fit.Points > 0)
            return column.Groups.Repeat ? fit.Plus(-5, when: !TellsRoutesApart(column)) : Fit.None;

        // Routings may be known by a number of their own, and by no product.
        var columns = roles.Table.Columns;
        if (!column.HoldsNames || columns.Exists(other => RoleRules.AsProduct(other).Points > 0 || IsOrder(other)))
            return Fit.None;
        if (column.Heading.Is(Meaning.Route) && column.Groups.MostlyRepeat && !column.Heading.Mentions(Meaning.Step))
            return Fit.Guess(3);
        bool isVague = !column.Heading.Mentions(~(Meaning.Filler | Meaning.Id | Meaning.Name));
        return isVague && column.Keys.Count > 1 && column.Groups.MostlyRepeat && ComesInRuns(column)
            ? Fit.Guess(2)
            : Fit.None;
    }

    /// <summary>False for a raw material or a family, under which several products' steps fall together.</summary>
    private static bool TellsRoutesApart(ColumnProfile product)
    {
        var columns = product.Table.Columns;
        var steps = columns.FindAll(column => column.Heading.Mentions(Meaning.Step) && column.HoldsWholeNumbers);
        return steps.Count == 0 || steps.Exists(step => step.IsUniqueWithin(product.Groups));
    }

    private static bool ComesInRuns(ColumnProfile column)
    {
        int changes = Enumerable
            .Range(1, column.Table.Evidence.Count - 1)
            .Count(row => column.Groups[row] != column.Groups[row - 1]);
        return changes < column.Groups.Count;
    }

    private static bool IsOrder(ColumnProfile column) =>
        column.Heading.Mentions(Meaning.Order)
        && !column.Heading.Mentions(RoleRules.NoName | Meaning.Step | Meaning.Group | Meaning.Note | Meaning.Machine)
        && !RoleRules.Measures(column.Heading)
        && column.HoldsNames
        && column.Groups.Repeat;

    /// <summary>"Order" may as well head the order of the steps, which no two rows of a product share.</summary>
    private static Fit AsOrder(ColumnProfile column, Assignment roles)
    {
        var products = roles[Role.Product]?.Groups;
        if (!IsOrder(column) || (products is not null && !products.SplitBy(column.Groups).Repeat))
            return Fit.None;
        var routes = products?.SplitBy(column.Groups) ?? column.Groups;
        bool splitsProducts = routes.Count > products?.Count;
        return new Fit(8).Plus(1, when: splitsProducts).Plus(-1, when: !column.Heading.Is(Meaning.Order));
    }

    private static Fit AsStep(ColumnProfile column, Assignment roles)
    {
        var heading = column.Heading;
        var routes = Routes(roles);
        if (!column.Mostly(cell => NumberOfStep(cell) is not null) || heading.Mentions(Meaning.Machine | Meaning.End))
            return Fit.None;
        bool isMeasure = heading.Mentions(RoleRules.NoName | Meaning.Amount | Meaning.Property | Meaning.Partial);
        bool isHeaded = heading.Mentions(Meaning.Step | Meaning.Position) && !isMeasure && heading.Side != Meaning.To;
        if (isHeaded && column.Kind != ValueKind.Dates)
            return AsHeadedStep(column, routes);
        if (column.IsConstantWithin(routes) || !column.IsUniqueWithin(routes))
            return Fit.None;
        if (column.Kind == ValueKind.Dates)
            return heading.Mentions(Meaning.Date | Meaning.Time | Meaning.Start) && !SaysWhenEdited(column)
                ? Fit.Guess(2)
                : Fit.None;
        bool isVague = !heading.Mentions(~(Meaning.Filler | Meaning.Id | Meaning.Position | Meaning.Order));
        return isVague && column.HoldsWholeNumbers && BeginsAlike(column, routes) ? Fit.Guess(4) : Fit.None;
    }

    private static Fit AsHeadedStep(ColumnProfile column, RowGroups routes)
    {
        bool isUnique = column.IsUniqueWithin(routes);
        if (column.Kind == ValueKind.Text && !BeginsAlike(column, routes))
            return Fit.None;

        // A step that comes twice is a fault to point at. But some systems have a "Sequence" that is always 0.
        if (column.IsConstantWithin(routes) && !isUnique)
            return new Fit(1);
        return new Fit(isUnique ? 12 : 7).Plus(-2, when: !BeginsAlike(column, routes));
    }

    /// <summary>The date on which a routing was entered says nothing of the order of its steps.</summary>
    private static bool SaysWhenEdited(ColumnProfile column) =>
        ((string[])["valid", "effective", "created", "changed", "modified", "updated"]).Any(column.Title.Key.Contains);

    /// <summary>Whether most routes have the same lowest number, as 10 or 1, and that is a small one.</summary>
    private static bool BeginsAlike(ColumnProfile column, RowGroups routes)
    {
        var lowest = column
            .Cells.Select((cell, row) => (Route: routes[row], Step: NumberOfStep(cell)))
            .GroupBy(operation => operation.Route, operation => operation.Step)
            .Select(steps => steps.Min() ?? -1)
            .CountBy(step => step)
            .MaxBy(step => step.Value);
        return lowest.Key is 0 or 1 or 5 or 10 or 100 or 1000 or 10000 && 2 * lowest.Value > routes.Count;
    }

    private static Fit AsStation(ColumnProfile column, Assignment roles)
    {
        var heading = column.Heading;
        const Meaning Otherwise =
            Meaning.Product | Meaning.Order | Meaning.Amount | Meaning.End | Meaning.Alternative | Meaning.Stale;
        if (
            heading.Is(Meaning.Cost)
            && heading.Mentions(Meaning.Machine)
            && column.HoldsNames
            && heading.Last == Meaning.Machine
        )
            return Fit.Guess(3);
        bool mayName = column.HoldsNames || heading.Is(Meaning.Machine);
        if (
            !mayName
            || heading.Mentions(RoleRules.NoName | Otherwise)
            || heading.Side != Meaning.None
            || CountsMachines(column)
        )
            return Fit.None;
        var routes = Routes(roles);
        var fit = StationByHeading(column, routes);
        return fit.Plus(-1, when: heading.Mentions(Meaning.Name | Meaning.Note))
            .Plus(-2, when: heading.Mentions(Meaning.Group | Meaning.Property))
            .Plus(-8, when: column.IsConstantWithin(routes))
            .Plus(-3, when: 2 * column.Cells.Count(cell => cell.IsNothing) > roles.Table.Evidence.Count);
    }

    /// <summary>As "No. of machines" does.</summary>
    private static bool CountsMachines(ColumnProfile column) =>
        column.Kind == ValueKind.Numbers
        && column.Heading.Mentions(Meaning.Route | Meaning.Property | Meaning.Statistic);

    private static Fit StationByHeading(ColumnProfile column, RowGroups routes)
    {
        var heading = column.Heading;
        if (heading.Mentions(Meaning.Machine))
            return new Fit(heading.Is(Meaning.Machine) ? 15 : 13);
        if (heading.Mentions(Meaning.Place))
            return new Fit(10);
        if (column.Kind != ValueKind.Text || column.IsConstantWithin(routes))
            return Fit.None;

        // What is done stands in for where it is done, if nothing says where.
        bool hasOtherCandidate = column.Table.Columns.Exists(other =>
            other != column
            && other.Kind == ValueKind.Text
            && other.Heading.SaysNothing
            && !other.IsConstantWithin(routes)
        );
        if (heading.Mentions(Meaning.Step | Meaning.Route))
            return heading.Mentions(Meaning.Note) || hasOtherCandidate ? Fit.Guess(5) : new Fit(6);
        bool isVague = !heading.Mentions(~(Meaning.Filler | Meaning.Id | Meaning.Name));
        return isVague && column.Groups.Repeat ? Fit.Guess(4) : Fit.None;
    }
}
