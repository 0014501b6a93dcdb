using Srflp.Halls;
using Srflp.Proofs.Hall;
using Srflp.Runtime;
using Srflp.Search.Ruled;

namespace Srflp.Solving.Hall;

/// <summary>
/// Searches under all budgets of moves from 0 up, in turns. Whatever layout one budget's search passes counts for every
/// budget that it fits, and each turn begins from the best layouts of the budgets beside it.
/// </summary>
internal sealed class BudgetSearch
{
    // A turn, as a share of the default stop of a run of its own. It is longer for a larger budget, up to a point.
    private const double TurnSharePerMove = 0.003;
    private const int MovesOfLongestTurn = 10;

    private readonly Instance instance;
    private readonly Layout start;

    // By budget. Halls and searches are made when they are needed, since a time limit may leave most without a turn.
    private readonly RunContext<Spot>[] runs;
    private readonly Incumbent<Spot>[] incumbents;
    private readonly HallProblem?[] halls;
    private readonly RuledSearch?[] searches;
    private readonly Dictionary<(Incumbent<Spot> Holder, long TwiceCost), Layout> layouts = [];

    /// <param name="instance">The instance.</param>
    /// <param name="requests">By budget. No other rule differs, so their costs have the same units.</param>
    /// <param name="start">Today's layout.</param>
    public BudgetSearch(Instance instance, Request[] requests, Layout start)
    {
        this.instance = instance;
        this.start = start;
        halls = new HallProblem?[requests.Length];
        searches = new RuledSearch?[requests.Length];
        var first = HallProblem.Of(instance, requests[0].Options.Constraints, start);
        runs = [.. requests.Select(request => new RunContext<Spot>(request, first.Count, first.Units.Scale, default))];
        incumbents = Array.ConvertAll(runs, run => run.Incumbent);
    }

    /// <inheritdoc cref="HallProofs.IsQuick"/>
    public bool IsProofQuick(int moves, double seconds) => HallProofs.IsQuick(HallFor(moves), seconds);

    /// <summary>The best layout within a budget so far.</summary>
    public Layout? BestFor(int moves)
    {
        if (HolderFor(moves) is not { } holder)
            return null;
        if (!layouts.TryGetValue((holder, holder.TwiceCost), out Layout? layout))
            layout = layouts[(holder, holder.TwiceCost)] = HallFor(0).ToLayout(holder.Layout);
        return layout;
    }

    /// <summary>Takes a layout that obeys the rules with so many moves.</summary>
    public void Add(Layout layout, int moves)
    {
        if (moves >= runs.Length)
            return;
        long twiceCost = runs[moves].Scale.TwiceCostAtMost(layout.Cost);
        incumbents[moves].Offer(HallFor(0).SpotsOf(layout), twiceCost, JobNumber.BeforeAll);
    }

    /// <summary>Gives a turn to each of some budgets. Returns false if the user's limits allowed none.</summary>
    /// <param name="budgets">In the order of their turns.</param>
    /// <param name="mostSeconds">The counted work of all these turns together.</param>
    public bool TakeTurns(int[] budgets, double mostSeconds)
    {
        bool hasSearched = false;
        foreach (int moves in budgets)
        {
            Limits limits = runs[moves].Limits;
            if (limits.IsOutOfIterations || !limits.MayGoOn())
                continue;
            TakeTurn(moves, mostSeconds / budgets.Length);
            hasSearched = true;
        }
        return hasSearched;
    }

    private HallProblem HallFor(int moves) =>
        halls[moves] ??= HallProblem.Of(instance, runs[moves].Options.Constraints, start);

    private Incumbent<Spot>? HolderFor(int moves) =>
        incumbents.Take(moves + 1).Where(found => found.Exists).MinBy(found => found.TwiceCost);

    private void TakeTurn(int moves, double mostSeconds)
    {
        RuledSearch search = searches[moves] ??= new(runs[moves], HallFor(moves), incumbents);
        for (int near = Math.Max(0, moves - 1); near <= Math.Min(moves + 1, runs.Length - 1); near++)
        {
            if (near != moves && HolderFor(near) is { } holder)
                search.Adopt([.. holder.Layout]);
        }
        double share = TurnSharePerMove * Math.Min(moves + start.Absent.Count, MovesOfLongestTurn);
        search.ContinueFor(Math.Min(share * search.DefaultSeconds, mostSeconds));
    }
}
