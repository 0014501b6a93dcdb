using Srflp.Proofs.Certificates;
using Srflp.Runtime;
using Srflp.Search;

namespace Srflp.Solving;

/// <summary>The highest lower bound that any method of a run has proved.</summary>
internal sealed class ProvedBound(IBestCost best, double? gap, ProgressReporter progress)
{
    public ProvedBound(Run run)
        : this(run.Incumbent, run.Options.Gap, run.Progress) { }

    /// <summary>Twice the bound, or null if there is none.</summary>
    public long? Twice { get; private set; }

    public CertificateNode? Certificate { get; set; }

    /// <summary>Whether the best layout is proved optimal, or to be within the gap that the user allows.</summary>
    public bool IsEnough => best.Exists && Twice >= TwiceGoal(best.TwiceCost);

    /// <summary>The doubled bound that is enough for a layout of this doubled cost.</summary>
    public long TwiceGoal(long twiceCost)
    {
        const double BeyondAnyGap = 1L << 61;
        double allowed = (gap ?? 0) * Math.Abs((double)twiceCost);
        return twiceCost - (long)Math.Min(allowed, BeyondAnyGap);
    }

    /// <summary>
    /// Takes a bound that was proved in exact arithmetic. <see cref="long.MinValue"/> stands for none.
    /// </summary>
    public void Raise(long twiceBound)
    {
        if (twiceBound <= (Twice ?? long.MinValue))
            return;
        Twice = twiceBound;
        progress.ReportBound(twiceBound);
    }
}
