using Srflp.Halls;
using Srflp.Runtime;

namespace Srflp.Solving.Hall;

/// <summary>
/// Which of the <see cref="HallStages"/> each method takes under rules in metres, and when. The numbers are those of
/// the table in docs/halls-method.md.
/// </summary>
internal sealed class HallStrategy(RunContext<Spot> run, HallStages stages)
{
    private Goal Goal => run.Goal;

    /// <summary>Searches and proves, beginning from some starts, which need not obey the rules.</summary>
    /// <exception cref="SrflpException">The rules cannot hold, or no layout was found.</exception>
    public Outcome Solve(Spot[] guide)
    {
        // 1. A first layout.
        stages.SearchFirst(guide);
        if (!run.Incumbent.Exists)
            stages.SettleFeasibility();

        // 2. The certificate.
        if (Goal.WantsCertificate)
            stages.SearchAndCertify();

        if (Goal.WantsOptimum)
            Exact();
        else
            AutoOrMemetic();
        return stages.Conclude();
    }

    private void AutoOrMemetic()
    {
        // 3. The proof. On two rows with a negative flow, nothing else can reach a gap.
        bool wantsProof = Goal.TakesCheapProofs || (Goal.WantsGap && !stages.BoundsHold);
        if (wantsProof && stages.Prover.IsQuick)
            stages.Prover.ProveBriefly();
        if (run.IsOver)
            return;

        // 4. The search, with or without the lower bound.
        if (Goal.WantsGap)
            stages.SearchAndCloseGap();
        else if (Goal.TakesCheapProofs && stages.IsUnaskedBoundWorthwhile)
            stages.SearchAndBound();
        else if (!run.Limits.IsSetByUser)
            stages.SearchByDefault();

        // 5. The rest of the user's time or iterations.
        if (run.Limits.IsSetByUser)
            stages.SearchOn();
    }

    private void Exact()
    {
        if (stages.Prover.IsPractical)
            stages.Prover.Prove();
        if (run.IsOver)
            return;

        stages.SearchAndBound();
        bool hasTimeLimit = run.Options.TimeLimit is not null;
        if (!hasTimeLimit || stages.Prover.IsWithinReach)
            stages.Prover.Prove();
        if (hasTimeLimit)
            stages.SearchOn();
    }
}
