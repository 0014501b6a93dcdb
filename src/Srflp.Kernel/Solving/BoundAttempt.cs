using Srflp.Proofs.Bounds;
using Srflp.Proofs.Certificates;
using Srflp.Runtime;

namespace Srflp.Solving;

/// <summary>
/// A run's use of the semidefinite bound. It takes rounds of the bound, and searches on between them whenever the
/// bound hints at a better layout, since no bound can reach a layout that is not optimal.
/// </summary>
/// <param name="run">The run whose layout is to be bounded.</param>
/// <param name="best">The best layout that the search has found.</param>
/// <param name="size">What the bound takes.</param>
internal abstract class BoundAttempt<TPlace>(RunContext<TPlace> run, Incumbent<TPlace> best, BoundSize size)
    : IDisposable
{
    // The search gets this share of the work while the bound hints at a better layout, and less as it finds none.
    private const double FirstSearchShare = 0.1;
    private const double SearchTurnSpacing = 1.5;

    // A check may take this many times as long as its counted work promises.
    private const double CheckTimeMargin = 1.5;

    // After Ctrl-C the user does not wait for a longer check than this, and gets the last bound that was checked.
    private static readonly TimeSpan LongestCheckWhenInterrupted = TimeSpan.FromSeconds(1);

    // The prospects are first looked at after this much work, or after so many times the least that is useful.
    private const double FirstLookWork = 10;
    private const double FirstLookInLeastWork = 4;

    private readonly Prospects prospects = new(Math.Max(FirstLookWork, FirstLookInLeastWork * size.LeastUsefulWork));
    private readonly CancellationTokenSource patience = new();
    private CancellationTokenRegistration interruption;
    private BranchAndCut? bound;
    private double workAtLastSearch;
    private double searchShare = FirstSearchShare;
    private bool isOutOfMemory;
    private TimeSpan timeUsed;

    public BoundSize Size => size;

    public double Work => bound?.Work ?? 0;

    /// <summary>Whether the bound has stopped early, to leave time for its last check before the time limit.</summary>
    public bool IsOutOfTime => run.Limits.TimeLeft <= CheckTime();

    /// <inheritdoc cref="BranchAndCut.RecentGain"/>
    public double RecentGain => bound?.RecentGain ?? 1;

    public bool HasSplit => bound is { HasSplit: true };

    public bool IsOutOfMemory => isOutOfMemory;

    /// <summary>Whether the bound has stopped for good, short of its goal.</summary>
    public bool IsStuck =>
        isOutOfMemory || HasGivenUp || (bound is { IsStuck: true } && !HasReachedGoal && !HasBetterLayout);

    /// <summary>Why the bound is stuck.</summary>
    public string NoteOfStuck()
    {
        if (isOutOfMemory)
            return UnprovedNotes.OutOfMemory(run.Limits);
        return HasGivenUp ? UnprovedNotes.GapOutOfReach : UnprovedNotes.Stuck;
    }

    /// <summary>Whether another round is of use, and there is time to check it.</summary>
    public bool CanGoOn =>
        best.Exists && size.Fits && !HasReachedGoal && !IsStuck && !run.HasEnoughProof && HasTimeForCheck();

    protected RunContext<TPlace> Run => run;

    /// <summary>The facilities, or under rules the pieces, in the run's units.</summary>
    protected abstract Problem Problem { get; }

    /// <summary>What the run's rules allow.</summary>
    protected abstract Middles Middles { get; }

    // Whoever asks for a proof, or gives a time limit, has said how long to go on.
    private bool HasGivenUp => prospects.AreHopeless && !HasReachedGoal && run.Options is { Gap: > 0, TimeLimit: null };

    private bool HasBetterLayout => best.TwiceCost < bound?.TwiceUpperBound;

    private bool HasReachedGoal => bound is not null && bound.TwiceBound >= TwiceGoal;

    // The two goals differ only for a search aside. If that has a better layout than the run may report,
    // the run's own goal may be out of reach.
    private long TwiceGoal
    {
        get
        {
            long goalOfRun = run.TwiceGoal;
            return goalOfRun <= best.TwiceCost ? goalOfRun : run.Goal.TwiceBoundFor(best.TwiceCost);
        }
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
            isOutOfMemory = bound is null;
            if (bound is null)
                return;
            bound.SetBestLayout(OrderOf(best.Layout), best.TwiceCost);
            bound.Advance(TwiceGoal);
            if (bound.SuggestedOrder is { } order)
                Suggest([.. order.Where(piece => piece < best.Layout.Length)]);
            bound.SetBestLayout(OrderOf(best.Layout), best.TwiceCost);
            prospects.Record(Work, left: (double)TwiceGoal - bound.TwiceBound);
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

    /// <summary>
    /// The proof of the bound so far, in a run that wants one. Even before the first round there is one, which is true
    /// and weak.
    /// </summary>
    public Certificate Certify()
    {
        if (bound is { TwiceBound: > long.MinValue })
            return new Certificate(bound.Certificate) { Row = Middles.Row };
        var emptyLeaf = CertificateNode.Leaf(scale: 1, new Squares?[Problem.Count]);
        run.RaiseBound(CertificateCheck.TwiceBound(Problem, emptyLeaf, Middles, run.Threads));
        return new Certificate(emptyLeaf) { Row = Middles.Row };
    }

    public void Dispose()
    {
        bound?.Dispose();
        interruption.Dispose();
        patience.Dispose();
    }

    /// <summary>All of <see cref="Problem"/> from left to right, as a layout has them.</summary>
    protected abstract int[] OrderOf(TPlace[] layout);

    /// <summary>Searches on for so many counted seconds.</summary>
    protected abstract void Search(double seconds);

    /// <summary>Takes the order of the facilities that is nearest to the matrices. It may break rules.</summary>
    protected abstract void Suggest(int[] order);

    // Null if the conditions of the rules leave too little memory.
    private BranchAndCut? Begin()
    {
        double forRules = Middles.Row is { } row ? RuleConditions.Bytes(row) : 0;
        long memory = run.Limits.MemoryFor(double.PositiveInfinity) - (long)forRules;
        if (forRules > 0 && memory < BoundNeeds.LeastBytes(Problem.Count))
            return null;
        var (mostThreads, cutBytes, spareBytes) = BoundNeeds.ShareOut(Problem.Count, memory);
        interruption = run.Request.Cancellation.Register(() => patience.CancelAfter(LongestCheckWhenInterrupted));
        var setting = new BoundSetting(
            run.Width,
            Math.Min(size.UsefulThreads, mostThreads),
            run.Options.Seed,
            cutBytes,
            spareBytes,
            KeepsCertificate: run.Options.WantsCertificate,
            MayGoOn: HasTimeForCheck,
            EndOfChecks: patience.Token
        );
        return new BranchAndCut(Problem, Middles, OrderOf(best.Layout), best.TwiceCost, setting);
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
        catch (OperationCanceledException)
        {
            // The bound stays that of the last check.
        }
        timeUsed += run.Limits.Elapsed - began;
        if (bound is not null)
            run.RaiseBound(bound.TwiceBound);
    }

    private TimeSpan CheckTime()
    {
        double work = size.CheckWork;
        TimeSpan likely = timeUsed > TimeSpan.Zero && Work > 0 ? timeUsed * (work / Work) : size.LikelyTime(work);
        return likely * CheckTimeMargin;
    }

    private bool HasTimeForCheck() => run.Limits.MayGoOn() && !IsOutOfTime;

    private void SearchTurn()
    {
        const double ShareAfterFailure = 0.9;
        long before = best.TwiceCost;
        Search(searchShare * (Work - workAtLastSearch));
        searchShare = best.TwiceCost < before ? FirstSearchShare : searchShare * ShareAfterFailure;
        workAtLastSearch = Work;
    }
}
