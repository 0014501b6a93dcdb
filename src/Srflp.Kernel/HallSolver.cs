using System.Diagnostics;
using Srflp.Halls;
using Srflp.Proofs.Hall;
using Srflp.Rules;
using Srflp.Runtime;
using Srflp.Search.Hall;
using Srflp.Simd;
using Srflp.Solving;
using Srflp.Solving.Hall;

namespace Srflp;

/// <summary>Finds layouts under rules in metres, choosing the order and the positions together.</summary>
internal static class HallSolver
{
    // Costing a layout by its positions takes this many times as long as costing an order.
    private const int CheckTimeFactor = 8;

    /// <param name="instance">The instance.</param>
    /// <param name="options">Valid options, with at least one rule in metres.</param>
    /// <param name="width">The vectors of the gap-free runs.</param>
    /// <param name="known">A layout that obeys the rules, which the result must not be worse than.</param>
    /// <param name="cancellation">The user's way to interrupt.</param>
    public static SolveResult Solve(
        Instance instance,
        SolveOptions options,
        Width width,
        Layout? known,
        CancellationToken cancellation
    )
    {
        var clock = Stopwatch.StartNew();
        Layout? start = options.StartLayout(instance);
        RefuseWhatCannotBeDone(instance, options, start);
        HallRun run = NewRun(instance, options, start, clock, cancellation);
        HallProblem hall = run.Hall;
        List<string> notes = [];

        int faults = start?.Check(options.Constraints, start, unit: null).Count ?? 0;
        if (faults > 0)
            notes.Add("the start breaks a constraint or has an overlap, so the layout may cost more than it does");
        Layout? legal = known ?? (faults == 0 ? start : null);
        if (legal is not null)
            run.Incumbent.Offer(
                hall.StartsOf(legal),
                hall.Units.Scale.TwiceCostAtMost(legal.Cost),
                Incumbent.BeforeAllJobs
            );

        var conflicts = new Conflicts(instance, options, start, run.Limits);
        if (legal is null)
            conflicts.RefusePlainOnes(hall);
        long[] guide = legal is null ? FirstGuide(instance, run, start) : hall.StartsOf(legal);

        GapFreeResult SolveGapFree(SolveOptions gapFreeOptions, CancellationToken token)
        {
            SolveResult result = Solver.Solve(instance, gapFreeOptions, width, token);
            return new GapFreeResult(result.Layout, result.LowerBound, result.Certificate);
        }
        var strategy = new HallStrategy(run, new GapFreeRuns(run, SolveGapFree, cancellation), conflicts, notes);
        strategy.Solve(guide);

        decimal? bound = strategy.TwiceBound is { } twice ? hall.Units.Scale.Cost(twice) : null;
        Layout layout = CheckedLayout(run, start, legal, bound);
        bool isOptimal = bound == layout.Cost;
        return new SolveResult(layout)
        {
            IsOptimal = isOptimal,
            LowerBound = bound,
            Certificate = strategy.Certificate,
            Stop = isOptimal ? StopReason.Completed : run.Limits.Stop ?? StopReason.Completed,
            Method = Solver.ReportedMethod(options.Method, Method.Memetic, isOptimal),
            Iterations = run.Limits.Iterations,
            Elapsed = run.Limits.Elapsed,
            TimeToBest = run.Progress.TimeToBest,
            Notes = notes,
            Threads = run.Threads,
            Simd = Dispatch.Name(width),
        };
    }

    private static void RefuseWhatCannotBeDone(Instance instance, SolveOptions options, Layout? start)
    {
        if (options.Method == Method.Els)
            throw new SrflpException("els knows only orders, and cannot obey rules in metres: use auto or memetic");
        if (start is null && options.Constraints.FirstOrDefault(rule => rule.NeedsStart) is { } needsStart)
            throw LayoutCheck.MissingStart(needsStart, instance.Names);

        bool hasNegativeFlow = instance.Problem.HasNegativeFlow;
        if (hasNegativeFlow && !options.Constraints.Any(rule => rule.Kind == ConstraintKind.Hall))
        {
            throw new SrflpException(
                "under rules in metres a negative flow could push machines apart without end: give the hall's length, "
                    + "with a rule such as 'hall 60'"
            );
        }
        if (hasNegativeFlow && options.WantsCertificate)
        {
            throw new SrflpException(
                "a certificate knows no gaps, so under rules in metres it proves nothing if a flow is negative"
            );
        }

        bool hasOtherEnd = options.TimeLimit is not null || options.Gap is not null;
        if (options.Method == Method.Exact && instance.Count > SetRules.MaxCount && !hasOtherEnd)
        {
            throw new SrflpException(
                $"under rules in metres exact can try every layout of at most {SetRules.MaxCount} facilities, and "
                    + $"there are {instance.Count}: give a time limit or a gap, or use auto or memetic",
                Failure.LimitExceeded
            );
        }
    }

    private static HallRun NewRun(
        Instance instance,
        SolveOptions options,
        Layout? start,
        Stopwatch clock,
        CancellationToken cancellation
    )
    {
        var hall = HallProblem.Of(instance, options.Constraints, start);
        Scale scale = hall.Units.Scale;
        var progress = new ProgressReporter(options.Progress, scale, clock);
        var limits = new Limits(
            options,
            clock,
            CheckTimeFactor * FinalCheck.Duration(instance),
            progress,
            cancellation
        );
        long target = options.Target is { } cost ? scale.TwiceCostAtMost(cost) : long.MinValue;
        return new HallRun(hall, options, limits, new HallIncumbent(hall.Count, target, limits, progress), progress);
    }

    // The rules on the order have their own repair, which also finds their conflicts.
    private static long[] FirstGuide(Instance instance, HallRun run, Layout? start)
    {
        Constraint[] orderRules = [.. run.Options.Constraints.Where(rule => !rule.IsInMetres)];
        var options = run.Options with { Constraints = orderRules, Start = start?.Order, StartPositions = null };
        var rules = orderRules.Length > 0 ? new RuleSet(instance.Count, orderRules) : null;
        int[] order = FirstOrder.Find(instance, options, rules, run.Limits, notes: []).Order;
        bool keepsStart = start is not null && (run.Hall.HasBudget || order.SequenceEqual(start.Order));
        return keepsStart ? run.Hall.Today! : Guides.Packed(run.Hall, order);
    }

    // Nothing that a method believes is reported: the cost and the rules are taken again from the starts alone.
    private static Layout CheckedLayout(HallRun run, Layout? start, Layout? legal, decimal? bound)
    {
        bool Obeys(Layout layout) => layout.Check(run.Options.Constraints, start, unit: null).Count == 0;

        Layout found = run.Hall.ToLayout(run.Incumbent.Starts);
        if (start is null && found.BackwardShare() > 0.5 && Mirrored(found) is var mirrored && Obeys(mirrored))
            found = mirrored;
        bool costDiffers = found.Cost != run.Hall.Units.Scale.Cost(run.Incumbent.TwiceCost);
        if (costDiffers || found.Cost > legal?.Cost || found.Cost < bound || !Obeys(found))
            throw new InvalidOperationException("internal error: the search's layout failed its final check");
        return found;
    }

    // Of two mirror images, most flow should run from left to right.
    private static Layout Mirrored(Layout layout)
    {
        decimal ends = layout.Start(layout.Order[0]) + layout.End(layout.Order[^1]);
        var facilities = Enumerable.Range(0, layout.Order.Count);
        return layout.Instance.EvaluatePositions(facilities.Select(facility => ends - layout.End(facility)));
    }
}
