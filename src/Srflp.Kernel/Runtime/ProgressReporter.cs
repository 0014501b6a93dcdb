using System.Diagnostics;

namespace Srflp.Runtime;

/// <summary>Calls the user's progress callback, from one thread at a time, and remembers when the cost fell.</summary>
internal sealed class ProgressReporter(Action<SolveProgress>? callback, Scale scale, Stopwatch clock)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private readonly Lock gate = new();
    private long? bestTwiceCost;
    private decimal? lowerBound;
    private TimeSpan lastReport;

    /// <summary>A reporter that tells no one.</summary>
    public static ProgressReporter Silent() => new(callback: null, default, Stopwatch.StartNew());

    public TimeSpan TimeToBest { get; private set; }

    /// <summary>While a proof runs, an estimate from 0 to 1 of how much of it is done.</summary>
    public double? ProofFraction { get; set; }

    /// <inheritdoc cref="SolveProgress.Best"/>
    public Func<Layout>? Best { get; set; }

    public void ReportImprovement(long twiceCost)
    {
        lock (gate)
        {
            bestTwiceCost = twiceCost;
            TimeToBest = clock.Elapsed;
            Report(TimeToBest, twiceCost, improved: true);
        }
    }

    public void ReportBound(long twiceBound)
    {
        lock (gate)
        {
            lowerBound = scale.Cost(twiceBound);
            if (bestTwiceCost is { } twiceCost)
                Report(clock.Elapsed, twiceCost, improved: false);
        }
    }

    /// <summary>Repeats the best cost if nothing has been reported for a while.</summary>
    public void ReportIfDue(TimeSpan now)
    {
        if (callback is null || !IsDue(now))
            return;
        lock (gate)
        {
            // Another thread may have reported while this one waited for the lock.
            now = clock.Elapsed;
            if (bestTwiceCost is { } twiceCost && IsDue(now))
                Report(now, twiceCost, improved: false);
        }
    }

    private bool IsDue(TimeSpan now) => now - lastReport > Interval;

    private void Report(TimeSpan now, long twiceCost, bool improved)
    {
        lastReport = now;
        callback?.Invoke(
            new SolveProgress
            {
                Elapsed = now,
                Cost = scale.Cost(twiceCost),
                TimeToBest = TimeToBest,
                Improved = improved,
                LowerBound = lowerBound,
                ProofFraction = ProofFraction,
                Best = Best,
            }
        );
    }
}
