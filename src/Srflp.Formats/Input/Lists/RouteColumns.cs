using Srflp.Formats.Input.Charts;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Readings;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Lists;

/// <summary>Routings with a product to a row, and a column for each of its steps.</summary>
internal sealed class RouteColumns : ListReading
{
    /// <summary>The most columns of steps that may be headed by bare numbers.</summary>
    public const int MostNumberedSteps = 200;

    private const int FormPoints = 45;

    private readonly List<ColumnProfile> steps;

    private RouteColumns(Assignment roles)
        : base(roles)
    {
        steps = [.. roles.Uses.Where(use => use.Role == Role.Route).Select(use => use.Column)];
        bool hasHeadedCompany = roles.Uses.Any(use => use.Role != Role.Route && !use.Fit.IsGuess);
        bool isTold = roles.Use(Role.Route)!.Fit == Fit.Told;
        Score.Add(FormPoints);
        if (roles.IsGuess(Role.Route) || !(hasHeadedCompany || isTold))
            GuessedFromValues("no headings say Product, Volume and Step 1, Step 2");
    }

    public override IEnumerable<ColumnProfile> NameColumns => steps;

    public static IEnumerable<ListReading> Propose(Assignment roles)
    {
        foreach (var (columns, fit) in Candidates(roles))
        {
            var withSteps = columns.Aggregate(roles, (filled, column) => filled.With(Role.Route, column, fit));
            foreach (var routings in withSteps.Fill(RoleRules.Product, RoleRules.Amount))
            {
                if (fit == Fit.Told || (!IsOneOperationARow(routings) && HasReasonForNumbers(routings)))
                    yield return new RouteColumns(routings);
            }
        }
    }

    /// <summary>Arrows between the stations may have cells of their own.</summary>
    public override IEnumerable<string> Names(int row) => base.Names(row).Where(name => !RouteSplitter.IsArrow(name));

    /// <summary>A second row of headings, which numbers the steps, is none.</summary>
    public override bool IsRecord(int row)
    {
        bool lacksProduct = Roles[Role.Product] is not null && this[row, Role.Product].IsBlank && !HasAmount(row);
        bool numbersSteps =
            row == Roles.Table.Rows[0] && lacksProduct && Names(row).All(name => name.Any(char.IsDigit));
        return base.IsRecord(row) && !numbersSteps;
    }

    protected override IEnumerable<Route> Routes(Amounts amounts, Draft draft)
    {
        // Past numbered headings, a cell may as well be a remark.
        if (!steps[1].Title.IsBlank && steps.Find(step => step.Title.IsBlank) is { } unheaded)
        {
            foreach (int row in Records.Rows.Where(row => !unheaded[row].IsNothing).Take(1))
            {
                draft.Doubts.Add(
                    $"{Sheet.Place(row, unheaded.Index)}: {Phrase.Quote(unheaded[row].Text)} has no "
                        + "heading above it, and is read as a station; --range sets the cells"
                );
            }
        }
        Alternatives.CheckNames(Sheet, Visits(), draft);
        return Records.Rows.Select(row => RouteIn(row, amounts));
    }

    /// <summary>The sets of columns that may be the steps, each in the order of the route.</summary>
    private static IEnumerable<(List<ColumnProfile> Columns, Fit Fit)> Candidates(Assignment roles)
    {
        var table = roles.Table;
        if (roles.Options.Choices[Role.Route] is { } named)
            return Named(table, named) is { Count: >= 2 } told ? [(told, Fit.Told)] : [];
        var headed = WithNumberedHeadings(table).Concat(UnderOneHeading(table)).ToList();
        var all = headed.Count > 0 ? headed : [(WithSharedNames(roles), Fit.Guess(2))];
        return all.Where(set => set.Item1.Count(column => column.Kind != ValueKind.Empty) >= 2);
    }

    /// <summary>C:F, C+E+G, or one heading with the unheaded columns after it.</summary>
    private static List<ColumnProfile> Named(RecordTable table, string text)
    {
        if (table.Called(text) is { } first)
            return RouteSplitter.For(first.Sample)?.IsArrows == true ? [] : [first, .. Unheaded(first)];
        string[] names = text.Split([':', '+'], StringSplitOptions.TrimEntries);
        var columns = names.Select(table.Called).OfType<ColumnProfile>().ToList();
        if (columns.Count < names.Length)
            return [];
        if (!text.Contains(':'))
            return columns;
        return table.Columns.FindAll(column => column.Index >= columns[0].Index && column.Index <= columns[^1].Index);
    }

    /// <summary>Headings that differ only by a number, such as Op 1 and Op 2.</summary>
    private static IEnumerable<(List<ColumnProfile>, Fit)> WithNumberedHeadings(RecordTable table)
    {
        foreach (var set in table.Columns.Where(column => !column.Title.IsBlank).GroupBy(Stem))
        {
            if (set.Count() < 2 || set.FirstOrDefault(column => column.Kind != ValueKind.Empty) is not { } first)
                continue;
            var fit = FitOfNumbered(first);
            bool shareNames = set.Any(column => set.Any(other => other != column && other.SharesValuesWith(column)));

            // Two columns with unknown headings are more likely moves.
            if (fit.Points > 0 && (!fit.IsGuess || (shareNames && set.Count() > 2)))
                yield return ([.. set.OrderBy(NumberIn), .. Unheaded(set.Last())], fit);
        }
    }

    private static Fit FitOfNumbered(ColumnProfile first)
    {
        var heading = first.Heading;
        const Meaning Otherwise = RoleRules.NoName | Meaning.Property | Meaning.Amount | Meaning.Note | Meaning.Product;
        if (!first.HoldsNames || heading.Mentions(Otherwise))
            return Fit.None;
        bool isStep = heading.Mentions(Meaning.Step | Meaning.Route) || Stem(first) is "" or "nth";
        if (first.Kind == ValueKind.Numbers)
            return isStep ? new Fit(3) : Fit.None;
        if (heading.Mentions(Meaning.Facility))
            return new Fit(10);
        return isStep ? new Fit(8) : Fit.Guess(4);
    }

    /// <summary>One heading such as Route, over the first of the stations.</summary>
    private static IEnumerable<(List<ColumnProfile>, Fit)> UnderOneHeading(RecordTable table)
    {
        foreach (
            var first in table.Columns.Where(column => column.Heading.Mentions(Meaning.Route) && column.HoldsNames)
        )
        {
            var rest = Unheaded(first);
            bool mostGoOn = rest.Count > 0 && 2 * rest[0].Sample.Count > first.Sample.Count;
            if (mostGoOn && !first.Heading.Mentions(Meaning.Id) && RouteSplitter.For(first.Sample)?.IsArrows != true)
                yield return ([first, .. rest], new Fit(8));
        }
    }

    /// <summary>The longest run of three or more columns of words that share names.</summary>
    private static List<ColumnProfile> WithSharedNames(Assignment roles)
    {
        List<List<ColumnProfile>> runs =
        [
            [],
        ];
        foreach (var column in roles.Table.Columns)
        {
            const Meaning Otherwise = RoleRules.NoName | Meaning.Note | Meaning.Product | Meaning.From | Meaning.To;
            if (column.Kind == ValueKind.Text && !column.Heading.Mentions(Otherwise) && !column.Mostly(Marks.IsTick))
                runs[^1].Add(column);
            else
                runs.Add([]);
        }
        var run = runs.MaxBy(columns => columns.Count)!;
        bool IsApart(ColumnProfile column) => !run.Exists(other => other != column && other.SharesValuesWith(column));

        // The products' own names come first, each once.
        while (run.Count > 0 && IsApart(run[0]) && run[0].Keys.Count == run[0].Sample.Count)
            run.RemoveAt(0);
        bool areRatings = run.Count > 2 && run.Skip(2).All(column => column.HoldsRatings(roles.Options.Closeness));
        int fewest = roles.Options.Format == "routings" ? 2 : 3;
        bool endsInLabel = run.Count == 3 && IsApart(run[2]) && run[2].Sample.Count == run[0].Sample.Count;
        return run.Count < fewest || run.TrueForAll(IsApart) || areRatings || endsInLabel ? [] : run;
    }

    private static bool IsOneOperationARow(Assignment roles) =>
        roles[Role.Product] is { Groups.MostlyRepeat: true }
        && roles.Ignored.Any(column =>
            column.Heading.Is(Meaning.Step) && column.HoldsWholeNumbers && !column.Title.Text.Any(char.IsDigit)
        );

    /// <summary>
    /// Numbers or single letters under numbered headings are more often a matrix, unless there are volumes.
    /// </summary>
    private static bool HasReasonForNumbers(Assignment roles)
    {
        var first = roles.Uses.First(use => use.Role == Role.Route && use.Column.Kind != ValueKind.Empty).Column;
        bool areWords = first.Kind != ValueKind.Numbers && !first.HoldsRatings(roles.Options.Closeness);
        bool hasVolumes = roles[Role.Amount] is not null && !roles.IsGuess(Role.Amount);
        return areWords || (hasVolumes && (roles[Role.Product] is not null || first.Title.IsText));
    }

    /// <summary>A heading without its number. 1st, 2nd and 3rd have the same, though their letters differ.</summary>
    private static string Stem(ColumnProfile column)
    {
        string letters = string.Concat(column.Title.Key.Where(char.IsLetter));
        bool isOrdinal =
            char.IsAsciiDigit(column.Title.Key[0])
            && letters is ['s', 't', ..] or ['n' or 'r', 'd', ..] or ['t', 'h', ..];
        return isOrdinal ? "nth" + letters[2..] : letters;
    }

    private static int NumberIn(ColumnProfile column) =>
        int.TryParse(string.Concat(column.Title.Key.Where(char.IsAsciiDigit)), out int number) ? number : 0;

    /// <summary>The columns after one that have values and no heading.</summary>
    private static List<ColumnProfile> Unheaded(ColumnProfile column)
    {
        List<ColumnProfile> columns = [];
        for (var next = column.Next; next is { IsUnheaded: true, Kind: not ValueKind.Empty }; next = next.Next)
            columns.Add(next);
        return columns;
    }
}
