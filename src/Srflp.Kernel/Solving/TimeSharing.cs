using Srflp.Search;
using Srflp.Search.Memetic;

namespace Srflp.Solving;

/// <summary>Shares a time limit between the search and the bound, by what each is still gaining.</summary>
internal sealed class TimeSharing(Run run, MemeticSearch search, BoundAttempt bound, ProvedBound proved)
{
    // A turn of the search is this share of its time so far, within these counted seconds for each thread.
    private const double TurnShare = 0.1;
    private const double ShortestTurn = 0.005;
    private const double LongestTurn = 0.25;

    // The search is still gaining if it improved the layout within this last share of its time.
    private const double RecentShare = 0.5;

    // The bound is still gaining if the later half of its rounds closed this share of the gap.
    private const double GoodGain = 0.1;

    private readonly TimeSpan limit = run.Options.TimeLimit!.Value;
    private TimeSpan searchTime;
    private TimeSpan searchTimeAtLastGain;

    /// <summary>Whether a useful bound can be had in half of the time limit.</summary>
    public static bool IsWorthwhile(Run run) =>
        BoundAttempt.LikelyTime(run, BoundAttempt.LeastUsefulWork(run)) < run.Options.TimeLimit / 2;

    public void Run()
    {
        // The layout comes first. Whoever names a target wants that above all.
        bool MayEndSearchingAlone() => run.Options.Target is null && search.HasMetDefaultRule;
        while (MaySearch() && run.Limits.Elapsed < limit / 2 && !MayEndSearchingAlone())
            SearchTurn();

        while (bound.CanGoOn)
        {
            if (MaySearch() && searchTime < SearchTimePerBoundTime() * bound.TimeUsed)
                SearchTurn();
            else
                bound.Round();
        }
        bound.Settle();

        while (MaySearch())
            SearchTurn();
    }

    private bool MaySearch() => run.Limits.MayGoOn() && !proved.IsEnough && !search.IsOutOfIterations;

    private double SearchTimePerBoundTime()
    {
        bool searchIsGaining = searchTimeAtLastGain > (1 - RecentShare) * searchTime;
        bool boundIsGaining = bound.RecentGain >= GoodGain;
        return (searchIsGaining, boundIsGaining) switch
        {
            (true, false) => 8,
            (true, true) => 2,
            (false, false) => 1,
            (false, true) => 0.2,
        };
    }

    private void SearchTurn()
    {
        long costBefore = run.Incumbent.TwiceCost;
        TimeSpan began = run.Limits.Elapsed;
        double seconds = Math.Clamp(TurnShare * searchTime.TotalSeconds, ShortestTurn, LongestTurn);
        search.ContinueFor(seconds * Math.Min(run.Threads, Environment.ProcessorCount));
        searchTime += run.Limits.Elapsed - began;
        if (run.Incumbent.TwiceCost < costBefore)
            searchTimeAtLastGain = searchTime;
    }
}
