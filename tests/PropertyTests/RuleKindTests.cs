namespace Srflp.Tests;

/// <summary>
/// Goes over every kind of rule, so that one which the final check or a solver forgets fails here. The rules are made
/// from their forms alone.
/// </summary>
public class RuleKindTests
{
    private const int Wall = 9;

    private static readonly Instance Shop = Instance.FromMatrix(
        [1, 2, 1, 2],
        [0, 5, 0, 1, 5, 0, 3, 0, 0, 3, 0, 7, 1, 0, 7, 0]
    );

    private static readonly Layout Today = Shop.EvaluatePositions([8, 0, 5, 3]);

    private static readonly Layout[] HallLayouts = EveryWholeStart();

    public static TheoryData<string> Kinds => [.. Enum.GetNames<ConstraintKind>()];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void EverySolverFindsTheBestLayoutThatTheCheckAccepts(string kind)
    {
        var random = new Random(1);
        bool isEverBroken = false;
        for (int draw = 0; draw < 12; draw++)
        {
            Constraint rule = Draw(Enum.Parse<ConstraintKind>(kind), random);
            isEverBroken |= Layouts(Floor.Hall).Any(layout => layout.Broken([rule], Today).Count > 0);
            if (!rule.IsInMetres)
                AssertBestIsFound([rule]);
            AssertBestIsFound([rule, Constraint.Hall(Wall)]);
        }
        Assert.True(isEverBroken, "the check accepts every layout");
    }

    private static void AssertBestIsFound(Constraint[] rules)
    {
        var obeying = Layouts(Floor.Of(rules)).Where(layout => layout.Faults(rules, Today).Count == 0);
        decimal? optimum = obeying.Min(layout => (decimal?)layout.Cost);
        foreach (var method in new[] { Method.Exact, Method.Memetic })
        {
            var options = new SolveOptions
            {
                Method = method,
                Constraints = rules,
                Threads = 1,
            }.StartingFrom(Today.Placement);
            if (optimum is null)
                Assert.Equal(
                    Failure.Infeasible,
                    Assert.Throws<SrflpException>(() => Solver.Solve(Shop, options)).Failure
                );
            else
                Assert.Equal(optimum, Solver.Solve(Shop, options).Layout.Cost);
        }
    }

    private static IEnumerable<Layout> Layouts(Floor floor) =>
        floor.AllowsGaps ? HallLayouts : HallLayouts.Select(layout => layout.Packed());

    private static Layout[] EveryWholeStart()
    {
        int[] starts = [.. Enumerable.Range(0, Wall)];
        var layouts =
            from a in starts
            from b in starts
            from c in starts
            from d in starts
            select Shop.EvaluatePositions([a, b, c, d]);
        return [.. layouts.Where(layout => layout.Faults([], start: null).Count == 0)];
    }

    private static Constraint Draw(ConstraintKind kind, Random random)
    {
        RuleForm form = RuleForm.Of(kind);
        int named = form.Parts.Count(part => part is RulePart.Facility or RulePart.Other);
        if (form.Has(RulePart.Group))
            named = random.Next(2, Shop.Count);
        int from = form.Has(RulePart.From) ? random.Next(Wall - 2) : 0;
        return new Constraint(kind, Enumerable.Range(0, Shop.Count).OrderBy(_ => random.Next()).Take(named))
        {
            From = from,
            To = form.Has(RulePart.To) ? random.Next(from + 1, Wall + 1) : 0,
            Distance = form.Has(RulePart.Distance) ? random.Next(4) : 0,
            Slot = form.Has(RulePart.Slot) ? random.Next(Shop.Count) : 0,
            Row = form.Has(RulePart.Row) ? random.Next(1, 3) : 0,
            Moves = form.Has(RulePart.Moves) ? random.Next(Shop.Count) : 0,
        };
    }
}
