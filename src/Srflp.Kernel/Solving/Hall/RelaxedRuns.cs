using Srflp.Halls;
using Srflp.Proofs.Aisle;
using Srflp.Proofs.Certificates;
using Srflp.Runtime;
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
internal sealed class RelaxedRuns(Instance instance, HallProblem hall, RunContext<Spot> run)
{
    private const int MostIterations = 4000;
    private const int SquaresPerIteration = 16;
    private const int AisleIterationsPerFacility = 3;
    private const double SearchTimeShare = 0.2;

    // On a large hall the search with positions is slow, and this one does most of the good.
    private const int LargeCount = 200;
    private const double LargeSearchTimeShare = 0.5;

    /// <summary>The best layout of these runs so far.</summary>
    public Layout? Best { get; private set; }

    /// <summary>
    /// Whether a layout of these runs helps the search. The sweep makes its own guides, unless the row is long.
    /// </summary>
    public bool IsGuideUseful => !hall.IsBudgetTight && (!hall.IsFreeAisle || hall.Count > LargeCount);

    private bool KeepsTwoRows => hall.RowCount == 2 && !hall.IsFreeAisle;

    private FacingPrices Prices => field ??= PriceFinder.Find(instance.Problem, run.Limits.MayGoOn);

    public static Constraint[] RulesOnOrder(SolveOptions options) =>
        [.. options.Constraints.Where(rule => rule.Form.Scope == RuleScope.Order)];

    /// <summary>A short search, within a share of the time that is left.</summary>
    public void Search()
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

    /// <summary>Raises the run's bound. It stops at the goal if there is one that it can reach.</summary>
    public void Bound(Method method, decimal? goal, double timeShare)
    {
        SolveOptions options = OptionsFor(method, timeShare) with { Gap = GapFor(goal) };
        Raise(TrySolve(options)?.LowerBound);
    }

    /// <summary>Raises the bound of two rows, and returns its certificate, which knows no rules.</summary>
    public Certificate Certify(Method method, decimal? goal, double timeShare)
    {
        double? gap = GapFor(goal);
        SolveOptions options = OptionsFor(method, timeShare) with { Gap = gap, WantsCertificate = true };
        SolveResult result = Solve(options);
        Raise(result.LowerBound);
        return hall.IsFreeAisle ? result.Certificate! with { Prices = Prices } : result.Certificate!;
    }

    // The hall's units are at least as fine as the instance's, so nothing is rounded.
    private void Raise(decimal? relaxedBound)
    {
        if (relaxedBound is { } bound)
            run.RaiseBound(run.Scale.TwiceCostAtMost(CarriedOver(bound)));
    }

    private decimal CarriedOver(decimal relaxedBound)
    {
        if (!hall.IsFreeAisle)
            return relaxedBound;
        long twiceOnOneRow = instance.Scale.TwiceCostAtMost(relaxedBound);
        return instance.Scale.Cost((long)Prices.TwiceBound(instance.Problem, twiceOnOneRow));
    }

    // The gap below the best relaxed layout at which the bound reaches the goal. Without one the run takes only its
    // default effort, so there is none for a goal that is out of reach.
    private double? GapFor(decimal? goal)
    {
        const double Margin = 1 - 1e-9;
        if (goal is not { } cost || Best is null)
            return null;
        decimal slack = CarriedOver(Best.Cost) - cost;
        if (slack < 0)
            return null;

        // The bound for two rows falls half as fast as that for one.
        return Margin * ProvedGap.Share(Best.Cost, Best.Cost - (hall.IsFreeAisle ? 2 * slack : slack));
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
        return options.StartingFrom(Best?.Placement);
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
            Best = result.Layout;
            return result;
        }
        catch (SrflpException exception) when (exception.Failure is Failure.NotFound or Failure.LimitExceeded)
        {
            // The run goes on without a guide or a bound.
            return null;
        }
    }
}
