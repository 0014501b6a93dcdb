using Srflp.Halls;
using Srflp.Proofs.Aisle;
using Srflp.Proofs.Certificates;
using Srflp.Runtime;
using Srflp.Search;
using Srflp.Solving.Row;

namespace Srflp.Solving.Hall;

/// <summary>
/// Runs on the same instance on a simpler floor. Their layouts guide the search. If no flow is negative, their lower
/// bounds carry over:
/// <list type="bullet">
/// <item>A hall relaxes to a row with the rules on the order, since closing gaps cannot raise the cost.</item>
/// <item>Two rows with rules relax to two rows without.</item>
/// <item>Two rows without rules relax to one row, which costs at most twice as much and the facing prices.</item>
/// </list>
/// </summary>
internal sealed class RelaxedRuns(Instance instance, HallProblem hall, RunContext<Spot> run, IHallSearch search)
{
    private const int MostIterations = 4000;
    private const int SquaresPerIteration = 16;
    private const int AisleIterationsPerFacility = 3;
    private const double SearchTimeShare = 0.2;

    // On a large hall the search with positions is slow, and this one does most of the good.
    private const int LargeCount = 200;
    private const double LargeSearchTimeShare = 0.5;

    // The best layout of these runs so far.
    private Layout? best;

    /// <summary>Whether the rules seem to cost nothing, so that the bound of these runs can reach the cost.</summary>
    public bool SeemsTight => !instance.HasNegativeFlow && best?.Cost >= run.Scale.Cost(run.Incumbent.TwiceCost);

    private bool KeepsTwoRows => hall.RowCount == 2 && !hall.IsFreeAisle;

    private FacingPrices Prices => field ??= PriceFinder.Find(instance.Problem, run.Limits.MayGoOn);

    public static Constraint[] RulesOnOrder(SolveOptions options) =>
        [.. options.Constraints.Where(rule => rule.Form.Scope == RuleScope.Order)];

    /// <summary>Gives the search a guide, if that helps. The sweep makes its own, unless the row is long.</summary>
    public void GuideSearch()
    {
        if (hall.IsBudgetTight || (hall.IsFreeAisle && hall.Count <= LargeCount))
            return;
        Search();
        GuideByBest();
    }

    /// <summary>Raises the run's bound. It stops at the user's goal if it can reach that.</summary>
    public void Bound(double timeShare)
    {
        if (best is null)
            Search();
        decimal? costBefore = best?.Cost;
        SolveOptions options = OptionsFor(Method.Auto, timeShare) with { Gap = GapForGoal() };
        run.RaiseBound(TwiceBoundFrom(TrySolve(options)));
        if (best?.Cost < costBefore)
            GuideByBest();
    }

    /// <summary>Raises the bound of two rows. The certificate knows no rules.</summary>
    public (Certificate Certificate, long TwiceBound) Certify(Method method, double timeShare)
    {
        SolveResult result = Solve(OptionsFor(method, timeShare) with { Gap = GapForGoal(), WantsCertificate = true });
        long twiceBound = TwiceBoundFrom(result);
        run.RaiseBound(twiceBound);
        return (hall.IsFreeAisle ? result.Certificate! with { Prices = Prices } : result.Certificate!, twiceBound);
    }

    // A short search, within a share of the time that is left.
    private void Search()
    {
        long count = instance.Count;
        long iterations = KeepsTwoRows ? AisleIterationsPerFacility * count : 1 + count * count / SquaresPerIteration;
        iterations = Math.Min(iterations, MostIterations);
        if (run.Options.Iterations is { } most)
            TrySolve(OptionsFor(Method.Memetic, timeShare: 1) with { Iterations = Math.Min(iterations, most) });
        else if (count > LargeCount)
            TrySolve(OptionsFor(Method.Memetic, LargeSearchTimeShare));
        else
            TrySolve(OptionsFor(Method.Memetic, SearchTimeShare) with { Iterations = iterations });
    }

    private void GuideByBest()
    {
        foreach (Layout image in best?.Images() ?? [])
            search.Guide(Guides.From(image, hall));
    }

    // The hall's units are at least as fine as the instance's, so nothing is rounded.
    private long TwiceBoundFrom(SolveResult? result) =>
        result?.LowerBound is { } bound ? run.Scale.TwiceCostAtMost(CarriedOver(bound)) : long.MinValue;

    private decimal CarriedOver(decimal relaxedBound)
    {
        if (!hall.IsFreeAisle)
            return relaxedBound;
        long twiceOnOneRow = instance.Scale.TwiceCostAtMost(relaxedBound);
        return instance.Scale.Cost((long)Prices.TwiceBound(instance.Problem, twiceOnOneRow));
    }

    // The gap below the best relaxed layout at which the bound reaches the goal. Without one the run takes only its
    // default effort, so there is none for a goal that is out of reach.
    private double? GapForGoal()
    {
        const double Margin = 1 - 1e-9;
        if (!run.Goal.Insists || !run.Incumbent.Exists || best is null)
            return null;
        decimal slack = CarriedOver(best.Cost) - run.Scale.Cost(run.TwiceGoal);
        if (slack < 0)
            return null;

        // The bound for two rows falls half as fast as that for one.
        return Margin * ProvedGap.Share(best.Cost, best.Cost - (hall.IsFreeAisle ? 2 * slack : slack));
    }

    private Constraint[] KeptRules()
    {
        if (hall.RowCount == 1)
            return RulesOnOrder(run.Options);
        if (hall.IsFreeAisle)
            return [];

        // Without its wall, a negative flow would push facilities apart without end.
        bool isPacked = !hall.AllowsGaps || instance.HasNegativeFlow;
        return isPacked ? [Constraint.TwoRows(), Constraint.NoGaps()] : [Constraint.TwoRows()];
    }

    private SolveOptions OptionsFor(Method method, double timeShare)
    {
        TimeSpan? timeLimit = null;
        if (run.Limits.HasDeadline)
            timeLimit = TimeSpan.FromTicks(run.Limits.MayGoOn() ? Math.Max(0, run.Limits.TimeLeft.Ticks) : 0);
        var options = new SolveOptions
        {
            Method = method,
            Seed = run.Options.Seed,
            Threads = run.Options.Threads,
            MemoryLimit = run.Options.MemoryLimit,
            TimeLimit = timeLimit * timeShare,
            Constraints = KeptRules(),

            // This keeps the user's own progress coming.
            Progress = _ => run.Limits.MayGoOn(),
        };
        return options.StartingFrom(best?.Placement);
    }

    private SolveResult Solve(SolveOptions options)
    {
        Request request = run.Request.Inner(options);
        return KeepsTwoRows ? HallSolver.Solve(instance, request) : RowSolver.Solve(instance, request);
    }

    private SolveResult? TrySolve(SolveOptions options)
    {
        try
        {
            SolveResult result = Solve(options);
            best = result.Layout;
            return result;
        }
        catch (SrflpException exception)
        {
            if (exception.Failure is not (Failure.NotFound or Failure.LimitExceeded))
                throw;

            // The run goes on without a guide or a bound.
            return null;
        }
    }
}
