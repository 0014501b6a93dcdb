using Srflp.Simd;

namespace Srflp.Runtime;

/// <summary>
/// What a run has on any floor: what was asked, when to stop, the best layout and the best bound. The threads share
/// <see cref="Limits"/>, <see cref="Incumbent"/> and <see cref="Progress"/>, and only the strategy changes the rest.
/// </summary>
/// <typeparam name="TPlace">A layout is an array of these: an order of facilities, or the start of each.</typeparam>
internal record RunContext<TPlace>
{
    /// <param name="request">The call.</param>
    /// <param name="count">The number of facilities.</param>
    /// <param name="scale">The units of the run's costs.</param>
    /// <param name="finishing">The part of a time limit to leave for the final check.</param>
    public RunContext(Request request, int count, Scale scale, TimeSpan finishing)
    {
        Request = request;
        Options = request.Options;
        Goal = new Goal(Options);
        Scale = scale;
        Progress = new ProgressReporter(Options.Progress, scale, request.Clock);
        Limits = new Limits(request, finishing, Progress);
        long target = Options.Target is { } cost ? scale.TwiceCostAtMost(cost) : long.MinValue;
        Incumbent = new Incumbent<TPlace>(count, target, Limits, Progress);
    }

    public Request Request { get; }

    public SolveOptions Options { get; protected init; }

    public Goal Goal { get; }

    public Scale Scale { get; }

    public Width Width => Request.Width;

    public int Threads => Options.Threads ?? Environment.ProcessorCount;

    public Limits Limits { get; protected init; }

    public ProgressReporter Progress { get; protected init; }

    public Incumbent<TPlace> Incumbent { get; protected init; }

    /// <summary>What the user should know of the run.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Twice the highest lower bound that any method has proved, or null if there is none.</summary>
    public long? TwiceBound { get; private set; }

    /// <summary>The doubled bound that is enough for the best layout.</summary>
    public long TwiceGoal => Goal.TwiceBoundFor(Incumbent.TwiceCost);

    /// <summary>Whether the best layout is proved optimal, or to be within the gap that the user allows.</summary>
    public bool HasEnoughProof => Incumbent.Exists && TwiceBound >= TwiceGoal;

    public bool IsOver => HasEnoughProof || !Limits.MayGoOn();

    /// <summary>
    /// The time limit, unless iterations are counted: then the clock must decide nothing but the end.
    /// </summary>
    public TimeSpan? ClockLimit => Options.Iterations is null ? Options.TimeLimit : null;

    /// <summary>When a share of <see cref="ClockLimit"/> has passed.</summary>
    public TimeSpan Until(double timeShare) => ClockLimit * timeShare ?? TimeSpan.MaxValue;

    /// <summary>
    /// Takes a bound that was proved in exact arithmetic. <see cref="long.MinValue"/> stands for none.
    /// </summary>
    public void RaiseBound(long twiceBound)
    {
        if (twiceBound <= (TwiceBound ?? long.MinValue))
            return;
        TwiceBound = twiceBound;
        Progress.ReportBound(twiceBound);
    }

    /// <summary>
    /// Names the user's limit on iterations as the reason to stop, if it is used up short of a proof.
    /// </summary>
    public void StopIfOutOfIterations()
    {
        if (Limits.IsOutOfIterations && !HasEnoughProof)
            Limits.StopFor(StopReason.Iterations);
    }
}
