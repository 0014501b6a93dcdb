using Srflp.Experiments.Records;

namespace Srflp.Experiments.Tables;

/// <summary>The runs of one setting on one instance: at least one.</summary>
internal sealed record Sample(InstanceRow Instance, Setting Setting, IReadOnlyList<RunRecord> Runs)
{
    public decimal Best => Runs.Min(run => run.Cost);

    public decimal Mean => Runs.Average(run => run.Cost);

    public decimal Worst => Runs.Max(run => run.Cost);

    /// <summary>The sample standard deviation of the cost, which takes two runs.</summary>
    public double? Deviation
    {
        get
        {
            if (Runs.Count < 2)
                return null;
            decimal mean = Mean;
            double sumOfSquares = Runs.Sum(run => Math.Pow((double)(run.Cost - mean), 2));
            return Math.Sqrt(sumOfSquares / (Runs.Count - 1));
        }
    }

    /// <summary>How far the best cost is above the known value.</summary>
    public double? BestGapPercent => Instance.Known?.GapPercent(Best);

    /// <summary>How far the mean cost is above the known value.</summary>
    public double? MeanGapPercent => Instance.Known?.GapPercent(Mean);

    /// <summary>The highest lower bound that one of these runs proved.</summary>
    public decimal? LowerBound => Runs.Max(run => run.LowerBound);

    /// <summary>How much of the best cost lies above the lower bound. No known value has a part in it.</summary>
    public double? ProvedGapPercent => 100 * ProvedGap.Share(Best, LowerBound);

    public int Hits => Runs.Count(run => run.Cost <= Instance.Target);

    public int Proofs => Runs.Count(run => run.IsOptimal);

    public double SecondsToBest => Runs.Average(run => run.SecondsToBest);

    public double Seconds => Runs.Average(run => run.Seconds);
}
