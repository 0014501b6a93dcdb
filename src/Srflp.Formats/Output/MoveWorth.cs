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

    /// <summary>
    /// Savings are measured from today's cost. That lacks the flows of new facilities, so where there are some, they
    /// are measured from the plan with the fewest moves.
    /// </summary>
    public static MoveWorth[] Table(IReadOnlyList<MoveBudget> budgets, Layout today)
    {
        Layout? baseline = today.Absent.Count == 0 ? today : budgets.FirstOrDefault(HasPlan)?.Layout;
        return [.. budgets.Select(Line)];

        static bool HasPlan(MoveBudget budget) => budget.Layout is not null;

        MoveWorth Line(MoveBudget budget)
        {
            if (budget.Layout is not { } layout)
                return new(budget.Moves, Plan: null, IsOptimal: false, IsImpossible: budget.IsProved);
            var plan = new Comparison(today, layout, broken: []) { OldCost = baseline!.Cost, LikeCost = layout.Cost };
            return new(budget.Moves, plan, budget.IsProved, IsImpossible: false);
        }
    }

    /// <summary>A sentence on what a table's savings are measured from, unless that is today's cost.</summary>
    public static string? NoteOf(IReadOnlyList<MoveWorth> table)
    {
        if (table.FirstOrDefault(line => line.Plan is not null) is not { Plan.New.Count: > 0 } first)
            return null;
        string moves = first.Budget == 0 ? "no move" : Figures.Count(first.Budget, "move");
        return $"Each plan also places what is new, so savings are measured from the plan with {moves}.";
    }
}
