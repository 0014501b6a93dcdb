namespace Srflp.Formats.Output.Picture;

/// <summary>The best plan for each budget of moves, with the report's own plan among them.</summary>
internal sealed class WorthSteps
{
    public const string NameOfChosen = "this plan";

    private readonly int budgetCount;

    /// <summary>The report's plan takes the place of its equal. If it has none, it comes last.</summary>
    public WorthSteps(LayoutReport report)
    {
        List<MoveWorth> steps = [.. report.Worth];
        budgetCount = steps.Count;
        var plan = report.Before!;
        if (steps.Find(step => step.Plan is not null)?.Plan is { } other)
            plan = new Comparison(plan.Layout, plan.After, []) { OldCost = other.OldCost, LikeCost = plan.After.Cost };

        int equal = steps.FindIndex(step => step.Budget == plan.Moved.Count && step.Plan?.Saving == plan.Saving);
        if (equal >= 0)
            steps[equal] = steps[equal] with { Plan = plan };
        else
            steps.Add(new MoveWorth(plan.Moved.Count, plan, report.IsOptimal, IsImpossible: false));
        Chosen = equal >= 0 ? equal : budgetCount;
        All = steps;
    }

    public IReadOnlyList<MoveWorth> All { get; }

    /// <summary>The index of the report's plan.</summary>
    public int Chosen { get; }

    /// <summary>What a step saves beyond the one with a move less, if there is a plan for each.</summary>
    public decimal? Gain(int index)
    {
        if (!FollowsByOneMove(index))
            return null;
        return index == 0 ? All[0].Plan?.Saving : All[index].Plan?.Saving - All[index - 1].Plan?.Saving;
    }

    public bool FollowsByOneMove(int index) => index < budgetCount || All[index].Budget == All[index - 1].Budget + 1;
}
