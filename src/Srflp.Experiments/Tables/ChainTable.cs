using System.Text;
using Srflp.Formats.Output;

namespace Srflp.Experiments.Tables;

/// <summary>How the chains of <c>els</c> did, summed over all runs of a setting.</summary>
internal static class ChainTable
{
    public static string Render(Experiment experiment)
    {
        var text = new StringBuilder();
        foreach (var setting in experiment.Settings)
        {
            var reports = experiment.RunsOf(setting).SelectMany(run => run.Chains).ToList();
            if (reports.Count == 0)
                continue;
            text.Append("\nChains of ").Append(PlainText.Printable(setting.Name)).Append(":\n");
            foreach (var chain in reports.GroupBy(report => report.Name))
                text.Append(Line(chain));
        }
        return text.ToString();
    }

    private static string Line(IGrouping<string, ChainReport> chain)
    {
        string name = PlainText.Printable(chain.Key);
        string time = Figures.Seconds(TimeSpan.FromTicks(chain.Sum(report => report.Time.Ticks)));
        string best = Figures.Count(chain.Sum(report => report.Best), "start");
        long alone = chain.Sum(report => report.Alone);
        long cutOff = chain.Sum(report => report.CutOff);
        return $"  {name}: {time}, best in {best}, alone in {alone}, cut off in {cutOff}\n";
    }
}
