using System.Text;
using Srflp.Experiments.Records;
using Srflp.Formats.Output;
using static System.FormattableString;

namespace Srflp.Experiments.Tables;

/// <summary>Every run's course as CSV: a line each time that its cost fell or its lower bound rose.</summary>
internal static class TraceTable
{
    public static string Csv(Experiment experiment)
    {
        var text = new StringBuilder("instance,seed,seconds,cost,lower_bound\n");
        foreach (var sample in experiment.Samples)
        {
            foreach (var run in sample.Runs)
                AddRun(text, ResultCsv.Cell(sample.Instance.Name), run);
        }
        return text.ToString();
    }

    private static void AddRun(StringBuilder text, string name, RunRecord run)
    {
        var costs = run.Trace.Select(step => (Step: step, IsBound: false));
        var bounds = run.BoundTrace.Select(step => (Step: step, IsBound: true));
        decimal? cost = null;
        decimal? bound = null;
        foreach (var (step, isBound) in costs.Concat(bounds).OrderBy(change => change.Step.Seconds))
        {
            if (isBound)
                bound = step.Value;
            else
                cost = step.Value;
            if (cost is not null)
                text.Append(Invariant($"{name},{run.Seed},{step.Seconds:0.000000},{cost},{bound}\n"));
        }
    }
}
