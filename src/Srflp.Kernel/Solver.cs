using System.Diagnostics;
using Srflp.Rules;
using Srflp.Runtime;
using Srflp.Search;
using Srflp.Simd;
using Srflp.Solving;

namespace Srflp;

/// <summary>Finds layouts.</summary>
public static class Solver
{
    /// <summary>
    /// Solves an instance. Cancelling gives the best layout so far, not an exception. Safe to call from several
    /// threads.
    /// </summary>
    /// <exception cref="SrflpException">
    /// An option is wrong, the job is past a limit, or no layout meets the constraints.
    /// </exception>
    public static SolveResult Solve(
        Instance instance,
        SolveOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        return Solve(instance, options ?? new(), Dispatch.Widest, cancellation);
    }

    internal static SolveResult Solve(
        Instance instance,
        SolveOptions options,
        Width width,
        CancellationToken cancellation
    )
    {
        options.Validate(instance.Count);
        SizeLimits.RequireRunnable(instance.Count, options);
        if (options.HasRulesInMetres)
            return HallSolver.Solve(instance, options, width, known: null, cancellation);
        if (options.StartPositions is not null)
            options = options with { Start = options.StartLayout(instance)!.Order, StartPositions = null };

        var clock = Stopwatch.StartNew();
        var progress = new ProgressReporter(options.Progress, instance.Scale, clock);
        var limits = new Limits(options, clock, FinalCheck.Duration(instance), progress, cancellation);
        long target = options.Target is { } cost ? instance.Scale.TwiceCostAtMost(cost) : long.MinValue;
        List<string> notes = [];

        var rules = options.Constraints.Count > 0 ? new RuleSet(instance.Count, options.Constraints) : null;
        var first = FirstOrder.Find(instance, options, rules, limits, notes);
        var run = new Run
        {
            Problem = instance.Problem,
            Options = options,
            Width = width,
            Threads = options.Threads ?? Environment.ProcessorCount,
            Rules = rules,
            Start = first.Start is null ? null : first.Order,
            FeasibleOrder = first.Order,
            Limits = limits,
            Incumbent = new Incumbent(instance.Count, target, limits, progress),
            Progress = progress,
        };
        if (first.Start is not null)
            run.Incumbent.Offer(first.Order, first.Start.TwiceCost, Incumbent.BeforeAllJobs);

        var strategy = new Strategy(run, notes);
        strategy.Solve();

        long? twiceBound = strategy.Proved.Twice;
        Layout layout = FinalCheck.BestLayout(instance, run, first.Start, twiceBound);
        bool isOptimal = twiceBound == layout.TwiceCost;
        return new SolveResult(layout)
        {
            IsOptimal = isOptimal,
            LowerBound = twiceBound is { } twice ? instance.Scale.Cost(twice) : null,
            Certificate = strategy.Proved.Certificate,
            Stop = isOptimal ? StopReason.Completed : limits.Stop ?? StopReason.Completed,
            Method = ReportedMethod(options.Method, strategy.ChosenSearch, isOptimal),
            Iterations = limits.Iterations,
            Elapsed = limits.Elapsed,
            TimeToBest = progress.TimeToBest,
            Notes = notes,
            Threads = run.Threads,
            Simd = Dispatch.Name(width),
            Pool = strategy.Pool,
        };
    }

    /// <summary>
    /// The best layout for at most 0, 1, 2 ... moves from the start, within the options' limits. A plan is the result
    /// of a run with the same rules: no budget that it fits gets a worse layout.
    /// </summary>
    internal static IReadOnlyList<MoveBudget> WorthOfMoves(
        Instance instance,
        SolveOptions options,
        int? mostMoves = null,
        Layout? plan = null,
        CancellationToken cancellation = default
    ) => MoveBudgets.Solve(instance, options, mostMoves, plan, cancellation);

    internal static Method ReportedMethod(Method asked, Method search, bool isOptimal)
    {
        if (asked != Method.Auto)
            return asked;
        return isOptimal ? Method.Exact : search;
    }
}
