namespace Srflp.Tests;

/// <summary>
/// Goes over every kind of rule, to find one that the final check or a solver forgets. The rules are made
/// from their forms alone.
/// </summary>
public class RuleKindTests
{
    private static readonly Instance Shop = Instance.FromMatrix(
        [1, 2, 1, 2],
        [0, 5, 0, 1, 5, 0, 3, 0, 0, 3, 0, 7, 1, 0, 7, 0]
    );

    private static readonly Site OneRow = new(Wall: 9, Step: 1, Shop.EvaluatePositions([8, 0, 5, 3]));

    // Half steps let centres line up.
    private static readonly Site TwoRows = new(Wall: 4, Step: 0.5m, Shop.EvaluatePositions([3, 0, 0, 2], [1, 1, 2, 2]));

    public static TheoryData<string> Kinds => [.. Enum.GetNames<ConstraintKind>()];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void EverySolverFindsTheBestLayoutThatTheCheckAccepts(string kind)
    {
        Constraint[] twoRows = [Constraint.TwoRows()];
        (Site Site, Constraint[] Rules)[] floors =
        [
            (OneRow, []),
            (OneRow, [Constraint.Hall(OneRow.Wall)]),
            (TwoRows, [.. twoRows, Constraint.Hall(TwoRows.Wall)]),
            (TwoRows, [.. twoRows, Constraint.NoGaps()]),
        ];
        var random = new Random(1);
        bool isEverBroken = false;
        foreach (var (site, ofFloor) in floors)
        {
            var draws = Enumerable
                .Range(0, site == OneRow ? 12 : 5)
                .Select(_ => Draw(Enum.Parse<ConstraintKind>(kind), site.Wall, random));
            foreach (Constraint rule in draws.Distinct())
            {
                isEverBroken |= site.WithGaps.Any(layout => layout.Broken([rule], site.Today).Count > 0);
                Floor floor = Floor.Of(ofFloor);
                if (floor.Objection(rule) is null && Floor.Of([rule, .. ofFloor]) == floor)
                    AssertBestIsFound(site, [rule, .. ofFloor]);
            }
        }

        // Any layout is one on two rows.
        Assert.Equal(kind != nameof(ConstraintKind.TwoRows), isEverBroken);
    }

    // Without a wall, a solver looks only as far to the right as it thinks useful. A far stretch makes it look further.
    [Theory]
    [MemberData(nameof(Kinds))]
    public void APositionFarToTheRightIsNotOverlooked(string kind)
    {
        var random = new Random(1);
        for (int draw = 0; draw < 4; draw++)
        {
            Constraint rule = Draw(Enum.Parse<ConstraintKind>(kind), wall: 60, random);
            bool isOnRows = rule.Form.Scope == RuleScope.Rows;
            Constraint[] rules = [rule, isOnRows ? Constraint.TwoRows() : Constraint.MoveAtMost(Shop.Count)];
            if (rule.Form.Scope != RuleScope.Floor)
                Assert.Equal(Optimum([.. rules, Constraint.KeepFree(99, 100)]), Optimum(rules));
        }

        static decimal? Optimum(Constraint[] rules)
        {
            var options = new SolveOptions { Method = Method.Exact, Constraints = rules };
            try
            {
                return Solver.Solve(Shop, options.StartingFrom(OneRow.Today.Placement)).Layout.Cost;
            }
            catch (SrflpException refusal) when (refusal.Failure == Failure.Infeasible)
            {
                return null;
            }
        }
    }

    private static void AssertBestIsFound(Site site, Constraint[] rules)
    {
        var layouts = Floor.Of(rules).AllowsGaps ? site.WithGaps : site.Packed;
        decimal? optimum = layouts.FirstOrDefault(layout => layout.Faults(rules, site.Today).Count == 0)?.Cost;
        foreach (var method in new[] { Method.Exact, Method.Memetic })
        {
            var options = new SolveOptions
            {
                Method = method,
                Constraints = rules,
                Threads = 1,
            }.StartingFrom(site.Today.Placement);
            if (optimum is null)
                Assert.Equal(
                    Failure.Infeasible,
                    Assert.Throws<SrflpException>(() => Solver.Solve(Shop, options)).Failure
                );
            else
                Assert.Equal(optimum, Solver.Solve(Shop, options).Layout.Cost);
        }
    }

    private static Constraint Draw(ConstraintKind kind, int wall, Random random)
    {
        RuleForm form = RuleForm.Of(kind);
        int named = form.Parts.Count(part => part is RulePart.Facility or RulePart.Other);
        if (form.Has(RulePart.Group))
            named = random.Next(2, Shop.Count);
        int from = form.Has(RulePart.From) ? random.Next(wall - 2) : 0;
        return new Constraint(kind, Enumerable.Range(0, Shop.Count).OrderBy(_ => random.Next()).Take(named))
        {
            From = from,
            To = form.Has(RulePart.To) ? random.Next(from + 1, wall + 1) : 0,
            Distance = form.Has(RulePart.Distance) ? random.Next(4) : 0,
            Slot = form.Has(RulePart.Slot) ? random.Next(Shop.Count) : 0,
            Row = form.Has(RulePart.Row) ? random.Next(1, 3) : 0,
            Moves = form.Has(RulePart.Moves) ? random.Next(Shop.Count) : 0,
        };
    }

    /// <summary>One row or two up to a wall, and today's layout there. Its layouts go from the cheapest.</summary>
    private sealed record Site(int Wall, decimal Step, Layout Today)
    {
        public Layout[] WithGaps => field ??= EveryLayout(Wall, Step, []);

        public Layout[] Packed => field ??= EveryLayout(Shop.Problem.RowLength, step: 1, [Constraint.NoGaps()]);

        private Layout[] EveryLayout(decimal wall, decimal step, Constraint[] rules)
        {
            IEnumerable<(decimal Start, int Row)> PlacesOf(int facility) =>
                from steps in Enumerable.Range(0, (int)((wall - Shop.Length(facility)) / step) + 1)
                from row in Enumerable.Range(1, Today.RowCount)
                select (steps * step, row);

            var layouts =
                from a in PlacesOf(0)
                from b in PlacesOf(1)
                from c in PlacesOf(2)
                from d in PlacesOf(3)
                let rows = Today.RowCount == 1 ? null : new[] { a.Row, b.Row, c.Row, d.Row }
                select Placement.At([a.Start, b.Start, c.Start, d.Start], rows).On(Shop);
            return
            [
                .. layouts.Where(layout => layout.Faults(rules, start: null).Count == 0).OrderBy(layout => layout.Cost),
            ];
        }
    }
}
