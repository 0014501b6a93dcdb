using Srflp.Halls;
using Srflp.Proofs.Certificates;
using Srflp.Runtime;

namespace Srflp.Solving.Hall;

/// <summary>The bound that sees the hall, or the quicker one without gaps where the hall costs nothing.</summary>
internal sealed class OneRowBounds(RunContext<Spot> run, HallProblem hall, HallBound bound, RelaxedRuns relaxed)
    : IHallBounds
{
    // The share of a time limit for a bound that does not have the rest of the run.
    private const double TimeShare = 0.5;

    public bool Hold => true;

    public string? BlindSpot => hall.HasBudget ? UnprovedNotes.UnseenBudget : null;

    public bool GoesOnAfterCertificate => run.Limits.HasDeadline;

    public void Dispose() => bound.Dispose();

    public void RaiseForCertificate() => bound.RaiseForCertificate(run.Until(TimeShare));

    public void Raise()
    {
        if (relaxed.SeemsTight && !run.Goal.WantsCertificate)
        {
            relaxed.Bound(TimeShare);

            // That run may have found a cheaper layout without gaps.
            if (relaxed.SeemsTight)
                return;
        }
        bound.Raise(run.Until(TimeShare));
    }

    public Certificate Certify() => bound.Certify();

    public string UnprovedNote() => bound.UnprovedNote();
}
