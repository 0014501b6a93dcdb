namespace Srflp.Search;

/// <summary>How many jobs a population search has under way at once.</summary>
internal static class PipelineDepth
{
    /// <summary>
    /// When the result must not depend on the threads. More would use more threads, on older parents.
    /// </summary>
    public const int Repeatable = 8;

    private const int TimedJobsPerThread = 3;
    private const int MaxTimedThreads = 128;

    /// <summary>
    /// Under a time limit alone the result depends on the clock anyway, so there are enough jobs to keep all threads
    /// busy.
    /// </summary>
    public static int For(RowRun run)
    {
        if (run.Options.TimeLimit is null || run.Options.Iterations is not null)
            return Repeatable;
        return run.Threads == 1 ? 1 : TimedJobsPerThread * Math.Min(run.Threads, MaxTimedThreads);
    }
}
