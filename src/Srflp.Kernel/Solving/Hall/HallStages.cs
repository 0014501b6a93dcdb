using Srflp.Halls;
using Srflp.Proofs;
using Srflp.Proofs.Aisle;
using Srflp.Proofs.Certificates;
using Srflp.Proofs.Hall;
using Srflp.Runtime;
using Srflp.Search;
using Srflp.Search.Aisle;
using Srflp.Search.Hall;
using Srflp.Search.Ruled;

namespace Srflp.Solving.Hall;

/// <summary>
/// The searches and proofs of a hall, as steps for <see cref="HallStrategy"/>. Work is in counted seconds of one
/// thread, so that a run without a time limit takes the same steps on every machine.
/// </summary>
internal sealed class HallStages(RunContext<Spot> run, HallProblem hall, RelaxedRuns relaxed, Conflicts conflicts)
{
    // Without a time limit, auto spends this on the proof. With one, the proof may take this share of it.
    private const double DefaultProofSeconds = 2;
    private const double ProofTimeShare = 0.6;

    // While there is no layout, attempts to prove that there is none may go on until this share of a time limit.
    private const double FeasibilityTimeShare = 0.5;

    // The shares of the time left: for the search before a bound or a proof, and for the bound.
    private const double FirstSearchTimeShare = 0.1;
    private const double BoundTimeShare = 0.5;

    // A bound that nobody asked for gets this share of the time left, and only on so few facilities.
    private const double UnaskedBoundTimeShare = 0.15;
    private const double UnaskedAisleBoundTimeShare = 0.35;
    private const int MostForUnaskedBound = 100;

    private readonly IHallSearch search = SearchFor(run, hall);
    private ProofEnd? proofEnd;

    public Certificate? Certificate { get; private set; }

    /// <summary>Whether a bound for layouts without gaps holds in the hall.</summary>
    public bool BoundsHold => !hall.Flows!.HasNegativeFlow;

    private bool UsesAisleProof => hall.IsFreeAisle && BoundsHold;

    private Incumbent<Spot> Best => run.Incumbent;

    // The time limit, unless the iterations are counted: then the clock must decide nothing but the end.
    private TimeSpan? ClockLimit => run.Options.Iterations is null ? run.Options.TimeLimit : null;

    private double BriefProofSeconds => ClockLimit?.TotalSeconds ?? DefaultProofSeconds;

    /// <summary>A short search from some starts, and from the best layout without gaps.</summary>
    public void SearchFirst(Spot[] guide)
    {
        if (!Best.Exists)
            search.FindAny(guide);
        search.Guide(guide);
        if (relaxed.IsGuideUseful && !run.IsOver)
        {
            relaxed.Search();
            GuideBy(relaxed.Best);
        }
        SearchBriefly(search.FirstSeconds);
    }

    /// <summary>The search has found nothing, so perhaps there is nothing to find.</summary>
    public void SettleFeasibility()
    {
        conflicts.RefuseThoseAmongNamed(until: ClockLimit * FeasibilityTimeShare ?? TimeSpan.MaxValue);
        ProveBriefly(IsProofPractical() ? ProofTimeShare : FeasibilityTimeShare);
        if (Best.Exists)
            search.Guide([.. Best.Layout]);
        else if (!IsProofPractical())
            SearchByDefault();
    }

    public void Certify()
    {
        // An exact run on two rows would go on to a proof that gives no certificate.
        bool wantsBestBound =
            run.Goal is { WantsOptimum: true, WantsGap: false } && (hall.RowCount == 1 || hall.IsFreeAisle);
        Certificate = relaxed.Certify(wantsBestBound ? Method.Exact : Method.Memetic, WantedBound(), BoundTimeShare);
    }

    public bool IsProofPractical() => UsesAisleProof ? AisleProof.IsPractical(hall) : HallProofs.IsPractical(hall);

    /// <summary>Whether the proof is untried, and likely to end within two seconds of work or the time limit.</summary>
    public bool IsProofQuick() =>
        proofEnd is null
        && (UsesAisleProof ? AisleProof.IsQuick(hall, BriefProofSeconds) : HallProofs.IsQuick(hall, BriefProofSeconds));

    public void ProveBriefly(double timeShare = ProofTimeShare) =>
        Prove(BriefProofSeconds, until: ClockLimit * timeShare ?? TimeSpan.MaxValue);

    /// <summary>Goes on until it has the proof or meets a limit, unless it has run out of memory before.</summary>
    public void Prove()
    {
        if (proofEnd != ProofEnd.OutOfMemory)
            Prove(double.PositiveInfinity, TimeSpan.MaxValue);
    }

    /// <summary>
    /// Whether the gap-free bound is cheap and says something. Under a tight budget it is far below every layout, and
    /// counted iterations or a target ask for the search alone.
    /// </summary>
    public bool IsUnaskedBoundWorthwhile() =>
        BoundsHold
        && run.Options is { Iterations: null, Target: null }
        && !run.Goal.WantsCertificate
        && (hall.Count <= MostForUnaskedBound || hall.IsFreeAisle)
        && !hall.IsBudgetTight;

    public void SearchAndBoundBriefly() =>
        SearchAndBound(hall.RowCount == 1 ? UnaskedBoundTimeShare : UnaskedAisleBoundTimeShare);

    public void SearchAndBound(double timeShare = BoundTimeShare)
    {
        SearchBriefly(search.DefaultSeconds);
        Bound(timeShare);
    }

    public void SearchAndCloseGap()
    {
        SearchAndBound();
        if (IsProofPractical())
            Prove();
    }

    public void SearchByDefault() => search.ContinueFor(search.DefaultSeconds);

    /// <summary>Until the user's limit. It takes turns, since a better layout may come within the gap.</summary>
    public void SearchOn()
    {
        const double TurnSeconds = 1;
        while (!run.IsOver && !run.Limits.IsOutOfIterations)
            search.ContinueFor(run.TwiceBound is null ? double.PositiveInfinity : TurnSeconds * run.Threads);
    }

    /// <summary>Says why the run ends without a layout, or without the proof that was asked for.</summary>
    public void Conclude()
    {
        if (!Best.Exists)
            throw FirstOrder.NotFound();
        run.StopIfOutOfIterations();
        bool hasGivenUp = !run.IsOver || proofEnd == ProofEnd.OutOfMemory;
        if (run.Goal.Insists && hasGivenUp && !run.HasEnoughProof)
            run.Notes.Add(UnprovedNote());
    }

    private static IHallSearch SearchFor(RunContext<Spot> run, HallProblem hall)
    {
        if (hall.IsFreeAisle)
            return new AisleSearch(run, hall);
        return hall.RowCount == 1 ? new HallSearch(run, hall) : new RuledSearch(run, hall);
    }

    private void GuideBy(Layout? layout)
    {
        if (layout is null)
            return;
        foreach (Spot[] image in Guides.ImagesOf(layout, hall))
            search.Guide(image);
    }

    private void SearchBriefly(double seconds)
    {
        if (!run.IsOver)
            search.ContinueFor(Math.Min(seconds, FirstSearchTimeShare * ClockLimit?.TotalSeconds ?? seconds));
    }

    private void Prove(double seconds, TimeSpan until)
    {
        if (run.IsOver || hall.Count > SetRules.MaxCount)
            return;
        IHallProof proof = NewProof(seconds, until);
        proofEnd = proof.Run();
        run.Progress.ProofFraction = null;
        if (proof.TwiceBound == long.MaxValue)
            throw conflicts.Infeasible();
        if (proof.Best is { } spots)
            Best.Offer(spots, proof.TwiceBound, JobNumber.AfterAll);

        // Without a table of completions, an unfinished proof gives a bound that is of no use to anyone.
        if (proofEnd == ProofEnd.Proved || proof.HasTable)
            run.RaiseBound(proof.TwiceBound);
    }

    private IHallProof NewProof(double seconds, TimeSpan until)
    {
        // With a gap, it is enough to show that nothing beats the goal.
        long twiceCostToBeat = Best.Exists ? run.TwiceGoal : long.MaxValue;
        if (!UsesAisleProof)
        {
            var ofHall = ProofLimits.Of(run, threads: 1, seconds * HallProofs.WorkPerSecond, until);
            return HallProofs.For(hall, twiceCostToBeat, ofHall);
        }
        var limits = ProofLimits.Of(run, run.Threads, seconds * AisleProof.WorkPerSecond, until);
        return new AisleProof(hall, hall.OrderOf(Best.Layout), twiceCostToBeat, run.Width, limits);
    }

    private void Bound(double timeShare)
    {
        if (!BoundsHold || run.IsOver || !Best.Exists)
            return;
        if (relaxed.Best is null)
            relaxed.Search();
        Layout? guide = relaxed.Best;
        relaxed.Bound(Method.Auto, WantedBound(), timeShare);
        if (relaxed.Best?.Cost < guide?.Cost)
            GuideBy(relaxed.Best);
    }

    // The bound that the user wants, if any.
    private decimal? WantedBound()
    {
        bool hasGoal = Best.Exists && run.Goal.Insists;
        return hasGoal ? run.Scale.Cost(run.TwiceGoal) : null;
    }

    private string UnprovedNote()
    {
        if (proofEnd == ProofEnd.OutOfMemory)
            return UnprovedNotes.OutOfMemory(run.Limits);
        if (UsesAisleProof)
            return UnprovedNotes.Because("the lower bound for two rows can rise no further");
        return BoundsHold
            ? UnprovedNotes.Because("the lower bound does not see rules in metres and can rise no further")
            : UnprovedNotes.Because("with a negative flow there is no lower bound for so large a hall");
    }
}
