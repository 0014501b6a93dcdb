using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Readings;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Lists;

/// <summary>
/// Routings with one operation a row, as planning systems export them. The rows may come in any order.
/// </summary>
internal sealed class OperationRows : ListReading
{
    private const int FormPoints = 10;

    private readonly ColumnProfile station;

    private OperationRows(Assignment roles)
        : base(roles)
    {
        station = roles[Role.Station]!;
        Score.Add(FormPoints);
        bool isKeyHeaded = IsHeaded(Role.Product) || IsHeaded(Role.Order);
        bool isStationHeaded = IsHeaded(Role.Station);
        bool hasMore = IsHeaded(Role.Step) || IsHeaded(Role.Amount);
        if (!isKeyHeaded && !isStationHeaded)
            Score.Limit(Certainty.Weak, "no heading says Product or Machine");
        else if (!isKeyHeaded || !isStationHeaded)
            Score.Limit(
                hasMore ? Certainty.Guessed : Certainty.Weak,
                $"no heading says {(isKeyHeaded ? "Machine" : "Product")}"
            );
    }

    public override bool IsSketchy => base.IsSketchy || (Roles[Role.Step] is null && Roles[Role.Amount] is null);

    public override IEnumerable<ColumnProfile> NameColumns => [station];

    public static IEnumerable<ListReading> Propose(Assignment roles) =>
        roles.Fill(OperationRules.All).Where(HoldsRoutes).Select(routings => new OperationRows(routings));

    public override bool IsComplete(int row) => !this[row, Role.Station].IsNothing;

    /// <summary>A product and its volume may have a row to themselves, above its operations.</summary>
    public override bool IsRecord(int row)
    {
        bool namesRoute = !this[row, Role.Product].IsNothing || !this[row, Role.Order].IsNothing;
        bool hasStep = StepRules.NumberOf(this[row, Role.Step]) is not null;
        if (!IsComplete(row))
            return namesRoute || hasStep;
        return namesRoute || hasStep || HasAmount(row) || (Roles[Role.Step] is null && station.Index > Area.Left);
    }

    protected override IEnumerable<Route> Routes(Amounts amounts, Draft draft)
    {
        MentionGuesses(draft);
        MentionProductsSpelledTwoWays(draft);
        Alternatives.CheckColumns(this, draft);
        Alternatives.CheckNames(Sheet, Visits(), draft);
        var dates = Roles[Role.Step] is { } step ? new DateColumn(Sheet, step.Index, Records.Rows, draft) : null;
        foreach (var rows in RowsByRoute())
        {
            int head = rows.Find(row => !this[row, Role.Product].IsNothing) is > 0 and int named ? named : rows[0];
            var operations = InOrder(rows, dates, draft);
            if (operations.Count == 0)
                continue;
            foreach (var route in RoutesOf(head, rows, operations, amounts, draft))
                yield return route;
        }
    }

    private static bool HoldsRoutes(Assignment roles)
    {
        bool isTold = roles.Options.Choices.Settles(Role.Product);
        if (roles[Role.Product] is null && roles[Role.Order] is null && !isTold)
            return false;
        var station = roles[Role.Station]!;
        bool hasRoutesInCells = RouteSplitter.For(station.Sample)?.IsArrows == true;
        return !hasRoutesInCells && !station.IsConstantWithin(OperationRules.Routes(roles));
    }

    private bool IsHeaded(Role role) => Roles[role] is not null && !Roles.IsGuess(role);

    private void MentionGuesses(Draft draft)
    {
        if (Roles[Role.Step] is not { } step)
        {
            if (!draft.Options.Choices.IsNone(Role.Step))
            {
                draft.Warnings.Add(
                    $"{Sheet.File}: no column numbers the steps, so each route is read in the order of its rows; "
                        + $"{ColumnChoices.Flag(Role.Step, null)} confirms it"
                );
            }
        }
        else if (Roles.IsGuess(Role.Step) && Score.Certainty == Certainty.Marked)
        {
            draft.Warnings.Add(
                $"{Sheet.Place(Area.Top, step.Index)}: no heading says Step, so {step.Name} gives the order of the "
                    + $"operations; {ColumnChoices.Flag(Role.Step, step.NameInFlag)} confirms it, and "
                    + $"{ColumnChoices.Flag(Role.Step, null)} takes that of the rows"
            );
        }
        if (Roles[Role.Order] is { } orders && Roles.IsGuess(Role.Order))
        {
            draft.Warnings.Add(
                $"{Sheet.Place(Area.Top, orders.Index)}: {orders.Name} is read as work orders, whose volumes add up; "
                    + $"{ColumnChoices.Flag(Role.Order, orders.NameInFlag)} confirms it, and if it tells alternative "
                    + "routes apart, keep one for each product"
            );
        }
        bool hasSeveralOrders = OperationRules.Routes(Roles).Count > Roles[Role.Product]?.Groups.Count;
        if (hasSeveralOrders && Roles[Role.Amount] is var amounts && IsVolumeOfProduct(amounts, draft))
        {
            draft.Warnings.Add(
                $"{Sheet.File}: a product has several orders, and its volume counts once for each; keep one order for "
                    + "each product if the volume is that of all together"
            );
        }
    }

    /// <summary>A stray full stop would cut a route in two, and lose the move between the halves.</summary>
    private void MentionProductsSpelledTwoWays(Draft draft)
    {
        HashSet<string> seen = [];
        foreach (int row in Records.Rows.DistinctBy(row => this[row, Role.Product].Key))
        {
            string bare = this[row, Role.Product].Key.Trim(' ', '.', ',', ';', ':', '*');
            if (bare.Length > 0 && !seen.Add(bare))
            {
                const string Warning = "this is read as a product of its own; if it is not, spell it like the other";
                draft.WarnOnce(Sheet, row, Roles[Role.Product]!.Index, Warning);
            }
        }
    }

    /// <summary>A yearly demand belongs to the product, and so does a volume that stands in another table.</summary>
    private bool IsVolumeOfProduct(ColumnProfile? amounts, Draft draft) =>
        amounts is null
            ? draft.Place?.Contains("volumes", StringComparison.Ordinal) == true
            : amounts.Heading.Mentions(Meaning.Period) && amounts.IsConstantWithin(Roles[Role.Product]!.Groups);

    /// <summary>The rows of each route. A product or an order may be named on its first row only.</summary>
    private List<List<int>> RowsByRoute()
    {
        OrderedDictionary<(string Product, string Order), List<int>> routes = [];
        string product = "";
        string order = "";
        foreach (int row in Records.Rows)
        {
            if (this[row, Role.Product] is { IsNothing: false } productCell)
                product = productCell.Key;
            if (this[row, Role.Order] is { IsNothing: false } orderCell)
                order = orderCell.Key;
            routes.TryAdd((product, order), []);
            routes[(product, order)].Add(row);
        }
        return [.. routes.Values];
    }

    /// <summary>The rows that have a station, in the order of their steps.</summary>
    private List<int> InOrder(List<int> rows, DateColumn? dates, Draft draft)
    {
        foreach (int row in rows.Where(row => !IsComplete(row) && (row != rows[0] || !this[row, Role.Step].IsNothing)))
            draft.WarnOnce(Sheet, row, station.Index, "this operation has no station, and is passed over");
        var operations = rows.FindAll(IsComplete);
        if (Roles[Role.Step] is not { } step)
            return operations;
        dates!.WarnIfGuessOrders(operations);
        Dictionary<double, int> rowOfStep = [];
        foreach (int row in operations)
        {
            double number = dates[row]?.Ticks
                ?? StepRules.NumberOf(step[row])
                ?? throw Sheet.Unexpected(row, step.Index, "the number of an operation");
            if (!rowOfStep.TryAdd(number, row))
                throw Alternatives.StepComesTwice(this, rowOfStep[number], row);
        }
        return [.. rowOfStep.OrderBy(entry => entry.Key).Select(entry => entry.Value)];
    }

    /// <summary>One route, or one for each move where scrap or repacking changes the amount along the way.</summary>
    private IEnumerable<Route> RoutesOf(int head, List<int> rows, List<int> operations, Amounts amounts, Draft draft)
    {
        string product = this[head, Role.Product].Text;
        string[] stations = [.. operations.Select(row => this[row, Role.Station].Text)];
        List<int> Stating(Role role) =>
            [.. rows.Except(operations).Concat(operations).Where(row => !this[row, role].IsBlank)];
        var volumes = Stating(Role.Amount);
        var sizes = Stating(Role.PerLoad);
        int volumeRow = volumes.FirstOrDefault(head);
        int sizeRow = sizes.FirstOrDefault(head);
        bool volumeChanges = volumes.Select(amounts.Of).Distinct().Count() > 1;
        bool sizeChanges = sizes.DistinctBy(row => this[row, Role.PerLoad].Key).Count() > 1;
        if (!volumeChanges && !sizeChanges)
        {
            yield return new Route(stations, amounts.InLoads(amounts.Of(volumeRow), sizeRow), product);
            yield break;
        }
        if (volumeChanges)
        {
            const string Warning =
                "the volume changes along the route, so each move takes that of the operation that it leaves";
            draft.WarnOnce(Sheet, volumeRow, Roles[Role.Amount]!.Index, Warning);
        }
        for (int leg = 1; leg < operations.Count; leg++)
        {
            int left = operations[leg - 1];
            if (!this[left, Role.Amount].IsBlank)
                volumeRow = left;
            if (!this[left, Role.PerLoad].IsBlank)
                sizeRow = left;
            double amount = amounts.InLoads(amounts.Of(volumeRow), sizeRow);
            yield return new Route([stations[leg - 1], stations[leg]], amount, product);
        }
    }
}
