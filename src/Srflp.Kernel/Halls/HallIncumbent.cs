using Srflp.Runtime;

namespace Srflp.Halls;

/// <summary>The best layout with positions that any thread has found so far, as <see cref="Incumbent"/> is.</summary>
internal sealed class HallIncumbent(int count, long targetTwiceCost, Limits limits, ProgressReporter progress)
    : IBestCost
{
    private readonly Lock gate = new();
    private long foundByJob;

    public bool Exists => TwiceCost != long.MaxValue;

    /// <summary>By facility. Read it only while no other thread can make an offer.</summary>
    public long[] Starts { get; } = new long[count];

    /// <summary><see cref="long.MaxValue"/> until the first offer.</summary>
    public long TwiceCost { get; private set; } = long.MaxValue;

    /// <summary>Keeps a copy of the starts if they are the best so far. Of equal costs the lowest job wins.</summary>
    public void Offer(ReadOnlySpan<long> starts, long twiceCost, long jobNumber)
    {
        lock (gate)
        {
            bool improves = twiceCost < TwiceCost;
            bool winsTie = twiceCost == TwiceCost && jobNumber < foundByJob;
            if (!improves && !winsTie)
                return;
            starts[..count].CopyTo(Starts);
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
