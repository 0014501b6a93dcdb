using Srflp.Halls;
using Srflp.Runtime;
using Srflp.Solving.Row;

namespace Srflp.Solving.Hall;

/// <summary>
/// Runs on the same instance with the rules on the order alone. Their layouts guide the search. If no flow is
/// negative, closing the gaps of a layout cannot raise its cost, so their lower bounds hold under all the rules.
/// </summary>
internal sealed class RelaxedRuns(Instance instance, RunContext<Spot> run)
{
    private const int IterationsPerFacility = 40;
    private const int MostIterations = 4000;
    private const double SearchTimeShare = 0.2;

    // On a large hall the search with positions is slow, and this one does most of the good.
    private const int LargeCount = 200;
    private const double LargeSearchTimeShare = 0.5;

    /// <summary>The best layout of these runs so far.</summary>
    public Layout? Best { get; private set; }

    public static Constraint[] RulesOnOrder(SolveOptions options) =>
        [.. options.Constraints.Where(rule => rule.Form.Scope == RuleScope.Order)];

    /// <summary>A short search, within a share of the time that is left.</summary>
    public void Search()
    {
        long iterations = Math.Min(IterationsPerFacility * instance.Count, MostIterations);
        if (run.Options.Iterations is { } most)
            Solve(OptionsFor(Method.Memetic, timeShare: 1) with { Iterations = Math.Min(iterations, most) });
        else if (instance.Count > LargeCount)
            Solve(OptionsFor(Method.Memetic, LargeSearchTimeShare));
        else
            Solve(OptionsFor(Method.Memetic, SearchTimeShare) with { Iterations = iterations });
    }

    /// <summary>A lower bound, which stops at the goal if there is one that it can reach.</summary>
    public SolveResult? Bound(Method method, decimal? goal, double timeShare) =>
        Solve(OptionsFor(method, timeShare) with { Gap = GapFor(goal) });

    /// <summary>A lower bound with its certificate, which knows no rules at all.</summary>
    public SolveResult Certify(Method method, decimal? goal, double timeShare)
    {
        SolveOptions options = OptionsFor(method, timeShare);
        options = options with { Gap = GapFor(goal), Constraints = [], WantsCertificate = true };
        return RowSolver.Solve(instance, run.Request.Inner(options));
    }

    // The gap below the best gap-free layout at which the bound reaches the goal.
    private double? GapFor(decimal? goal)
    {
        const double Margin = 1 - 1e-9;
        if (goal is not { } cost || Best is null || cost > Best.Cost)
            return null;
        return Margin * ProvedGap.Share(Best.Cost, cost);
    }

    private SolveOptions OptionsFor(Method method, double timeShare)
    {
        TimeSpan? timeLimit = null;
        if (run.Options.TimeLimit is not null)
            timeLimit = run.Limits.MayGoOn()
                ? TimeSpan.FromTicks(Math.Max(0, run.Limits.TimeLeft.Ticks))
                : TimeSpan.Zero;
        return new SolveOptions
        {
            Method = method,
            Seed = run.Options.Seed,
            Threads = run.Options.Threads,
            MemoryLimit = run.Options.MemoryLimit,
            TimeLimit = timeLimit * timeShare,
            Start = Best?.Order,
            Constraints = RulesOnOrder(run.Options),

            // This keeps the user's own progress coming.
            Progress = _ => run.Limits.MayGoOn(),
        };
    }

    private SolveResult? Solve(SolveOptions options)
    {
        try
        {
            SolveResult result = RowSolver.Solve(instance, run.Request.Inner(options));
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
