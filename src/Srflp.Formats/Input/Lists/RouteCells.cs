using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Readings;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Lists;

/// <summary>Routings with each whole route in one cell.</summary>
internal sealed class RouteCells : ListReading
{
    private const int FormPoints = 40;

    private readonly ColumnProfile routes;
    private readonly RouteSplitter splitter;

    private RouteCells(Assignment roles, RouteSplitter splitter)
        : base(roles)
    {
        routes = roles[Role.Route]!;
        this.splitter = splitter;
        Score.Add(FormPoints);
        bool isHeaded = !roles.IsGuess(Role.Route);
        bool hasHeadedCompany = roles.Uses.Any(use => use.Role != Role.Route && !use.Fit.IsGuess);
        if (!isHeaded && !(splitter.IsArrows && hasHeadedCompany))
            GuessedFromValues("no heading says Route");
    }

    public override IEnumerable<ColumnProfile> NameColumns => [routes];

    public static IEnumerable<ListReading> Propose(Assignment roles)
    {
        var filled = roles.Fill(
            RoleRules.Product,
            new RoleRule(Role.Route, AsRoutes, IsRequired: true),
            RoleRules.Amount
        );
        foreach (var routings in filled)
        {
            if (RouteSplitter.For(routings[Role.Route]!.Sample) is { } splitter)
                yield return new RouteCells(routings, splitter);
        }
    }

    public override IEnumerable<string> Names(int row) => splitter.Split(Sheet[row, routes.Index].Text);

    protected override IEnumerable<Route> Routes(Amounts amounts, Draft draft)
    {
        if (splitter.IsInDoubt)
        {
            draft.Warnings.Add(
                $"{Sheet.File}: the routes are cut into stations at {Phrase.Quote(splitter.Marks[0])}; write > between "
                    + "stations to be sure"
            );
        }
        var all = Records.Rows.ConvertAll(row => new Route(
            [.. Names(row)],
            amounts.Of(row),
            this[row, Role.Product].Text
        ));
        var visits = all.Zip(Records.Rows)
            .SelectMany(route => route.First.Stations.Select(name => (name, route.Second, routes.Index)));
        Alternatives.CheckNames(Sheet, visits, draft);
        return all;
    }

    private static Fit AsRoutes(ColumnProfile column, Assignment roles)
    {
        var heading = column.Heading;
        if (column.Kind == ValueKind.Numbers || RouteSplitter.For(column.Sample) is not { } splitter)
            return Fit.None;
        bool isHeaded =
            heading.Mentions(Meaning.Route) && !heading.Mentions(Meaning.Id | Meaning.Note | RoleRules.NoName);
        if (splitter.IsArrows)
            return (isHeaded ? new Fit(12) : Fit.Guess(8)).Plus(
                -2,
                when: heading.Mentions(Meaning.Stale | Meaning.Alternative)
            );
        if (splitter.CutsCodes(column.Sample) || IsOneOperationARow(roles, splitter) || Spills(column))
            return Fit.None;
        if (isHeaded)
            return new Fit(10).Plus(-2, when: heading.Mentions(Meaning.Stale | Meaning.Alternative));

        // With no heading to say so, routes show by the same few stations, again and again.
        string[] stations = [.. column.Sample.SelectMany(cell => splitter.Split(cell.Key))];
        bool areLong = stations.Length > 2 * column.Sample.Count;
        bool recur = 3 * stations.Distinct().Count() <= 2 * stations.Length;
        bool mayBeRoutes =
            column.Kind == ValueKind.Text
            && splitter.Marks[0] != " "
            && !heading.Mentions(Meaning.Note | Meaning.Id | Meaning.Product);
        return mayBeRoutes && areLong && recur ? Fit.Guess(3) : Fit.None;
    }

    /// <summary>Then "Paint booth" and "CNC-1" are names, and not routes.</summary>
    private static bool IsOneOperationARow(Assignment roles, RouteSplitter splitter)
    {
        bool hasSteps = roles.Table.Columns.Exists(column =>
            column.Heading.Is(Meaning.Step) && column.HoldsWholeNumbers
        );
        return roles[Role.Product] is { Groups.MostlyRepeat: true } && (splitter.MayBeInNames || hasSteps);
    }

    /// <summary>Whether most routes go on in the next column, so that this one has only their first stations.</summary>
    private static bool Spills(ColumnProfile column) =>
        column.Next is { IsUnheaded: true } next && 2 * next.Sample.Count > column.Sample.Count;
}
