namespace Srflp.Formats.Output;

/// <summary>A run of the solver: what was asked, what came of it, and each improvement if they were recorded.</summary>
internal sealed record SolveRun(SolveOptions Options, SolveResult Result, IReadOnlyList<SolveProgress> Trace);

/// <summary>All that the outputs tell of one layout.</summary>
internal sealed class LayoutReport
{
    public LayoutReport(Job job, Layout layout, Layout? before, SolveRun? run)
    {
        (Job, Layout, Run) = (job, layout, run);
        BackwardShare = layout.BackwardShare();
        Broken = BrokenBy(layout);
        if (before is not null)
            Before = new Comparison(before, layout, BrokenBy(before));

        string[] BrokenBy(Layout some) =>
            job.Constraints.Count == 0
                ? []
                : [.. some.Broken(job.Constraints).Select(rule => rule.Describe(job.Instance.Names))];
    }

    public Job Job { get; }

    public Instance Instance => Job.Instance;

    public Layout Layout { get; }

    /// <summary>The run that found the layout, unless the user gave it.</summary>
    public SolveRun? Run { get; }

    public Comparison? Before { get; }

    public double? BackwardShare { get; }

    /// <summary>The rules that the layout breaks, in the words of a constraints file.</summary>
    public IReadOnlyList<string> Broken { get; }

    public bool IsOptimal => Run?.Result.IsOptimal == true;

    public string[] Warnings => [.. Job.Source.Warnings, .. Run?.Result.Notes ?? []];
}
