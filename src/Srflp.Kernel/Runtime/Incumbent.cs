namespace Srflp.Runtime;

/// <summary>The numbers of offers that come from no job.</summary>
internal static class JobNumber
{
    /// <summary>The user's start, which wins every tie.</summary>
    public const long BeforeAll = -1;

    /// <summary>A layout that a proof found, which wins none.</summary>
    public const long AfterAll = long.MaxValue;
}

/// <summary>The best layout that any thread of a run has found so far.</summary>
/// <param name="count">The number of facilities.</param>
/// <param name="targetTwiceCost">A layout at or below this doubled cost ends the run.</param>
/// <param name="limits">Is told when the target is reached.</param>
/// <param name="progress">Is told of each improvement.</param>
internal sealed class Incumbent<TPlace>(int count, long targetTwiceCost, Limits limits, ProgressReporter progress)
{
    private readonly Lock gate = new();
    private long foundByJob;

    public bool Exists => TwiceCost != long.MaxValue;

    /// <summary>Read it only while no other thread can make an offer.</summary>
    public TPlace[] Layout { get; } = new TPlace[count];

    /// <summary><see cref="long.MaxValue"/> until the first offer.</summary>
    public long TwiceCost { get; private set; } = long.MaxValue;

    /// <summary>
    /// Keeps a copy of the layout if it is the best so far. Of equal costs the lowest job number wins, so the timing
    /// of the threads never decides.
    /// </summary>
    public void Offer(ReadOnlySpan<TPlace> layout, long twiceCost, long jobNumber)
    {
        // Most offers lose, and need not wait for the lock.
        if (twiceCost > TwiceCost)
            return;
        lock (gate)
        {
            bool improves = twiceCost < TwiceCost;
            bool winsTie = twiceCost == TwiceCost && jobNumber < foundByJob;
            if (!improves && !winsTie)
                return;
            layout[..count].CopyTo(Layout);
            TwiceCost = twiceCost;
            foundByJob = jobNumber;
            if (!improves)
                return;
            if (twiceCost <= targetTwiceCost)
                limits.StopFor(StopReason.Target);
            progress.ReportImprovement(twiceCost);
        }
    }
}
