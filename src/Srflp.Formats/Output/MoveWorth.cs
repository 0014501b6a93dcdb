namespace Srflp.Formats.Output;

/// <summary>The best that was found with a number of moves.</summary>
/// <param name="Budget">The most facilities that may move.</param>
/// <param name="Plan">The layout against today's, or null if none was found that obeys the rules.</param>
/// <param name="IsOptimal">Whether it is proved that no plan with so few moves costs less.</param>
/// <param name="IsImpossible">Whether it is proved that the rules need more moves.</param>
internal sealed record MoveWorth(int Budget, Comparison? Plan, bool IsOptimal, bool IsImpossible)
{
    /// <summary>The word for it in a JSON result.</summary>
    public string Status
    {
        get
        {
            if (Plan is not null)
                return Words.Status(IsOptimal);
            return IsImpossible ? "infeasible" : "not-found";
        }
    }

    public static MoveWorth Of(MoveBudget budget, Layout today)
    {
        if (budget.Layout is null)
            return new(budget.Moves, Plan: null, IsOptimal: false, IsImpossible: budget.IsProved);
        return new(
            budget.Moves,
            new Comparison(today, budget.Layout, broken: []),
            budget.IsProved,
            IsImpossible: false
        );
    }
}
