namespace Srflp.Runtime;

/// <summary>When a run must stop, and how much memory it may take. All of its threads share one.</summary>
/// <param name="request">The user's limits, the clock, and the user's way to interrupt.</param>
/// <param name="finishing">The part of a time limit to leave for the work after the search.</param>
/// <param name="progress">Is given the chance to report whenever a thread asks whether to go on.</param>
internal sealed class Limits(Request request, TimeSpan finishing, ProgressReporter progress)
{
    private const int NotStopped = -1;

    // Asking the system for its free memory takes time, so a need of up to this many bytes is simply granted.
    private const int SmallNeed = 16 << 20;

    private readonly TimeSpan deadline = (request.Options.TimeLimit - finishing) ?? TimeSpan.MaxValue;
    private readonly Lazy<long> usableMemory = new(MostOfFreeMemory);

    // A StopReason, held as a number so that the first one can be set atomically.
    private volatile int stop = NotStopped;

    public TimeSpan Elapsed => request.Clock.Elapsed;

    /// <summary>The time until the deadline, which is very long if there is none.</summary>
    public TimeSpan TimeLeft => deadline - Elapsed;

    /// <summary>The starts and children that the run's searches have finished so far.</summary>
    public long Iterations { get; set; }

    public bool IsOutOfIterations => Iterations >= request.Options.Iterations;

    public bool HasDeadline => request.Options.TimeLimit is not null;

    /// <summary>Whether a time limit or a number of iterations takes the place of a search's default stop.</summary>
    public bool IsSetByUser => HasDeadline || request.Options.Iterations is not null;

    /// <summary>The limit that ended the run, if one has.</summary>
    public StopReason? Stop => stop == NotStopped ? null : (StopReason)stop;

    /// <summary>The bytes that tables may take: the user's limit, or most of what the system has free.</summary>
    public long MemoryFor(double need)
    {
        if (request.Options.MemoryLimit is { } limit)
            return limit;
        return need <= SmallNeed ? SmallNeed : usableMemory.Value;
    }

    /// <summary>Ends the run. Only the first reason is kept.</summary>
    public void StopFor(StopReason reason) => Interlocked.CompareExchange(ref stop, (int)reason, NotStopped);

    /// <summary>Reads the clock, which is slow: inner loops ask through a <see cref="WorkCounter"/>.</summary>
    public bool MayGoOn()
    {
        if (stop != NotStopped)
            return false;
        TimeSpan now = Elapsed;
        if (request.Cancellation.IsCancellationRequested)
            StopFor(StopReason.Interrupted);
        else if (now >= deadline)
            StopFor(StopReason.TimeLimit);
        else
            progress.ReportIfDue(now);
        return stop == NotStopped;
    }

    private static long MostOfFreeMemory()
    {
        const int UsableTenths = 8;
        return Math.Max(SmallNeed, FreeMemory.Bytes() / 10 * UsableTenths);
    }
}
