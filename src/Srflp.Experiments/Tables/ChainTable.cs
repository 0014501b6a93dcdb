using Srflp.Formats.Output;

namespace Srflp.Experiments.Tables;

/// <summary>How the chains of <c>els</c> did, summed over all runs of a setting.</summary>
internal static class ChainTable
{
    public static string Render(Experiment experiment) =>
        string.Concat(
            from setting in experiment.Settings
            let chains = experiment
                .SamplesOf(setting)
                .SelectMany(sample => sample.Runs)
                .SelectMany(run => run.Chains)
                .GroupBy(chain => chain.Name)
                .ToList()
            where chains.Count > 0
            select $"\nChains of {PlainText.Printable(setting.Name)}:\n" + string.Concat(chains.Select(Line))
        );

    private static string Line(IGrouping<string, ChainReport> runs) =>
        $"  {PlainText.Printable(runs.Key)}: {Figures.Seconds(TimeSpan.FromTicks(runs.Sum(run => run.Time.Ticks)))}, best in {Figures.Count(runs.Sum(run => run.Best), "start")}, "
        + $"alone in {runs.Sum(run => run.Alone)}, cut off in {runs.Sum(run => run.CutOff)}\n";
}
