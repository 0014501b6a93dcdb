using Srflp.Search;
using Srflp.Search.Memetic;

namespace Srflp.Solving.Row;

/// <summary>
/// Shares a time limit between the search and the bound, by what each is still gaining. The turns are measured in
/// counted work, so a run that ends with a proof or a gap does not depend on the clock.
/// </summary>
internal sealed class TimeSharing(RowRun run, MemeticSearch search, RowBound bound)
{
    // A turn of the search is this share of its work so far, within these counted seconds.
    private const double TurnShare = 0.1;
    private const double ShortestTurn = 0.01;
    private const double LongestTurn = 0.5;

    // The search is still gaining if it improved the layout within this last share of its work.
    private const double RecentShare = 0.5;

    // The bound is still gaining if the later half of its rounds closed this share of the gap.
    private const double GoodGain = 0.1;

    private double searchWorkAtLastGain;

    private TimeSpan HalfOfLimit => run.Options.TimeLimit!.Value / 2;

    /// <summary>Whether a useful bound can be had in half of the time limit.</summary>
    public static bool IsWorthwhile(BoundSize size, TimeSpan limit) =>
        size.LikelyTime(size.LeastUsefulWork) < limit / 2;

    /// <summary>The layout comes first, so the search begins alone.</summary>
    public void SearchAlone()
    {
        while (MaySearch() && !HasSearchedAloneEnough())
            SearchTurn();
    }

    /// <summary>Goes on until the limit or the goal. The search also gets any time that the bound cannot use.</summary>
    public void TakeTurns()
    {
        while (true)
        {
            if (!bound.CanGoOn)
                bound.Settle();
            bool isBoundsTurn = search.Work >= SearchWorkPerBoundWork() * bound.Work;
            if (bound.CanGoOn && (isBoundsTurn || !MaySearch()))
                bound.Round();
            else if (MaySearch())
                SearchTurn();
            else
                return;
        }
    }

    // Whoever names a target wants that above all.
    private bool HasSearchedAloneEnough() =>
        run.Options.Target is null
            ? search.HasMetDefaultRule || search.Work >= HalfOfLimit.TotalSeconds
            : run.Limits.Elapsed >= HalfOfLimit;

    private bool MaySearch() => run.Limits.MayGoOn() && !run.HasEnoughProof && !run.Limits.IsOutOfIterations;

    private double SearchWorkPerBoundWork()
    {
        bool searchIsGaining = searchWorkAtLastGain > (1 - RecentShare) * search.Work;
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
        search.ContinueFor(Math.Clamp(TurnShare * search.Work, ShortestTurn, LongestTurn));
        if (run.Incumbent.TwiceCost < costBefore)
            searchWorkAtLastGain = search.Work;
    }
}
