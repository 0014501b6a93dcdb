using Srflp.Halls;
using Srflp.Runtime;
using Srflp.Search;
using Srflp.Search.Aisle;
using Srflp.Search.Ruled;

namespace Srflp.Solving.Hall;

/// <summary>
/// The search, the proof and the bounds of a hall, as steps for <see cref="HallStrategy"/>. Work is in counted seconds
/// of one thread, so that a run without a time limit takes the same steps on every machine.
/// </summary>
internal sealed class HallStages : IDisposable
{
    // While there is no layout, attempts to prove that there is none may go on until this share of a time limit.
    private const double FeasibilityTimeShare = 0.5;

    // The share of a time limit for the search before a bound or a proof.
    private const double FirstSearchTimeShare = 0.1;

    // Under rules, only so few facilities get a bound that nobody asked for.
    private const int MostForUnaskedBound = 100;

    private readonly RunContext<Spot> run;
    private readonly HallProblem hall;
    private readonly Conflicts conflicts;
    private readonly IHallSearch search;
    private readonly RelaxedRuns relaxed;
    private readonly IHallBounds bounds;

    public HallStages(Instance instance, RunContext<Spot> run, HallProblem hall, Conflicts conflicts)
    {
        this.run = run;
        this.hall = hall;
        this.conflicts = conflicts;
        search = hall.IsFreeAisle ? new AisleSearch(run, hall) : new RuledSearch(run, hall);
        relaxed = new RelaxedRuns(instance, hall, run, search);
        Prover = new HallProver(run, hall, conflicts);
        bounds =
            hall.RowCount == 1
                ? new OneRowBounds(run, hall, new HallBound(instance, hall, run, search), relaxed)
                : new AisleBounds(run, hall, relaxed);
    }

    public HallProver Prover { get; }

    /// <summary>Whether there is a lower bound besides the proof's. Two rows have none with a negative flow.</summary>
    public bool BoundsHold => bounds.Hold;

    /// <summary>
    /// Whether the bound is cheap and says something. Under a tight budget it is far below every layout, and
    /// counted iterations or a target ask for the search alone.
    /// </summary>
    public bool IsUnaskedBoundWorthwhile =>
        bounds.Hold
        && run.Options is { Iterations: null, Target: null }
        && (!run.Goal.WantsCertificate || bounds.GoesOnAfterCertificate)
        && (hall.Count <= MostForUnaskedBound || hall.IsFreeAisle)
        && !hall.IsBudgetTight;

    private Incumbent<Spot> Best => run.Incumbent;

    public void Dispose() => bounds.Dispose();

    /// <summary>A short search from some starts, and from the best layout on a simpler floor.</summary>
    public void SearchFirst(Spot[] guide)
    {
        if (!Best.Exists)
            search.FindAny(guide);
        search.Guide(guide);
        if (!run.IsOver)
            relaxed.GuideSearch();
        SearchBriefly(search.FirstSeconds);
    }

    /// <summary>The search has found nothing, so perhaps there is nothing to find.</summary>
    public void SettleFeasibility()
    {
        conflicts.RefuseThoseAmongNamed(run.Until(FeasibilityTimeShare));
        if (Prover.IsPractical)
            Prover.ProveBriefly();
        else
            Prover.ProveBriefly(FeasibilityTimeShare);
        if (Best.Exists)
            search.Guide([.. Best.Layout]);
        else if (!Prover.IsPractical)
            SearchByDefault();
    }

    public void SearchAndCertify()
    {
        SearchBriefly(search.DefaultSeconds);
        bounds.RaiseForCertificate();
    }

    public void SearchAndBound()
    {
        SearchBriefly(search.DefaultSeconds);
        if (Best.Exists && !run.IsOver)
            bounds.Raise();
    }

    public void SearchAndCloseGap()
    {
        SearchAndBound();
        if (Prover.IsPractical)
            Prover.Prove();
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
    public Outcome Conclude()
    {
        if (!Best.Exists)
            throw FirstOrder.NotFound();
        var outcome = new Outcome(hall.ToLayout(Best.Layout))
        {
            Certificate = run.Goal.WantsCertificate ? bounds.Certify() : null,
            WeakGapCause = bounds.BlindSpot,
        };
        run.StopIfOutOfIterations();
        bool hasGivenUp = !run.IsOver || Prover.IsOutOfMemory;
        if (run.Goal.Insists && hasGivenUp && !run.HasEnoughProof)
            run.Notes.Add(Prover.IsOutOfMemory ? UnprovedNotes.OutOfMemory(run.Limits) : bounds.UnprovedNote());
        return outcome;
    }

    private void SearchBriefly(double seconds)
    {
        if (!run.IsOver)
            search.ContinueFor(Math.Min(seconds, FirstSearchTimeShare * run.ClockLimit?.TotalSeconds ?? seconds));
    }
}
