using Srflp.Halls;
using Srflp.Proofs;
using Srflp.Proofs.Certificates;
using Srflp.Proofs.Hall;
using Srflp.Runtime;
using Srflp.Search.Hall;

namespace Srflp.Solving.Hall;

/// <summary>
/// What each method does under rules in metres. Work is in counted seconds of one thread, so that a run without a time
/// limit takes the same steps on every machine.
/// </summary>
internal sealed class HallStrategy(HallRun run, GapFreeRuns gapFree, Conflicts conflicts, List<string> notes)
{
    private const double ProofWorkPerSecond = 2e8;

    // Without a time limit, auto spends this on the proof. With one, the proof may take this share of it.
    private const double DefaultProofSeconds = 2;
    private const double ProofTimeShare = 0.6;

    // While there is no layout, attempts to prove that there is none may go on until this share of a time limit.
    private const double FeasibilityTimeShare = 0.5;

    // A proof under a budget of moves is worth trying if there are at most so many ways to choose the movers.
    private const double MostMoverSets = 1e6;

    // The shares of the time left: for the search before a bound or a proof, and for the bound.
    private const double FirstSearchTimeShare = 0.1;
    private const double BoundTimeShare = 0.5;

    // The first search does at most this share of the work of the default stop.
    private const double FirstShareOfDefault = 0.2;

    // A bound that nobody asked for gets this share of the time left, and only on so few facilities.
    private const double UnaskedBoundTimeShare = 0.15;
    private const int MostForUnaskedBound = 100;

    private readonly HallSearch search = new(run);
    private readonly ProvedBound proved = new(run.Incumbent, run.Options.Gap, run.Progress);
    private ProofEnd? proofEnd;

    /// <summary>Twice the highest proved lower bound, in the hall's units.</summary>
    public long? TwiceBound => proved.Twice;

    public CertificateNode? Certificate => proved.Certificate;

    private HallProblem Hall => run.Hall;

    private SolveOptions Options => run.Options;

    private HallIncumbent Best => run.Incumbent;

    private bool BoundsHold => !Hall.Flows!.HasNegativeFlow;

    private bool IsOver => proved.IsEnough || !run.Limits.MayGoOn();

    private bool HasLimit => Options.TimeLimit is not null || Options.Iterations is not null;

    private bool IsBudgetTight => 2 * Hall.Budget < Hall.Count;

    // The time limit, unless the iterations are counted: then the clock must decide nothing but the end.
    private TimeSpan? ClockLimit => Options.Iterations is null ? Options.TimeLimit : null;

    private double BriefProofSeconds => ClockLimit?.TotalSeconds ?? DefaultProofSeconds;

    private long TwiceGoal => proved.TwiceGoal(Best.TwiceCost);

    /// <summary>Searches and proves, beginning from some starts, which need not obey the rules.</summary>
    /// <exception cref="SrflpException">The rules cannot hold, or no layout was found.</exception>
    public void Solve(long[] guide)
    {
        if (!Best.Exists)
            search.FindAny(guide);
        search.Guide(guide);
        GuideByGapFreeLayout();
        SearchBriefly(FirstShareOfDefault);
        if (!Best.Exists)
            SettleFeasibility();

        if (Options.WantsCertificate)
            Certify();
        if (Options.Method == Method.Exact)
            Exact();
        else
            Auto();

        if (!Best.Exists)
            throw FirstOrder.NotFound();
        if (proved.IsEnough)
            run.Limits.StopFor(StopReason.Gap);
        if (search.IsOutOfIterations)
            run.Limits.StopFor(StopReason.Iterations);
        bool wantsProof = Options.Method == Method.Exact || Options.Gap is not null;
        bool hasGivenUp = !IsOver || proofEnd == ProofEnd.OutOfMemory;
        if (wantsProof && hasGivenUp && !proved.IsEnough)
            notes.Add(UnprovedNote());
    }

    private void GuideByGapFreeLayout()
    {
        if (IsBudgetTight || IsOver)
            return;
        gapFree.Search();
        GuideBy(gapFree.Best);
    }

    private void GuideBy(Layout? layout)
    {
        if (layout is null)
            return;
        foreach (var order in new[] { layout.Order, layout.Order.Reverse() })
            search.Guide(Guides.Packed(Hall, order));
    }

    private void SearchBriefly(double shareOfDefault)
    {
        double seconds = shareOfDefault * HallTuning.DefaultSeconds(Hall.Count);
        if (!IsOver)
            search.ContinueFor(Math.Min(seconds, FirstSearchTimeShare * ClockLimit?.TotalSeconds ?? seconds));
    }

    // The search has found nothing, so perhaps there is nothing to find.
    private void SettleFeasibility()
    {
        conflicts.RefuseThoseAmongNamed(until: ClockLimit * FeasibilityTimeShare ?? TimeSpan.MaxValue);
        if (Hall.Count <= SetRules.MaxCount)
            ProveBriefly(IsProofPractical() ? ProofTimeShare : FeasibilityTimeShare);
        if (Best.Exists)
            search.Guide([.. Best.Starts]);
        else if (!IsProofPractical())
            search.ContinueFor(HallTuning.DefaultSeconds(Hall.Count));
    }

    private void Exact()
    {
        if (IsProofPractical())
            Prove(double.PositiveInfinity, TimeSpan.MaxValue);
        if (IsOver)
            return;

        // On a large hall the gap-free bound gives a proof if the rules cost nothing.
        SearchBriefly(shareOfDefault: 1);
        Bound(BoundTimeShare);
        if (Options.TimeLimit is null && proofEnd != ProofEnd.OutOfMemory && Hall.Count <= SetRules.MaxCount)
            Prove(double.PositiveInfinity, TimeSpan.MaxValue);
        if (Options.TimeLimit is not null)
            SearchOn();
    }

    /// <summary>Auto, and memetic: the same, but for what it proves unasked.</summary>
    private void Auto()
    {
        bool isAuto = Options.Method == Method.Auto;
        bool needsProof = Options.Gap is not null && !BoundsHold;
        if ((isAuto || needsProof) && proofEnd is null && IsProofQuick())
            ProveBriefly(ProofTimeShare);
        if (IsOver)
            return;

        if (Options.Gap is not null)
        {
            SearchBriefly(shareOfDefault: 1);
            Bound(BoundTimeShare);
            if (IsProofPractical() && proofEnd != ProofEnd.OutOfMemory)
                Prove(double.PositiveInfinity, TimeSpan.MaxValue);
        }
        else if (isAuto && IsUnaskedBoundWorthwhile())
        {
            SearchBriefly(shareOfDefault: 1);
            Bound(UnaskedBoundTimeShare);
        }
        else if (!HasLimit)
        {
            search.ContinueFor(HallTuning.DefaultSeconds(Hall.Count));
        }
        if (HasLimit)
            SearchOn();
    }

    // Under a tight budget the gap-free bound is far below every layout.
    private bool IsUnaskedBoundWorthwhile() =>
        BoundsHold
        && Options.Iterations is null
        && Options.Target is null
        && !Options.WantsCertificate
        && Hall.Count <= MostForUnaskedBound
        && !IsBudgetTight;

    // In turns, since a better layout may bring the bound within the gap.
    private void SearchOn()
    {
        const double TurnSeconds = 1;
        while (!IsOver && !search.IsOutOfIterations)
            search.ContinueFor(TwiceBound is null ? double.PositiveInfinity : TurnSeconds * run.Threads);
    }

    private bool IsProofPractical() =>
        Hall.Count <= Completions.MaxTableCount || (Hall.Count <= SetRules.MaxCount && IsBudgetSmall());

    private bool IsBudgetSmall()
    {
        double moverSets = 1;
        for (int mover = 1; mover <= Hall.Budget; mover++)
            moverSets *= (Hall.Count - mover + 1.0) / mover;
        return IsBudgetTight && moverSets <= MostMoverSets;
    }

    private bool IsProofQuick()
    {
        const double MostTableShare = 0.5;
        bool isTableQuick = HallProof.TableWork(Hall.Count) <= MostTableShare * BriefProofSeconds * ProofWorkPerSecond;
        return IsProofPractical() && (isTableQuick || IsBudgetSmall());
    }

    private void ProveBriefly(double timeShare) =>
        Prove(BriefProofSeconds, until: ClockLimit * timeShare ?? TimeSpan.MaxValue);

    private void Prove(double seconds, TimeSpan until)
    {
        if (IsOver)
            return;
        var limits = new ProofLimits
        {
            Threads = 1,
            MemoryFor = run.Limits.MemoryFor,
            Work = seconds * ProofWorkPerSecond,
            RunMayGoOn = () => run.Limits.MayGoOn() && run.Limits.Elapsed < until,
            Report = fraction => run.Progress.ProofFraction = fraction,
        };

        // With a gap, it is enough to show that nothing beats the goal.
        var proof = new HallProof(Hall, Best.Exists ? TwiceGoal : long.MaxValue, limits);
        proofEnd = proof.Run();
        run.Progress.ProofFraction = null;
        if (proof.TwiceBound == long.MaxValue)
            throw conflicts.Infeasible();
        if (proof.Best is { } steps)
            OfferAtBestPositions(steps);

        // Without a table of completions, an unfinished proof gives a bound that is of no use to anyone.
        if (proofEnd == ProofEnd.Proved || proof.HasTable)
            proved.Raise(proof.TwiceBound);
    }

    private void OfferAtBestPositions(Step[] steps)
    {
        int[] order = [.. steps.Select(step => step.Facility)];
        var pieces = new Piece[Hall.Count];
        foreach (var (slot, step) in steps.Index())
        {
            long toLeft = order.Take(slot).Sum(other => Hall.Flow(step.Facility, other));
            long pull = 2 * toLeft - Hall.Flows!.Totals[step.Facility];
            pieces[step.Facility] = new Piece(Hall.Widths[step.Facility], step.Starts, pull);
        }
        var placer = new Placer(Hall, Hall.Count);
        placer.Pool(order, pieces);
        placer.Finish(order, Orders.SlotsOf(order), pieces, allowance: double.PositiveInfinity);
        Best.Offer(placer.Starts, placer.TwiceCost, Incumbent.AfterAllJobs);
    }

    private void Bound(double timeShare)
    {
        if (!BoundsHold || IsOver || !Best.Exists)
            return;
        if (gapFree.Best is null)
            gapFree.Search();
        Layout? guide = gapFree.Best;
        if (gapFree.Bound(Method.Auto, Goal(), timeShare) is not { } result)
            return;
        Raise(result.LowerBound);
        if (result.Layout.Cost < guide?.Cost)
            GuideBy(result.Layout);
    }

    private void Certify()
    {
        Method method = Options.Method == Method.Exact && Options.Gap is null ? Method.Exact : Method.Memetic;
        GapFreeResult result = gapFree.Certify(method, Goal(), BoundTimeShare);
        proved.Certificate = result.Certificate;
        Raise(result.LowerBound);
    }

    // The bound that the user wants, if any.
    private decimal? Goal()
    {
        bool hasGoal = Best.Exists && (Options.Gap is not null || Options.Method == Method.Exact);
        return hasGoal ? Hall.Units.Scale.Cost(TwiceGoal) : null;
    }

    // The hall's units are at least as fine as the instance's, so nothing is rounded.
    private void Raise(decimal? bound)
    {
        if (bound is { } cost)
            proved.Raise(Hall.Units.Scale.TwiceCostAtMost(cost));
    }

    private string UnprovedNote()
    {
        if (proofEnd == ProofEnd.OutOfMemory)
            return UnprovedNotes.OutOfMemory(run.Limits);
        return BoundsHold
            ? UnprovedNotes.Because("the lower bound does not see rules in metres and can rise no further")
            : UnprovedNotes.Because("with a negative flow there is no lower bound for so large a hall");
    }
}
