using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Lists;

/// <summary>How columns are judged in a table with one operation a row: which tell its routes apart.</summary>
internal static class OperationRules
{
    private const Meaning NoOrder = RoleRules.NoName | Meaning.Step | Meaning.Group | Meaning.Note | Meaning.Machine;

    /// <summary>In the order in which they are filled, since each is judged by those before it.</summary>
    public static RoleRule[] All { get; } =
    [
        new(Role.Product, AsProduct),
        new(Role.Order, AsOrder),
        new(Role.Step, StepRules.Judge),
        new(Role.Station, StationRules.Judge, IsRequired: true),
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

    private static Fit AsProduct(ColumnProfile column, Assignment roles)
    {
        var fit = RoleRules.AsProduct(column);
        if (fit.Points > 0)
        {
            // Under a raw material or a family, the steps of several products fall together.
            bool mixesRoutes = HasEachStepOnce(roles.Table, column.Groups) == false;
            return column.Groups.Repeat ? fit.Plus(-5, when: mixesRoutes) : Fit.None;
        }
        bool isOtherHeaded = roles.Table.Columns.Exists(other =>
            RoleRules.AsProduct(other).Points > 0 || IsOrder(other)
        );
        if (isOtherHeaded || !column.HoldsNames || !column.Groups.MostlyRepeat)
            return Fit.None;

        // Routings may be known by a number of their own, and by no product.
        var heading = column.Heading;
        bool groupsSteps =
            HasEachStepOnce(column.Table, column.Groups) == true || (column.Keys.Count > 1 && ComesInRuns(column));
        if (heading.Mentions(Meaning.Route) && !heading.Mentions(Meaning.Step | RoleRules.NoName))
            return groupsSteps || heading.Mentions(Meaning.Id) ? new Fit(5) : Fit.None;
        bool isVague = heading.SaysAtMost(Meaning.Id | Meaning.Name);
        return isVague && column.Keys.Count > 1 && groupsSteps ? Fit.Guess(2) : Fit.None;
    }

    /// <summary>Whether no group has a step twice, or null if no column is headed as steps.</summary>
    private static bool? HasEachStepOnce(RecordTable table, RowGroups groups)
    {
        var steps = table.Columns.FindAll(column => column.Heading.Is(Meaning.Step) && column.HoldsWholeNumbers);

        // Beside true steps, the numbers of standard tasks may well differ throughout.
        if (steps.Exists(step => StepRules.BeginsAlike(step, groups)))
            steps.RemoveAll(step => !StepRules.BeginsAlike(step, groups));
        return steps.Count == 0 ? null : steps.Exists(step => step.IsUniqueWithin(groups));
    }

    /// <summary>Whether the rows of each value stand together.</summary>
    private static bool ComesInRuns(ColumnProfile column)
    {
        var groups = column.Groups;
        int changes = Enumerable
            .Range(0, column.Table.Evidence.Count)
            .Skip(1)
            .Count(row => groups[row] != groups[row - 1]);
        return changes < groups.Count;
    }

    private static bool IsOrder(ColumnProfile column)
    {
        // A lot that has a name, and not a size, travels as an order does.
        var heading = column.Heading;
        bool namesLots = heading.Is(Meaning.Batch) && (column.Kind == ValueKind.Text || heading.Mentions(Meaning.Id));
        bool isHeaded = (heading.Mentions(Meaning.Order) || namesLots) && !heading.Mentions(NoOrder);
        return isHeaded && !RoleRules.Measures(heading) && column.HoldsNames && column.Groups.Repeat;
    }

    private static bool IsVolume(ColumnProfile column) =>
        column.Kind == ValueKind.Numbers && RoleRules.Measures(column.Heading);

    private static Fit AsOrder(ColumnProfile column, Assignment roles)
    {
        var product = roles[Role.Product];
        var routes = product?.Groups.SplitBy(column.Groups) ?? column.Groups;
        bool splitsProducts = routes.Count > product?.Groups.Count;
        bool? wereWhole = product is null ? null : HasEachStepOnce(roles.Table, product.Groups);

        // "Order" may as well head the order of the steps, and a whole route must not be cut by its order lines.
        if (!routes.Repeat || (splitsProducts && wereWhole == true))
            return Fit.None;
        if (IsOrder(column))
            return new Fit(8).Plus(1, when: splitsProducts).Plus(-1, when: !column.Heading.Is(Meaning.Order));

        // An order has one product, where the versions of routes are numbered alike for all.
        bool mendsRoutes = wereWhole == false && HasEachStepOnce(roles.Table, routes) == true && routes.MostlyRepeat;
        bool mayBeOrders = column.HoldsNames && !column.Heading.Mentions(NoOrder | Meaning.Route | Meaning.Alternative);
        return mendsRoutes && mayBeOrders && !IsVolume(column) && product!.IsConstantWithin(column.Groups)
            ? Fit.Guess(4)
            : Fit.None;
    }
}
