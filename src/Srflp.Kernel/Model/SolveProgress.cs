namespace Srflp;

/// <summary>The state of a run that has a layout.</summary>
public readonly struct SolveProgress
{
    /// <summary>The time since the run began.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>The best cost so far.</summary>
    public decimal Cost { get; internal init; }

    /// <summary>When that cost was found.</summary>
    public TimeSpan TimeToBest { get; internal init; }

    /// <summary>Whether this is the first report of that cost.</summary>
    public bool Improved { get; internal init; }

    /// <summary>The highest lower bound that is proved so far, if there is one.</summary>
    public decimal? LowerBound { get; internal init; }

    /// <summary>The gap so far, as <see cref="SolveResult.Gap"/> defines it.</summary>
    public double? Gap => ProvedGap.Share(Cost, LowerBound);

    /// <summary>During a proof, an estimate from 0 to 1 of how much is done.</summary>
    public double? ProofFraction { get; internal init; }

    /// <summary>
    /// While the worth of moves is worked out, the number of moves at hand. The cost is still the plan's.
    /// </summary>
    public int? MoveBudget { get; internal init; }

    /// <summary>
    /// Makes the layout that has <see cref="Cost"/>. Call it only during the callback, and only in a run on one thread
    /// or where <see cref="Improved"/> holds: another thread may be replacing the layout.
    /// </summary>
    internal Func<Layout>? Best { get; init; }
}
