using Srflp.Formats.Input.Charts;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Readings;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;
using Srflp.Formats.Input.Weighting;

namespace Srflp.Formats.Input.Lists;

/// <summary>A list of moves, or of a graph's edges: from, to and how much.</summary>
internal sealed class MoveList : ListReading
{
    /// <summary>From and To over the same names outweigh whatever else a table has.</summary>
    private const int PointsIfPlain = 100;

    /// <summary>An index, two ends and an amount.</summary>
    private const int MostPlainColumns = 4;

    private readonly ColumnProfile from;
    private readonly ColumnProfile to;

    private MoveList(Assignment roles)
        : base(roles)
    {
        from = roles[Role.From]!;
        to = roles[Role.To]!;
        bool shareNames = from.SharesValuesWith(to);
        bool areHeaded = !roles.IsGuess(Role.From) && !roles.IsGuess(Role.To);
        bool areSurelyHeaded = IsSurely(Role.From, Meaning.From) && IsSurely(Role.To, Meaning.To);
        if (areSurelyHeaded && !shareNames && from.Kind != to.Kind && roles.Use(Role.From)!.Fit != Fit.Told)
            Score.Limit(Certainty.Guessed, "one end holds numbers and the other words");
        else if (MayBeStretches() && roles.Use(Role.From)!.Fit != Fit.Told)
            GuessedFromValues("its numbers may be positions along the hall");
        else if (areSurelyHeaded)
            Score.Add(shareNames ? PointsIfPlain : 0);
        else if (!shareNames && roles.Options.Format is null)
            Score.Limit(areHeaded ? Certainty.Guessed : Certainty.Weak, "the two columns share no name");
        else if (!areHeaded && from.Kind == ValueKind.Numbers && !LooksLikeEdges() && roles.Options.Format is null)
            Score.Limit(Certainty.Weak, "they may as well be any other numbers");
        else if (!areHeaded)
            GuessedFromValues("no headings say From and To");
    }

    public override string Format => "moves";

    public override string Form => "list of moves";

    public override string Description => $"a {base.Description}";

    public override IEnumerable<ColumnProfile> NameColumns => [from, to];

    public override bool HasFlows => base.HasFlows && Roles.Table.Rows.Exists(row => from[row].Key != to[row].Key);

    public static IEnumerable<ListReading> Propose(Assignment roles)
    {
        var filled = roles.Fill(
            new RoleRule(Role.From, AsSource, IsRequired: true),
            new RoleRule(Role.To, AsDestination, IsRequired: true),
            RoleRules.Amount
        );
        return filled
            .Where(moves => !IsBannerOfChart(moves) && GoesAnywhere(moves))
            .Select(moves => new MoveList(moves));
    }

    public override bool IsCalled(string format) => format is "moves" or "edges";

    public override bool IsComplete(int row) => !from.HasNothingIn(row) && !to.HasNothingIn(row);

    protected override IEnumerable<Route> Routes(Amounts amounts, Draft draft)
    {
        string? source = null;
        foreach (int row in Records.Rows)
        {
            if (to.HasNothingIn(row))
                throw Sheet.Unexpected(row, to.Index, "the facility that the move goes to");

            // Pivot tables name a source once for all its moves.
            if (!from.HasNothingIn(row))
                source = from[row].Text;
            else if (source is null)
                throw Sheet.Unexpected(row, from.Index, "the facility that the move comes from");
            else
                draft.WarnOnce(Sheet, row, from.Index, "the source is empty, and is read as the one above");
            yield return new Route([source, to[row].Text], amounts.Moved(row));
        }
        if (!Roles.Table.HasHeadings || from.Title.Key == "source")
            MentionNamesJoined(draft);
        if (!WeightedFlows.ArePairs(draft.Options.Weights) && ListsEachPairBothWays())
        {
            draft.Warnings.Add(
                $"{Sheet.File}: every move is listed in both directions with the same amount, and the two add up; "
                    + "if they are one pair written twice, the cost is double"
            );
        }
    }

    private static Fit AsSource(ColumnProfile column, Assignment roles)
    {
        var fit = ByHeading(column, Meaning.From, Meaning.Start);
        if (fit.Points > 0 || !MayName(column) || column.Heading.Side == Meaning.To)
            return fit;
        var others = roles.Table.Columns.Where(other => other != column);
        if (column.Heading.Mentions(Meaning.Facility) && others.Any(other => Follows(other, column)))
            return new Fit(6);

        // By its values alone, a source is known by the destination that shares them.
        var next = roles.Table.Columns.Where(other => other.Index > column.Index && MayName(other));
        if (column.CountsRows && roles.Table.Columns.Count > 3)
            return Fit.None;
        if (column.Kind == ValueKind.Text && next.Any(column.SharesValuesWith))
            return Fit.Guess(4);

        // Else it is the first column that can be one, in a table that has little besides.
        if (
            roles.Table.Columns.Count(other => other.Heading.SaysAtMost(Meaning.Id | Meaning.Facility))
            > MostPlainColumns
        )
            return Fit.None;
        bool isFirst = roles.Table.Columns.Find(other => MayName(other) && !IsIndex(other)) == column;
        return isFirst ? Fit.Guess(column.Kind == ValueKind.Text ? 2 : 3) : Fit.None;
    }

    private static Fit AsDestination(ColumnProfile column, Assignment roles)
    {
        var source = roles[Role.From]!;
        var fit = ByHeading(column, Meaning.To, Meaning.End);
        if (fit.Points == 0 && MayName(column) && Follows(column, source))
            fit = new Fit(6);
        if (fit.Points > 0 && (!roles.IsGuess(Role.From) || column.SharesValuesWith(source)))
            return fit.Plus(5, when: column.SharesValuesWith(source)).Plus(-5, when: column.Kind != source.Kind);
        if (!MayName(column) || column.Kind != source.Kind || column.Heading.Side == Meaning.From)
            return Fit.None;
        bool isNext = column == source.Next;
        if (column.Kind == ValueKind.Text && column.SharesValuesWith(source))
            return Fit.Guess(isNext ? 8 : 7);
        return isNext ? Fit.Guess(2) : Fit.None;
    }

    private static Fit ByHeading(ColumnProfile column, Meaning side, Meaning weakerWord)
    {
        var heading = column.Heading;
        bool saysSide =
            heading.Side == side || (heading.First == side && heading.Is(side) && !heading.Mentions(Other(side)));
        bool isMeasure = heading.Mentions(RoleRules.NoName | Meaning.Amount | Meaning.Batch) || HoldsPositions(column);
        if (isMeasure || column.Kind == ValueKind.Dates || !(saysSide || heading.Is(weakerWord)))
            return Fit.None;
        if (!column.HoldsNames && !(saysSide && heading.Is(side)))
            return Fit.None;
        return new Fit(saysSide ? 12 : 7)
            .Plus(1, when: column.Kind == ValueKind.Text)
            .Plus(-1, when: heading.Mentions(Meaning.Note) || !heading.Is(side | weakerWord))
            .Plus(-2, when: heading.Mentions(Meaning.Step | Meaning.Place))
            .Plus(-6, when: heading.Mentions(Meaning.Group | Meaning.Property));
    }

    private static Meaning Other(Meaning side) => side == Meaning.From ? Meaning.To : Meaning.From;

    private static bool MayName(ColumnProfile column) =>
        column.HoldsNames
        && !column.Heading.Mentions(RoleRules.NoName | Meaning.Amount | Meaning.Note | Meaning.Period)
        && !IsIndex(column)
        && !HoldsPositions(column)
        && !column.Mostly(Marks.IsTick);

    /// <summary>As "From (m)" and "To (m)" do in a layout. Beside amounts, "From M/C" is a machine.</summary>
    private static bool HoldsPositions(ColumnProfile column) =>
        column is { Kind: ValueKind.Numbers, Heading: { Unit: not null, Side: not Meaning.None } }
        && !column.Table.Columns.Exists(other => other.Heading.Is(Meaning.Trips | Meaning.Quantity));

    private static bool IsIndex(ColumnProfile column) => column.IsUnheaded && column.CountsRows;

    /// <summary>As "Next machine" follows "Machine", and "Node 2" follows "Node 1" where there is no third.</summary>
    private static bool Follows(ColumnProfile column, ColumnProfile source)
    {
        if (column.Heading.Side == Meaning.To || column.Heading.Is(Meaning.End))
            return column.SharesValuesWith(source);
        bool isPair = (source.Title.Key, column.Title.Key) is ([.., '1'], [.., '2']) or ([.., 'a'], [.., 'b']);
        return isPair
            && source.Title.Key[..^1] == column.Title.Key[..^1]
            && column.Heading.Mentions(Meaning.Facility)
            && !column.Table.Columns.Exists(other =>
                other.Title.Key == $"{source.Title.Key[..^1]}3" || other.Heading.Is(Meaning.Product)
            );
    }

    /// <summary>Under a chart's banners From and To come its labels, with an empty corner.</summary>
    private static bool IsBannerOfChart(Assignment roles)
    {
        int below = roles.Table.Top + 1;
        return roles[Role.From]![below].IsBlank && !roles[Role.To]![below].IsBlank;
    }

    /// <summary>Two columns that are the same in every row only repeat each other.</summary>
    private static bool GoesAnywhere(Assignment roles) =>
        !roles.IsGuess(Role.From)
        || roles[Role.From]!.Cells.Zip(roles[Role.To]!.Cells).Any(move => move.First.Key != move.Second.Key);

    private bool IsSurely(Role role, Meaning side) => Roles.Use(role)!.Fit == Fit.Told || Roles[role]!.Heading.Is(side);

    /// <summary>
    /// A planner means one machine by Saw and SAW, but a program that writes a graph means two nodes.
    /// </summary>
    private void MentionNamesJoined(Draft draft)
    {
        var spellings = from.Cells.Concat(to.Cells).Where(cell => cell.IsText).DistinctBy(cell => cell.Text);
        var joined = spellings.GroupBy(cell => cell.Key).FirstOrDefault(name => name.Skip(1).Any());
        if (joined?.ToList() is [var first, var second, ..])
        {
            draft.Warnings.Add(
                $"{Sheet.File}: {Phrase.Quote(first.Text)} and {Phrase.Quote(second.Text)} are read as one facility; "
                    + "--format edges keeps them apart in a list with no headings"
            );
        }
    }

    /// <summary>As in a layout or in rules: a machine or a rule, where it begins and where it ends.</summary>
    private bool MayBeStretches()
    {
        static bool IsSubject(ColumnProfile column) =>
            column.Kind == ValueKind.Text && column.Heading.Is(Meaning.Machine | Meaning.Place | Meaning.Rule);
        return IsSurely(Role.From, Meaning.From)
            && from.Kind == ValueKind.Numbers
            && Roles[Role.Amount] is null
            && Roles.Ignored.Any(IsSubject)
            && from.Cells.Zip(to.Cells).All(ends => ends.First.Number.Roughly <= ends.Second.Number.Roughly);
    }

    /// <summary>Two columns of whole numbers, and at most an amount beside them, in rows of one length.</summary>
    private bool LooksLikeEdges()
    {
        var columns = Roles.Table.Columns.FindAll(column => !IsIndex(column) && column.Kind == ValueKind.Numbers);
        bool areWhole = from.Sample.Concat(to.Sample).All(cell => double.IsInteger(cell.Number.Roughly));
        bool areEven = columns.TrueForAll(column => column.Sample.Count == from.Sample.Count);
        int unexplained = columns.Count(column => column.Heading.SaysNothing);
        return areWhole && areEven && unexplained <= 3;
    }

    /// <summary>As a symmetric matrix is, once it is melted into a list.</summary>
    private bool ListsEachPairBothWays()
    {
        const int FewestMoves = 6;
        var moves = Roles
            .Table.Evidence.Select(row =>
                (From: this[row, Role.From].Key, To: this[row, Role.To].Key, this[row, Role.Amount].Key)
            )
            .Where(move => move.From != move.To && move.Key != "0")
            .ToHashSet();
        return moves.Count >= FewestMoves && moves.All(move => moves.Contains((move.To, move.From, move.Key)));
    }
}
