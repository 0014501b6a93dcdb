using Srflp.Halls;
using Srflp.Proofs;
using Srflp.Proofs.Aisle;
using Srflp.Proofs.Hall;
using Srflp.Runtime;

namespace Srflp.Solving.Hall;

/// <summary>Picks the proof over all layouts that suits a hall, and gives it its share of the run.</summary>
internal sealed class HallProver(RunContext<Spot> run, HallProblem hall, Conflicts conflicts)
{
    // Without a time limit, auto spends this on the proof. One row without a budget gets enough for a table of 24
    // facilities. With a time limit, the proof may take this share of it.
    private const double DefaultSeconds = 2;
    private const double SecondsForTable = 4.5;
    private const double TimeShare = 0.6;

    private ProofEnd? end;

    public bool IsOutOfMemory => end == ProofEnd.OutOfMemory;

    public bool IsPractical => UsesAisleProof ? AisleProof.IsPractical(hall) : HallProofs.IsPractical(hall);

    /// <summary>
    /// Whether the proof, though it may not be practical, is a better use of spare time than the search.
    /// </summary>
    public bool IsWithinReach => UsesAisleProof && hall.Count <= AisleProof.MostWithinReach;

    /// <summary>Whether the proof is untried, and likely to end within its default work or the time limit.</summary>
    public bool IsQuick =>
        end is null
        && (UsesAisleProof ? AisleProof.IsQuick(hall, BriefSeconds) : HallProofs.IsQuick(hall, BriefSeconds));

    private bool UsesAisleProof => hall.IsFreeAisle && !hall.Flows!.HasNegativeFlow;

    private double BriefSeconds =>
        run.ClockLimit?.TotalSeconds ?? (hall is { RowCount: 1, HasBudget: false } ? SecondsForTable : DefaultSeconds);

    public void ProveBriefly(double timeShare = TimeShare) => Prove(BriefSeconds, run.Until(timeShare));

    /// <summary>Goes on until it has the proof or meets a limit, unless it has run out of memory before.</summary>
    public void Prove()
    {
        if (!IsOutOfMemory)
            Prove(double.PositiveInfinity, TimeSpan.MaxValue);
    }

    private void Prove(double seconds, TimeSpan until)
    {
        if (run.IsOver || hall.Count > SetRules.MaxCount)
            return;
        IHallProof proof = NewProof(seconds, until);
        end = proof.Run();
        run.Progress.ProofFraction = null;
        if (proof.TwiceBound == long.MaxValue)
            throw conflicts.Infeasible();
        if (proof.Best is { } spots)
            run.Incumbent.Offer(spots, proof.TwiceBound, JobNumber.AfterAll);

        // Without a table of completions, an unfinished proof gives a bound that is of no use to anyone.
        if (end == ProofEnd.Proved || proof.HasTable)
            run.RaiseBound(proof.TwiceBound);
    }

    private IHallProof NewProof(double seconds, TimeSpan until)
    {
        // With a gap, it is enough to show that nothing beats the goal.
        long twiceCostToBeat = run.Incumbent.Exists ? run.TwiceGoal : long.MaxValue;
        if (!UsesAisleProof)
        {
            var ofHall = ProofLimits.Of(run, threads: 1, seconds * HallProofs.WorkPerSecond, until);
            return HallProofs.For(hall, twiceCostToBeat, ofHall);
        }
        var limits = ProofLimits.Of(run, run.Threads, seconds * AisleProof.WorkPerSecond, until);
        return new AisleProof(hall, hall.OrderOf(run.Incumbent.Layout), twiceCostToBeat, run.Width, limits);
    }
}
