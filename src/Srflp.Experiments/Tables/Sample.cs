using Srflp.Experiments.Records;
using Srflp.Formats.Output;

namespace Srflp.Experiments.Tables;

/// <summary>The runs of one setting on one instance: at least one.</summary>
internal sealed record Sample(InstanceRuns Instance, Setting Setting, IReadOnlyList<RunRecord> Runs)
{
    public decimal Best => Runs.Min(run => run.Cost);

    public decimal Mean => Runs.Average(run => run.Cost);

    public decimal Worst => Runs.Max(run => run.Cost);

    /// <summary>The sample standard deviation of the cost, which takes two runs.</summary>
    public double? Deviation =>
        Runs.Count > 1 && Mean is var mean
            ? Math.Sqrt(Runs.Sum(run => Math.Pow((double)(run.Cost - mean), 2)) / (Runs.Count - 1))
            : null;

    public double? BestGap => Instance.Known?.GapPercent(Best);

    public double? MeanGap => Instance.Known?.GapPercent(Mean);

    public int Hits => Runs.Count(run => run.Cost <= Instance.Target);

    public int Proofs => Runs.Count(run => run.IsOptimal);

    public double SecondsToBest => Runs.Average(run => run.SecondsToBest);

    public double Seconds => Runs.Average(run => run.Seconds);
}

/// <summary>A way of solving: a column of a comparison, and a curve of a plot.</summary>
/// <param name="Name">The label or method, with the options that tell it from its like.</param>
/// <param name="Options">All of its options, in words.</param>
internal sealed record Setting(string Name, string Options);

/// <summary>An instance under one clearance and one set of constraints: a row of a table.</summary>
/// <param name="Name">A name that no other row has.</param>
/// <param name="First">One of its runs.</param>
/// <param name="Known">The value to compare with.</param>
/// <param name="Target">The cost at or below which a run is a hit.</param>
internal sealed record InstanceRuns(string Name, RunRecord First, KnownValue? Known, decimal Target)
{
    public int Count => First.Order.Length;
}
