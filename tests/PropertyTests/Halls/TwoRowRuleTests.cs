using System.Globalization;

namespace Srflp.Tests;

/// <summary>Known optima under rules on two rows, and the words for rules that cannot hold there.</summary>
public class TwoRowRuleTests
{
    private static readonly Instance Small = Instance.FromMatrix(
        [4, 3, 5],
        [0, 8, 5, 8, 0, 2, 5, 2, 0],
        new() { Names = ["Saw", "Mill", "Oven"] }
    );

    private static readonly Instance Long = Instance.FromFlows([.. Enumerable.Repeat(2.0, 70)], [new Flow(0, 1, 1)]);

    [Fact]
    public void EverySmallKnownAisleIsProvedOrRefused()
    {
        string folder = Path.Combine(Repository.Root, "tests", "aisles");
        var rows = Repository.Table(Path.Combine(folder, "expected.tsv")).Where(row => row["status"] != "planted");
        Assert.NotEmpty(rows);
        foreach (var row in rows)
        {
            var (instance, options) = KnownHalls.Read(folder, row["arguments"]);
            if (row["status"] == "infeasible")
            {
                var refusal = Assert.Throws<SrflpException>(() => Solver.Solve(instance, options));
                Assert.Equal(Failure.Infeasible, refusal.Failure);
                continue;
            }
            var result = Solver.Solve(instance, options);
            decimal cost = decimal.Parse(row["cost"], CultureInfo.InvariantCulture);
            Assert.Equal((row["arguments"], cost, true), (row["arguments"], result.Layout.Cost, result.IsOptimal));
        }
    }

    [Fact]
    public void TooShortAHallOrRowIsToldInLengths()
    {
        var refusal = Refusal(Small, Constraint.First(0), Constraint.Hall(6), Constraint.KeepFreeInRow(5, 6, row: 2));
        Assert.Contains("the machines need 12 m, and the hall, in its two rows, has 11 m free", refusal.Message);
        Assert.Equal([Constraint.TwoRows(), Constraint.Hall(6), Constraint.KeepFreeInRow(5, 6, 2)], refusal.Conflict);

        refusal = Refusal(Small, Constraint.Hall(8), Constraint.InRow(0, 2), Constraint.InRow(2, 2));
        Assert.Contains("the machines of row 2 need 9 m, and row 2 has 8 m free", refusal.Message);
        Assert.Contains("need 140 m", Refusal(Long, Constraint.Hall(69)).Message);
    }

    [Fact]
    public void RoomThatCannotBeSharedOutIsAConflict() =>
        Assert.EndsWith("this one cannot hold: hall 6.5 m", Refusal(Small, Constraint.Hall(6.5m)).Message);

    [Fact]
    public void AConflictInALongAisleNamesOnlyItsOwnRules()
    {
        Constraint[] conflict = [Constraint.Together(3, 4), Constraint.InRow(3, 1), Constraint.InRow(4, 2)];
        var refusal = Refusal(Long, [Constraint.Hall(80), Constraint.AtLeastApart(1, 2, 9), .. conflict]);
        Assert.Equal([Constraint.TwoRows(), .. conflict], refusal.Conflict);
        Assert.DoesNotContain("two rows", refusal.Message);
    }

    [Fact]
    public void TwoMayStartAtOnePositionButThreeMayNot()
    {
        Constraint[] rules = [.. Enumerable.Range(0, 3).Select(facility => Constraint.StartsAt(facility, 1))];
        Assert.Equal(Failure.Infeasible, Refusal(Small, rules).Failure);
        Assert.NotEqual(Solve(Small, rules[..2]).Layout.Row(0), Solve(Small, rules[..2]).Layout.Row(1));
    }

    [Fact]
    public void TwoThatAreEachBeforeTheOtherAreLevel()
    {
        Constraint[] level = [Constraint.Before(1, 2), Constraint.Before(2, 1)];
        Layout layout = Solve(Small, level).Layout;
        Assert.Equal(layout.Center(1), layout.Center(2));
        Assert.Contains("no gaps", Refusal(Small, [Constraint.NoGaps(), .. level]).Message);
    }

    private static SolveResult Solve(Instance instance, params Constraint[] rules) =>
        Solver.Solve(
            instance,
            new()
            {
                Constraints = [Constraint.TwoRows(), .. rules],
                LengthUnit = "m",
                Threads = 1,
            }
        );

    private static SrflpException Refusal(Instance instance, params Constraint[] rules) =>
        Assert.Throws<SrflpException>(() => Solve(instance, rules));
}
