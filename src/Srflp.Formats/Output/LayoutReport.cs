namespace Srflp.Formats.Output;

/// <summary>A run of the solver: what was asked, what came of it, and its steps if they were recorded.</summary>
internal sealed record SolveRun(SolveOptions Options, SolveResult Result, IReadOnlyList<TraceStep> Trace);

/// <summary>A rule in words, and whether the layout and the one that the user began with break it.</summary>
internal sealed record RuleState(Constraint Rule, string Text, bool IsBroken, bool WasBroken);

/// <summary>All that the outputs tell of one layout.</summary>
internal sealed class LayoutReport
{
    public LayoutReport(Job job, Layout layout, Layout? before, SolveRun? run)
    {
        Job = job;
        Layout = layout;
        Run = run;
        BackwardShare = layout.BackwardShare();

        // With no other layout to refer to, nothing has moved.
        var start = before ?? layout;
        Faults = FaultsOf(layout, start);
        var oldFaults = before is null ? [] : FaultsOf(before, start);
        Broken = [.. Faults.Select(Describe)];
        if (before is not null)
            Before = new Comparison(before, layout, oldFaults.ConvertAll(Describe));
        Rules = StatesOfRules(Faults, oldFaults);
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

    /// <summary>The layout's overlaps, and the rules that it breaks.</summary>
    public IReadOnlyList<LayoutFault> Faults { get; }

    /// <summary>The same in words. A rule is given as a constraints file has it.</summary>
    public IReadOnlyList<string> Broken { get; }

    public IReadOnlyList<RuleState> Rules { get; }

    /// <summary>The user's heading for the page and the picture.</summary>
    public string? Title { get; init; }

    /// <summary>The best plan for at most 0, 1, 2 ... moves, if the user asked for them.</summary>
    public IReadOnlyList<MoveWorth> Worth { get; init; } = [];

    /// <summary>Whether the layout may have gaps, so that a result file must give its positions back.</summary>
    public bool GivesPositions => Layout.HasPositions || Job.HasHallRules;

    /// <summary>The room between a facility and its left neighbour or the wall. It is negative in an overlap.</summary>
    public decimal GapBefore(int slot)
    {
        decimal edge = slot == 0 ? 0 : Layout.End(Layout.Order[slot - 1]);
        return Figures.Trimmed(Layout.Start(Layout.Order[slot]) - edge);
    }

    public bool IsOptimal => Run?.Result.IsOptimal == true;

    /// <summary>The proved lower bound, unless there is none or it is the cost itself.</summary>
    public decimal? BoundBelowCost => IsOptimal ? null : Run?.Result.LowerBound;

    public string[] Warnings => [.. Job.Source.Warnings, .. Run?.Result.Notes ?? []];

    private List<LayoutFault> FaultsOf(Layout layout, Layout start)
    {
        if (Job.Constraints.Count == 0 && !layout.HasPositions)
            return [];
        return layout.Check(Job.Constraints, start, Job.Source.LengthUnit);
    }

    /// <summary>A rule about the order gets no reason, since scripts compare its text with their rules.</summary>
    private string Describe(LayoutFault fault) =>
        fault.Rule is { IsInMetres: false } rule ? rule.Describe(Instance.Names) : fault.Text;

    private RuleState[] StatesOfRules(IEnumerable<LayoutFault> faults, IEnumerable<LayoutFault> oldFaults)
    {
        var broken = faults.Select(fault => fault.Rule).ToHashSet();
        var brokenBefore = oldFaults.Select(fault => fault.Rule).ToHashSet();
        RuleState StateOf(Constraint rule)
        {
            string text = rule.Describe(Instance.Names, Job.Source.LengthUnit);
            return new(rule, text, broken.Contains(rule), brokenBefore.Contains(rule));
        }
        return [.. Job.Constraints.Select(StateOf)];
    }
}
