using Srflp.Moves;
using Srflp.Rules;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search;

/// <summary>A run on a packed row, where a layout is an order.</summary>
internal sealed record RowRun : RunContext<int>
{
    public RowRun(Request request, Problem problem, Scale scale = default, TimeSpan finishing = default)
        : base(request, problem.Count, scale, finishing)
    {
        Problem = problem;
        Rules = RuleSet.OrNull(problem.Count, Options.Constraints);
    }

    public Problem Problem { get; }

    /// <summary>Null if there are no constraints.</summary>
    public RuleSet? Rules { get; }

    /// <summary>The user's start, repaired if it broke a rule. Null if the user gave none.</summary>
    public int[]? Start { get; init; }

    /// <summary>An order that obeys the rules, to fall back on when a repair fails or no search gets to run.</summary>
    public int[] FeasibleOrder { get; init; } = [];

    /// <summary>A run without rules that serves one on another floor, and stops with it.</summary>
    public static RowRun Within<TPlace>(RunContext<TPlace> outer, Problem problem)
    {
        Request request = outer.Request.Inner(new SolveOptions { Seed = outer.Options.Seed });
        return new RowRun(request, problem) { Limits = outer.Limits };
    }

    /// <summary>Runs the job with the narrowest lanes in which a memetic search can compare its moves.</summary>
    public TResult InSearchLanes<TJob, TResult>(TJob job)
        where TJob : struct, IKernelJob<TResult> =>
        Dispatch.Run<TJob, TResult>(job, Width, Problem.Flows.IsWide, LaneBounds.Search(Problem));

    /// <summary>
    /// A run within the same limits whose layouts the user never sees. It begins with this run's best layout.
    /// </summary>
    public RowRun Aside()
    {
        var silent = ProgressReporter.Silent();
        var best = new Incumbent<int>(Problem.Count, targetTwiceCost: long.MinValue, Limits, silent);
        if (Incumbent.Exists)
            best.Offer(Incumbent.Layout, Incumbent.TwiceCost, JobNumber.BeforeAll);
        return this with { Options = Options with { Iterations = null }, Incumbent = best, Progress = silent };
    }
}
