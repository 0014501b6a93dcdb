using System.Diagnostics;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp;

/// <summary>What each move is worth: one run for each budget of moves, which begins from the run before.</summary>
internal static class MoveBudgets
{
    private const int DefaultMostMoves = 12;

    public static IReadOnlyList<MoveBudget> Solve(
        Instance instance,
        SolveOptions options,
        int? mostMoves,
        Layout? plan,
        CancellationToken cancellation
    )
    {
        var clock = Stopwatch.StartNew();
        options.Validate(instance.Count);
        (options with { Constraints = [.. options.Constraints, Constraint.MoveAtMost(0)] }).RequireFitting(instance);
        SizeLimits.RequireMatrixForMoveWorth(instance.Count);
        Layout start = options.Today?.On(instance)
            ?? throw new SrflpException("what each move is worth is measured from today's layout, so it needs a start");
        if (mostMoves < 0)
            throw new SrflpException("the number of moves cannot be negative");

        var ownBudgets = options.Constraints.Where(rule => rule.Kind == ConstraintKind.MoveAtMost).ToList();
        int most = mostMoves ?? ownBudgets.Min(rule => (int?)rule.Moves) ?? DefaultMostMoves;
        most = Math.Min(most, instance.Count);
        List<MoveBudget> rows = [];
        var found = new Plans(start);
        found.Add(plan);
        for (int moves = 0; moves <= most; moves++)
        {
            // Larger budgets are harder, so budget k gets k + 1 shares of the time.
            double sharesLeft = Enumerable.Range(moves + 1, most - moves + 1).Sum(shares => (double)shares);
            TimeSpan? timeLimit = (options.TimeLimit - clock.Elapsed) * ((moves + 1) / sharesLeft);
            var budgetOptions = options with
            {
                Constraints = [.. options.Constraints.Except(ownBudgets), Constraint.MoveAtMost(moves)],
                TimeLimit = timeLimit < TimeSpan.Zero ? TimeSpan.Zero : timeLimit,
                Target = null,
                WantsCertificate = false,
                WantsSmallConflict = false,
                Known = found.Cheapest(moves),
            };
            bool isOver = moves > 0 && (timeLimit <= TimeSpan.Zero || cancellation.IsCancellationRequested);
            if (isOver)
            {
                rows.Add(new MoveBudget(moves, budgetOptions.Known, IsProved: false));
                continue;
            }
            rows.Add(Row(instance, new Request(budgetOptions, Dispatch.Widest, cancellation), moves));
            found.Add(rows[^1].Layout);
        }
        return [.. rows.Select(row => InLightOfLarger(row, rows, found))];
    }

    private static MoveBudget Row(Instance instance, Request request, int moves)
    {
        try
        {
            SolveResult result = Solver.SolveOnFloor(instance, request);
            return new MoveBudget(moves, result.Layout, result.IsOptimal);
        }
        catch (SrflpException exception) when (exception.Failure is Failure.Infeasible or Failure.NotFound)
        {
            return new MoveBudget(moves, Layout: null, IsProved: exception.Failure == Failure.Infeasible);
        }
    }

    // A run may find a layout that leaves some of its budget unused, and its proof holds for smaller budgets too.
    private static MoveBudget InLightOfLarger(MoveBudget row, List<MoveBudget> rows, Plans found)
    {
        Layout? best = found.Cheapest(row.Moves);
        bool isProved = rows.Skip(row.Moves).Any(larger => larger.IsProved && larger.Layout?.Cost == best?.Cost);
        return new MoveBudget(row.Moves, best, isProved);
    }

    // Layouts that obey the rules, each with the moves that it takes.
    private sealed class Plans(Layout start)
    {
        private readonly List<(Layout Layout, int Moves)> plans = [];

        public void Add(Layout? layout)
        {
            if (layout is not null)
                plans.Add((layout, layout.MovedFrom(start).Length));
        }

        public Layout? Cheapest(int mostMoves) =>
            plans.Where(plan => plan.Moves <= mostMoves).Select(plan => plan.Layout).MinBy(layout => layout.Cost);
    }
}
