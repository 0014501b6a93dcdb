using Srflp.Proofs.Certificates;
using Srflp.Search;

namespace Srflp.Solving;

/// <summary>The highest lower bound that any method of a run has proved.</summary>
internal sealed class ProvedBound(Run run)
{
    /// <summary>Twice the bound, or null if there is none.</summary>
    public long? Twice { get; private set; }

    public CertificateNode? Certificate { get; set; }

    /// <summary>Whether the best layout is proved optimal, or to be within the gap that the user allows.</summary>
    public bool IsEnough => run.Incumbent.Exists && Twice >= TwiceGoal(run.Incumbent.TwiceCost);

    /// <summary>The doubled bound that is enough for a layout of this doubled cost.</summary>
    public long TwiceGoal(long twiceCost)
    {
        const double BeyondAnyGap = 1L << 61;
        double allowed = (run.Options.Gap ?? 0) * Math.Abs((double)twiceCost);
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
        run.Progress.ReportBound(twiceBound);
    }
}
