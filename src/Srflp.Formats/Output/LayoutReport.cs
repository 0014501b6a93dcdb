namespace Srflp.Formats.Output;

/// <summary>A run of the solver: its seed, what came of it, and its steps if they were recorded.</summary>
internal sealed record SolveRun(long Seed, SolveResult Result, IReadOnlyList<TraceStep> Trace)
{
    /// <summary>What each move is worth, if that was asked for and the run got so far.</summary>
    public IReadOnlyList<MoveBudget>? Budgets { get; init; }
}

/// <summary>A rule in words, and whether the layout breaks it.</summary>
internal sealed record RuleState(string Text, bool IsBroken);

/// <summary>All that the outputs tell of one layout. Each part is worked out when it is first asked for.</summary>
/// <param name="Job">The problem.</param>
/// <param name="Layout">The layout that was found or given.</param>
/// <param name="Today">The layout that the user began with, if there is one.</param>
/// <param name="Run">The run that found the layout, unless the user gave it.</param>
internal sealed record LayoutReport(Job Job, Layout Layout, Layout? Today, SolveRun? Run)
{
    private readonly Lazy<double?> backwardShare = new(Layout.BackwardShare);

    public Instance Instance => Job.Instance;

    /// <summary>The comparison with <see cref="Today"/>.</summary>
    public Comparison? Before =>
        Today is null ? null : field ??= new(Today, Layout, FaultsOf(Today).ConvertAll(Describe));

    /// <summary>The share of the flow that runs from right to left, if flows are directed.</summary>
    public double? BackwardShare => backwardShare.Value;

    /// <summary>The layout's overlaps, and the rules that it breaks.</summary>
    public IReadOnlyList<LayoutFault> Faults => field ??= FaultsOf(Layout);

    /// <summary>The same in words. A rule is given as a constraints file has it.</summary>
    public IReadOnlyList<string> Broken => field ??= [.. Faults.Select(Describe)];

    /// <summary>The same in words, each with its reason.</summary>
    public IEnumerable<string> Reasons => Faults.Select(fault => fault.Text);

    public IReadOnlyList<RuleState> Rules => field ??= StatesOfRules();

    /// <summary>The user's heading for the page and the picture.</summary>
    public string? Title { get; init; }

    /// <summary>The user's words for the unit of the flows, such as "pallets a year".</summary>
    public string? FlowUnit { get; init; }

    /// <summary>What the savings of <see cref="Worth"/> are measured from, unless that is today's layout.</summary>
    public string? NoteOfWorth => MoveWorth.NoteOf(Worth);

    /// <summary>The best plan for at most 0, 1, 2 ... moves, if the user asked for them.</summary>
    public IReadOnlyList<MoveWorth> Worth { get; init; } = [];

    /// <summary>Whether an order does not say where all stand, so that a result file must give positions.</summary>
    public bool GivesPositions => Layout.HasPositions || Job.Floor.HasPositions;

    public bool HasTwoRows => Layout.RowCount == 2;

    /// <summary>
    /// The room between a facility and its left neighbour in its row, or the wall. It is negative in an overlap.
    /// </summary>
    public decimal GapBefore(int slot) => Gaps[Layout.Order[slot]];

    public bool IsOptimal => Run?.Result.IsOptimal == true;

    /// <summary>The proved lower bound, unless there is none or it is the cost itself.</summary>
    public decimal? BoundBelowCost => IsOptimal ? null : Run?.Result.LowerBound;

    public string[] Warnings => [.. Job.Warnings, .. Run?.Result.Notes ?? []];

    /// <summary>Those about the run, the flags and known values. The rest are <see cref="Job.Doubts"/>.</summary>
    public string[] OtherWarnings => [.. Warnings.Except(Job.Doubts)];

    private decimal[] Gaps => field ??= GapsByFacility();

    /// <summary>With the user's words for the heading and for the unit of the flows. Blank ones count as none.</summary>
    public LayoutReport Labelled(string? title, string? flowUnit)
    {
        static string? Trimmed(string? words) => string.IsNullOrWhiteSpace(words) ? null : words.Trim();
        return this with { Title = Trimmed(title), FlowUnit = Trimmed(flowUnit) };
    }

    private decimal[] GapsByFacility()
    {
        decimal[] gaps = new decimal[Instance.Count];
        for (int row = 1; row <= Layout.RowCount; row++)
        {
            decimal edge = 0;
            foreach (int facility in Layout.OrderIn(row))
            {
                gaps[facility] = Figures.Trimmed(Layout.Start(facility) - edge);
                edge = Layout.End(facility);
            }
        }
        return gaps;
    }

    private List<LayoutFault> FaultsOf(Layout layout)
    {
        if (Job.Constraints.Count == 0 && !layout.Floor.AllowsGaps)
            return [];

        // With no other layout to refer to, nothing has moved.
        return layout.Check(Job.Constraints, Today ?? Layout, Job.Source.LengthUnit);
    }

    /// <summary>A rule about the order gets no reason, since scripts compare its text with their rules.</summary>
    private string Describe(LayoutFault fault) =>
        fault.Rule is { Form.Scope: RuleScope.Order } rule ? rule.Describe(Instance.Names) : fault.Text;

    private RuleState[] StatesOfRules()
    {
        var broken = Faults.Select(fault => fault.Rule).ToHashSet();
        string TextOf(Constraint rule) => rule.Describe(Instance.Names, Job.Source.LengthUnit);
        return [.. Job.Constraints.Select(rule => new RuleState(TextOf(rule), broken.Contains(rule)))];
    }
}
