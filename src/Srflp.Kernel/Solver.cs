using System.Diagnostics;
using Srflp.Rules;
using Srflp.Runtime;
using Srflp.Search;
using Srflp.Search.Els;
using Srflp.Search.Memetic;
using Srflp.Simd;

namespace Srflp;

/// <summary>Finds layouts.</summary>
public static class Solver
{
    private const int MaxRulesNamed = 40;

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
        // Recomputing the result's cost takes about 0.4 ns a cell, and finding which way its flow runs twice that.
        var finishing = TimeSpan.FromMicroseconds(
            (instance.Directed is null ? 0.0004 : 0.0012) * instance.Count * instance.Count
        );
        var clock = Stopwatch.StartNew();
        var progress = new ProgressReporter(options.Progress, instance.Scale, clock);
        var limits = new Limits(options, clock, finishing, progress, cancellation);
        long target = options.Target is { } cost ? instance.Scale.TwiceCostAtMost(cost) : long.MinValue;
        List<string> notes = [];

        var rules = options.Constraints.Count > 0 ? new RuleSet(instance.Count, options.Constraints) : null;
        var start = Begin(instance, options, rules, limits, notes, out int[] feasibleOrder);
        var run = new Run
        {
            Problem = instance.Problem,
            Options = options,
            Width = width,
            Threads = options.Threads ?? Environment.ProcessorCount,
            Rules = rules,
            Start = start is null ? null : feasibleOrder,
            FeasibleOrder = feasibleOrder,
            Limits = limits,
            Incumbent = new Incumbent(instance.Count, target, limits, progress),
            Progress = progress,
        };
        if (start is not null)
            run.Incumbent.Offer(feasibleOrder, start.TwiceCost, jobNumber: -1);

        PoolReport? pool = null;
        bool proved = false;
        if (options.Method == Method.Els)
            pool = EnhancedLocalSearch.Search(run).Report();
        else if (options.Method == Method.Memetic)
            MemeticSearch.Search(run);
        else
            proved = SearchAndProof.Solve(run, notes);

        var layout = Finish(instance, run, start);
        return new SolveResult(layout)
        {
            IsOptimal = proved,
            LowerBound = proved ? layout.Cost : null,
            Stop = proved ? StopReason.Completed : run.Limits.Stop ?? StopReason.Completed,
            Method =
                options.Method != Method.Auto ? options.Method
                : proved ? Method.Exact
                : Method.Memetic,
            Iterations = run.Limits.Iterations,
            Elapsed = run.Limits.Elapsed,
            TimeToBest = progress.TimeToBest,
            Notes = notes,
            Threads = run.Threads,
            Simd = Dispatch.Name(width),
            Pool = pool,
        };
    }

    // Finds an order that obeys the rules, and returns the user's start, repaired if need be.
    private static Layout? Begin(
        Instance instance,
        SolveOptions options,
        RuleSet? rules,
        Limits limits,
        List<string> notes,
        out int[] feasibleOrder
    )
    {
        var start = options.Start is { } given ? instance.Evaluate(given) : null;
        feasibleOrder = [.. start?.Order ?? Enumerable.Range(0, instance.Count)];
        int broken = start?.Broken(options.Constraints).Count ?? options.Constraints.Count;
        if (broken == 0)
            return start;
        Repair(instance, rules!, feasibleOrder, limits, untilStopped: options.TimeLimit is not null);
        if (start is null)
            return null;
        notes.Add($"the start breaks {broken} of the constraints, so it was repaired");
        return instance.Evaluate(feasibleOrder);
    }

    private static void Repair(Instance instance, RuleSet ruleSet, int[] order, Limits limits, bool untilStopped)
    {
        var feasibility = new Feasibility(instance.Count, new WorkCounter(limits.MayGoOn));
        switch (feasibility.Decide(ruleSet, order, untilStopped))
        {
            case Verdict.Infeasible:
                string rules = string.Join(
                    "; ",
                    feasibility.Conflict.Take(MaxRulesNamed).Select(rule => rule.Describe(instance.Names))
                );
                if (feasibility.Conflict.Count > MaxRulesNamed)
                    rules += $"; and {feasibility.Conflict.Count - MaxRulesNamed} more";
                throw new SrflpException(
                    $"the constraints cannot be met, because these conflict: {rules}",
                    Failure.Infeasible,
                    feasibility.Conflict
                );
            case Verdict.Unknown:
                throw new SrflpException(
                    "no layout that meets the constraints was found in time; one may exist, and a longer time limit may find it",
                    Failure.NotFound
                );
        }
    }

    // Nothing that the search believes is reported: the cost and the rules are checked from the order alone.
    private static Layout Finish(Instance instance, Run run, Layout? start)
    {
        bool found = run.Incumbent.Exists;
        int[] order = found ? run.Incumbent.Order : run.FeasibleOrder;
        var layout = new Layout(instance, order);
        if (
            FacesBackwards(layout, start)
            && layout.Mirrored() is var mirrored
            && mirrored.Broken(run.Options.Constraints).Count == 0
        )
            layout = mirrored;
        if (
            (found && layout.TwiceCost != run.Incumbent.TwiceCost)
            || layout.TwiceCost > start?.TwiceCost
            || layout.Broken(run.Options.Constraints).Count > 0
        )
            throw new InvalidOperationException("internal error: the search's layout failed its final check");
        return layout;
    }

    // Of two mirror images, most flow should run left to right. Where that does not decide, the one nearer the start
    // moves less.
    private static bool FacesBackwards(Layout layout, Layout? start)
    {
        if (layout.BackwardShare() is { } share and not 0.5)
            return share > 0.5;
        int last = layout.Order.Count - 1;
        return start is not null
            && start.Order.Index().Sum(place => (2L * place.Index - last) * (2 * layout.SlotOf(place.Item) - last)) < 0;
    }
}
