using Srflp.Proofs.Bounds;
using Srflp.Proofs.Certificates;
using Srflp.Runtime;
using Srflp.Search;
using Srflp.Search.Memetic;

namespace Srflp.Solving.Row;

/// <summary>
/// A run's use of the semidefinite bound. It takes rounds of the bound, and searches on between them whenever the
/// bound hints at a better layout, since no bound can reach a layout that is not optimal.
/// </summary>
/// <param name="run">The run whose layout is to be bounded.</param>
/// <param name="search">
/// The source of better layouts. Its own run gives the rules that the bound uses. It is the same run, unless the
/// layouts are not for the user: see <see cref="RowRun.Aside"/>.
/// </param>
internal sealed class BoundAttempt(RowRun run, MemeticSearch search) : IDisposable
{
    // The search gets this share of the work while the bound hints at a better layout, and less as it finds none.
    private const double FirstSearchShare = 0.1;
    private const double SearchTurnSpacing = 1.5;

    // A check may take this many times as long as its counted work promises.
    private const double CheckTimeMargin = 1.5;

    // After Ctrl-C the user does not wait for a longer check than this, and gets the last bound that was checked.
    private static readonly TimeSpan LongestCheckWhenInterrupted = TimeSpan.FromSeconds(1);

    private readonly Lazy<bool> fits = new(() => Fits(run));
    private BranchAndCut? bound;
    private double workAtLastSearch;
    private double searchShare = FirstSearchShare;
    private bool isOutOfMemory;
    private TimeSpan timeUsed;

    public double Work => bound?.Work ?? 0;

    /// <summary>Whether the bound has stopped early, to leave time for its last check before the time limit.</summary>
    public bool IsOutOfTime => run.Limits.TimeLeft <= CheckTime();

    /// <inheritdoc cref="BranchAndCut.RecentGain"/>
    public double RecentGain => bound?.RecentGain ?? 1;

    public bool HasSplit => bound is { HasSplit: true };

    public bool IsOutOfMemory => isOutOfMemory;

    /// <summary>Whether the bound has stopped for good, short of its goal.</summary>
    public bool IsStuck => isOutOfMemory || (bound is { IsStuck: true } && !HasReachedGoal && !HasBetterLayout);

    /// <summary>Whether another round is of use, and there is time to check it.</summary>
    public bool CanGoOn =>
        Best.Exists && fits.Value && !HasReachedGoal && !IsStuck && !run.HasEnoughProof && HasTimeForCheck();

    private Incumbent<int> Best => search.Run.Incumbent;

    private bool HasBetterLayout => Best.TwiceCost < bound?.TwiceUpperBound;

    private int Count => run.Problem.Count;

    private bool HasReachedGoal => bound is not null && bound.TwiceBound >= TwiceGoal;

    // The two goals differ only for a search aside. If that has a better layout than the run may report,
    // the run's own goal may be out of reach.
    private long TwiceGoal
    {
        get
        {
            long goalOfRun = run.TwiceGoal;
            return goalOfRun <= Best.TwiceCost ? goalOfRun : run.Goal.TwiceBoundFor(Best.TwiceCost);
        }
    }

    // More threads than this would find no centres left to take.
    private static int UsefulThreads(RowRun run) => Math.Clamp(run.Problem.Count / 4, 1, run.Threads);

    public static double LeastBytes(RowRun run) => BoundNeeds.LeastBytes(run.Problem.Count);

    public static bool Fits(RowRun run) => LeastBytes(run) <= run.Limits.MemoryFor(LeastBytes(run));

    /// <summary>The work of a bound that is worth having: a few rounds and their check.</summary>
    public static double LeastUsefulWork(RowRun run)
    {
        const int FewestRounds = 3;
        int count = run.Problem.Count;
        return FewestRounds * BoundNeeds.RoundWork(count) + BoundNeeds.CheckWork(count);
    }

    /// <summary>The time that some counted work is likely to take, before any of it has been timed.</summary>
    public static TimeSpan LikelyTime(RowRun run, double work)
    {
        int threads = Math.Min(UsefulThreads(run), Environment.ProcessorCount);
        return TimeSpan.FromSeconds(work / threads);
    }

    /// <summary>Takes rounds, with turns of the search between them, while they are of use and wanted.</summary>
    public void RunWhile(Func<bool> isWanted)
    {
        while (CanGoOn && isWanted())
        {
            Round();
            if (bound is { HintsAtBetterLayout: true } && CanGoOn && Work >= SearchTurnSpacing * workAtLastSearch)
                SearchTurn();
        }
    }

    public void Round() =>
        Timed(() =>
        {
            bound ??= Begin();
            bound.SetBestLayout(Best.Layout, Best.TwiceCost);
            bound.Advance(TwiceGoal);
            if (bound.SuggestedOrder is { } order)
                Offer(order);
            bound.SetBestLayout(Best.Layout, Best.TwiceCost);
        });

    /// <summary>Proves what the rounds have gained since the last check.</summary>
    public void Settle()
    {
        bool userIsWaiting = run.Limits.Stop == StopReason.Interrupted && CheckTime() > LongestCheckWhenInterrupted;
        if (bound is null || isOutOfMemory || HasReachedGoal || run.HasEnoughProof)
            return;
        if (!userIsWaiting)
            Timed(bound.Check);
    }

    /// <summary>The proof of the bound so far, if there is a bound and the run wants its certificate.</summary>
    public CertificateNode? Certificate() => bound is { TwiceBound: > long.MinValue } ? bound.Certificate : null;

    public void Dispose() => bound?.Dispose();

    private BranchAndCut Begin()
    {
        long memory = run.Limits.MemoryFor(double.PositiveInfinity);
        var (mostThreads, cutBytes, spareBytes) = BoundNeeds.ShareOut(Count, memory);
        var setting = new BoundSetting(
            run.Width,
            Math.Min(UsefulThreads(run), mostThreads),
            run.Options.Seed,
            cutBytes,
            spareBytes,
            KeepsCertificate: search.Run.Options.WantsCertificate && search.Run.Rules is null,
            MayGoOn: HasTimeForCheck
        );
        return new BranchAndCut(run.Problem, Middles.From(search.Run.Rules, Count), Best.Layout, setting);
    }

    private void Timed(Action work)
    {
        TimeSpan began = run.Limits.Elapsed;
        try
        {
            work();
        }
        catch (OutOfMemoryException)
        {
            // The system has a limit that could not be seen beforehand, such as one on the address space.
            isOutOfMemory = true;
        }
        timeUsed += run.Limits.Elapsed - began;
        if (bound is not null)
            run.RaiseBound(bound.TwiceBound);
    }

    private TimeSpan CheckTime()
    {
        double work = BoundNeeds.CheckWork(Count);
        TimeSpan likely = timeUsed > TimeSpan.Zero && Work > 0 ? timeUsed * (work / Work) : LikelyTime(run, work);
        return likely * CheckTimeMargin;
    }

    private bool HasTimeForCheck() => run.Limits.MayGoOn() && !IsOutOfTime;

    private void SearchTurn()
    {
        const double ShareAfterFailure = 0.9;
        long before = Best.TwiceCost;
        search.ContinueFor(searchShare * (Work - workAtLastSearch));
        searchShare = Best.TwiceCost < before ? FirstSearchShare : searchShare * ShareAfterFailure;
        workAtLastSearch = Work;
    }

    private void Offer(int[] order)
    {
        var rules = search.Run.Rules;
        if (rules is not null && !rules.AllHoldIn(order))
            Array.Reverse(order);
        if (rules is null || rules.AllHoldIn(order))
            Best.Offer(order, run.Problem.TwiceCost(order), JobNumber.AfterAll);
    }
}
