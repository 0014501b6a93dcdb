using Srflp.Halls;
using Srflp.Proofs;
using Srflp.Proofs.Aisle;
using Srflp.Proofs.Certificates;
using Srflp.Proofs.Hall;
using Srflp.Runtime;
using Srflp.Search;
using Srflp.Search.Aisle;
using Srflp.Search.Ruled;

namespace Srflp.Solving.Hall;

/// <summary>
/// The searches and proofs of a hall, as steps for <see cref="HallStrategy"/>. Work is in counted seconds of one
/// thread, so that a run without a time limit takes the same steps on every machine.
/// </summary>
internal sealed class HallStages(Instance instance, RunContext<Spot> run, HallProblem hall, Conflicts conflicts)
    : IDisposable
{
    // Without a time limit, auto spends this on the proof. One row without a budget gets enough for a table of 24
    // facilities. With a time limit, the proof may take this share of it.
    private const double DefaultProofSeconds = 2;
    private const double ProofSecondsForTable = 4.5;
    private const double ProofTimeShare = 0.6;

    // While there is no layout, attempts to prove that there is none may go on until this share of a time limit.
    private const double FeasibilityTimeShare = 0.5;

    // The shares of the time left: for the search before a bound or a proof, and for the bound.
    private const double FirstSearchTimeShare = 0.1;
    private const double BoundTimeShare = 0.5;

    // A bound that nobody asked for gets this share of the time left on two rows, and only on so few facilities.
    private const double UnaskedAisleBoundTimeShare = 0.35;
    private const int MostForUnaskedBound = 100;

    private readonly IHallSearch search = SearchFor(run, hall);
    private readonly RelaxedRuns relaxed = new(instance, hall, run);
    private HallBound? bound;
    private ProofEnd? proofEnd;

    public Certificate? Certificate { get; private set; }

    /// <summary>Whether there is a lower bound besides the proof's. Two rows have none with a negative flow.</summary>
    public bool BoundsHold => hall.RowCount == 1 || !instance.HasNegativeFlow;

    private HallBound BoundOnOneRow => bound ??= new HallBound(instance, hall, run, search);

    // Then the bound for layouts without gaps can reach the cost, and it is the quicker one.
    private bool MetresSeemFree => !instance.HasNegativeFlow && relaxed.Best?.Cost >= run.Scale.Cost(Best.TwiceCost);

    private bool UsesAisleProof => hall.IsFreeAisle && BoundsHold;

    private Incumbent<Spot> Best => run.Incumbent;

    // The time limit, unless the iterations are counted: then the clock must decide nothing but the end.
    private TimeSpan? ClockLimit => run.Options.Iterations is null ? run.Options.TimeLimit : null;

    private double BriefProofSeconds =>
        ClockLimit?.TotalSeconds
        ?? (hall is { RowCount: 1, HasBudget: false } ? ProofSecondsForTable : DefaultProofSeconds);

    public void Dispose() => bound?.Dispose();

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
        conflicts.RefuseThoseAmongNamed(Until(FeasibilityTimeShare));
        ProveBriefly(IsProofPractical() ? ProofTimeShare : FeasibilityTimeShare);
        if (Best.Exists)
            search.Guide([.. Best.Layout]);
        else if (!IsProofPractical())
            SearchByDefault();
    }

    public void Certify()
    {
        if (hall.RowCount == 1)
        {
            BoundOnOneRow.RefuseCertificateWithoutMemory();
            SearchBriefly(search.DefaultSeconds);
            BoundOnOneRow.RaiseForCertificate(IsProofPractical(), Until(BoundTimeShare));
            return;
        }

        // An exact run on two rows would go on to a proof that gives no certificate.
        bool wantsBestBound = run.Goal is { WantsOptimum: true, WantsGap: false } && hall.IsFreeAisle;
        Certificate = relaxed.Certify(wantsBestBound ? Method.Exact : Method.Memetic, WantedBound(), BoundTimeShare);
    }

    public bool IsProofPractical() => UsesAisleProof ? AisleProof.IsPractical(hall) : HallProofs.IsPractical(hall);

    /// <summary>Whether the proof is untried, and likely to end within its default work or the time limit.</summary>
    public bool IsProofQuick() =>
        proofEnd is null
        && (UsesAisleProof ? AisleProof.IsQuick(hall, BriefProofSeconds) : HallProofs.IsQuick(hall, BriefProofSeconds));

    public void ProveBriefly(double timeShare = ProofTimeShare) => Prove(BriefProofSeconds, Until(timeShare));

    /// <summary>Goes on until it has the proof or meets a limit, unless it has run out of memory before.</summary>
    public void Prove()
    {
        if (proofEnd != ProofEnd.OutOfMemory)
            Prove(double.PositiveInfinity, TimeSpan.MaxValue);
    }

    /// <summary>
    /// Whether the bound is cheap and says something. Under a tight budget it is far below every layout, and
    /// counted iterations or a target ask for the search alone.
    /// </summary>
    public bool IsUnaskedBoundWorthwhile() =>
        BoundsHold
        && run.Options is { Iterations: null, Target: null }
        && (!run.Goal.WantsCertificate || (hall.RowCount == 1 && run.Limits.HasDeadline))
        && (hall.Count <= MostForUnaskedBound || hall.IsFreeAisle)
        && !hall.IsBudgetTight;

    public void SearchAndBoundBriefly() =>
        SearchAndBound(hall.RowCount == 1 ? BoundTimeShare : UnaskedAisleBoundTimeShare);

    public void SearchAndBound(double timeShare = BoundTimeShare)
    {
        SearchBriefly(search.DefaultSeconds);
        if (hall.RowCount == 2)
            BoundByRelaxedRuns(timeShare);
        else
            BoundOneRow(timeShare);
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
        if (run.Goal.WantsCertificate && hall.RowCount == 1)
            Certificate = BoundOnOneRow.Certify();
        run.StopIfOutOfIterations();
        bool hasGivenUp = !run.IsOver || proofEnd == ProofEnd.OutOfMemory;
        if (run.Goal.Insists && hasGivenUp && !run.HasEnoughProof)
            run.Notes.Add(UnprovedNote());
    }

    private static IHallSearch SearchFor(RunContext<Spot> run, HallProblem hall)
    {
        if (hall.IsFreeAisle)
            return new AisleSearch(run, hall);
        return new RuledSearch(run, hall);
    }

    private void GuideBy(Layout? layout)
    {
        if (layout is null)
            return;
        foreach (Layout image in layout.Images())
            search.Guide(Guides.From(image, hall));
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

    private TimeSpan Until(double timeShare) => ClockLimit * timeShare ?? TimeSpan.MaxValue;

    private void BoundOneRow(double timeShare)
    {
        if (run.IsOver || !Best.Exists)
            return;
        if (MetresSeemFree && !run.Goal.WantsCertificate)
        {
            BoundByRelaxedRuns(timeShare);

            // That run may have found a cheaper layout without gaps.
            if (MetresSeemFree)
                return;
        }
        BoundOnOneRow.Raise(IsProofPractical(), Until(timeShare));
    }

    private void BoundByRelaxedRuns(double timeShare)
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
        if (hall.RowCount == 1)
            return BoundOnOneRow.UnprovedNote();
        return BoundsHold
            ? UnprovedNotes.Because("the lower bound does not see rules in metres and can rise no further")
            : UnprovedNotes.Because("with a negative flow there is no lower bound for so large a hall");
    }
}
