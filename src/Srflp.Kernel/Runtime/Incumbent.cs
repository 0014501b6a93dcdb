namespace Srflp.Runtime;

/// <summary>The best layout that any thread of a run has found so far.</summary>
/// <param name="count">The number of facilities.</param>
/// <param name="targetTwiceCost">A layout at or below this doubled cost ends the run.</param>
/// <param name="limits">Is told when the target is reached.</param>
/// <param name="progress">Is told of each improvement.</param>
internal sealed class Incumbent(int count, long targetTwiceCost, Limits limits, ProgressReporter progress) : IBestCost
{
    /// <summary>The job number of the user's start, which wins every tie.</summary>
    public const long BeforeAllJobs = -1;

    /// <summary>The job number of a layout that a proof found, which wins none.</summary>
    public const long AfterAllJobs = long.MaxValue;

    private readonly Lock gate = new();
    private long foundByJob;

    public bool Exists => TwiceCost != long.MaxValue;

    /// <summary>Read it only while no other thread can make an offer.</summary>
    public int[] Order { get; } = new int[count];

    /// <summary><see cref="long.MaxValue"/> until the first offer.</summary>
    public long TwiceCost { get; private set; } = long.MaxValue;

    /// <summary>
    /// Keeps a copy of the order if it is the best so far. Of equal costs the lowest job number wins, so the timing
    /// of the threads never decides.
    /// </summary>
    public void Offer(ReadOnlySpan<int> order, long twiceCost, long jobNumber)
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
            order.CopyTo(Order);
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
