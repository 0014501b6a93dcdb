namespace Srflp.Formats.Output;

/// <summary>A run of the solver: what was asked, what came of it, and its steps if they were recorded.</summary>
internal sealed record SolveRun(SolveOptions Options, SolveResult Result, IReadOnlyList<TraceStep> Trace);

/// <summary>All that the outputs tell of one layout.</summary>
internal sealed class LayoutReport
{
    public LayoutReport(Job job, Layout layout, Layout? before, SolveRun? run)
    {
        Job = job;
        Layout = layout;
        Run = run;
        BackwardShare = layout.BackwardShare();
        Broken = RulesBrokenBy(layout);
        if (before is not null)
            Before = new Comparison(before, layout, RulesBrokenBy(before));
    }

    public Job Job { get; }

    public Instance Instance => Job.Instance;

    public Layout Layout { get; }

    /// <summary>The run that found the layout, unless the user gave it.</summary>
    public SolveRun? Run { get; }

    /// <summary>The comparison with the layout that the user began with, if there is one.</summary>
    public Comparison? Before { get; }

    /// <summary>The share of the flow that runs from right to left, if flows are directed.</summary>
    public double? BackwardShare { get; }

    /// <summary>The rules that the layout breaks, in the words of a constraints file.</summary>
    public IReadOnlyList<string> Broken { get; }

    public bool IsOptimal => Run?.Result.IsOptimal == true;

    /// <summary>The proved lower bound, unless there is none or it is the cost itself.</summary>
    public decimal? BoundBelowCost => IsOptimal ? null : Run?.Result.LowerBound;

    public string[] Warnings => [.. Job.Source.Warnings, .. Run?.Result.Notes ?? []];

    private string[] RulesBrokenBy(Layout layout)
    {
        if (Job.Constraints.Count == 0)
            return [];
        return [.. layout.Broken(Job.Constraints).Select(rule => rule.Describe(Instance.Names))];
    }
}
