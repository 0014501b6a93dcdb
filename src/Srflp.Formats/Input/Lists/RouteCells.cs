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

    public override IEnumerable<string> Names(int row) => splitter.Split(routes[row].Text);

    protected override IEnumerable<Route> Routes(Amounts amounts, Draft draft)
    {
        if (splitter.IsInDoubt)
        {
            draft.Warnings.Add(
                $"{Sheet.File}: the routes are cut into stations at {Phrase.Quote(splitter.Marks[0])}; write > between "
                    + "stations to be sure"
            );
        }
        var visits = Records.Rows.SelectMany(row => Names(row).Select(name => new Visit(name, row, routes.Index)));
        Alternatives.CheckNames(Sheet, visits, draft);
        return Records.Rows.Select(row => RouteIn(row, amounts));
    }

    private static Fit AsRoutes(ColumnProfile column, Assignment roles)
    {
        if (column.Kind == ValueKind.Numbers || RouteSplitter.For(column.Sample) is not { } splitter)
            return Fit.None;
        var heading = column.Heading;
        bool isOfOtherThings = heading.Mentions(Meaning.Id | Meaning.Note | (RoleRules.NoName & ~Meaning.Trips));
        bool isHeaded = heading.Mentions(Meaning.Route) && !isOfOtherThings;
        bool isSecondChoice = heading.Mentions(Meaning.Stale | Meaning.Alternative);
        if (splitter.IsArrows)
            return (isHeaded ? new Fit(12) : Fit.Guess(8)).Plus(-2, when: isSecondChoice);
        if (splitter.CutsCodes(column.Sample) || IsOneOperationARow(column, roles, splitter) || Spills(column))
            return Fit.None;

        // Routes show by the same few stations, again and again. Names with blanks or hyphens in them do not.
        bool recur = splitter.StationsRecur(column.Sample);
        if (splitter.MayBeInNames && roles.Table.Columns.Exists(other => other != column && ListsStations(other)))
            return isHeaded ? Fit.Guess(1) : Fit.None;
        if (isHeaded)
            return new Fit(10, IsGuess: splitter.MayBeInNames && !recur).Plus(-2, when: isSecondChoice);
        bool areLong = column.Sample.Sum(cell => splitter.Split(cell.Key).Count()) > 2 * column.Sample.Count;
        bool mayBeRoutes =
            column.Kind == ValueKind.Text && splitter.Marks[0] != " " && !heading.Mentions(Meaning.Product);
        return mayBeRoutes && !isOfOtherThings && areLong && recur ? Fit.Guess(3) : Fit.None;
    }

    /// <summary>Beside such a column, hyphens and blanks are more likely parts of the routes' own names.</summary>
    private static bool ListsStations(ColumnProfile column) =>
        column.Kind == ValueKind.Text
        && !column.Heading.Mentions(
            Meaning.Note | Meaning.Product | Meaning.Stale | Meaning.Alternative | RoleRules.NoName
        )
        && RouteSplitter.For(column.Sample) is { MayBeInNames: false } splitter
        && splitter.StationsRecur(column.Sample);

    /// <summary>Then "Paint booth" and "CNC-1" name a station, and "Hinge standard" a routing.</summary>
    private static bool IsOneOperationARow(ColumnProfile column, Assignment roles, RouteSplitter splitter)
    {
        bool hasSteps = roles.Table.Columns.Exists(other => other.Heading.Is(Meaning.Step) && other.HoldsWholeNumbers);
        if (roles[Role.Product] is { } products)
            return products.Groups.MostlyRepeat && (splitter.MayBeInNames || hasSteps);
        return column.Groups.MostlyRepeat && hasSteps;
    }

    /// <summary>Whether most routes go on in the next column, so that this one has only their first stations.</summary>
    private static bool Spills(ColumnProfile column) =>
        column.Next is { IsUnheaded: true } next && 2 * next.Sample.Count > column.Sample.Count;
}
