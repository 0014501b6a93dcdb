using Srflp.Formats.Output;

namespace Srflp;

/// <summary>A moment at which a run's cost fell or its lower bound rose.</summary>
public sealed class RunStep
{
    private readonly TraceStep step;

    internal RunStep(TraceStep step) => this.step = step;

    /// <summary>The time since the run began.</summary>
    public TimeSpan Time => step.Time;

    /// <summary>The best cost so far.</summary>
    public decimal Cost => step.Cost;

    /// <summary>The best lower bound so far, if there is one.</summary>
    public decimal? LowerBound => step.LowerBound;
}
