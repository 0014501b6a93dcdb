using System.Globalization;

namespace Srflp.Tests;

/// <summary>What a run under rules in metres promises, besides its optimum.</summary>
public class HallTests
{
    private static readonly Instance Small = Instance.FromMatrix(
        [4, 3, 5],
        [0, 8, 5, 8, 0, 2, 5, 2, 0],
        new() { Names = ["Saw", "Mill", "Oven"] }
    );

    private static readonly Instance Repelling = Instance.FromMatrix([2, 2], [0, -1, -1, 0]);

    private static readonly Instance Large = new Sample(30, FlowKind.Dense, Magnitude.Small, Seed: 4).Make().Instance;

    private static readonly Constraint[] LargeRules =
    [
        Constraint.Hall(Large.Problem.RowLength + 25),
        Constraint.KeepFree(40, 43.5m),
        Constraint.StartsAt(3, 70.25m),
        Constraint.AtLeastApart(1, 2, 30),
        Constraint.Together(5, 6, 7),
        Constraint.Before(8, 9),
    ];

    [Fact]
    public void RulesMayBeFinerThanTheLengths()
    {
        var result = Solve(Small, Constraint.StartsAt(0, 0.125m), Constraint.AtLeastApart(0, 1, 5.000001m));
        Assert.True(result.IsOptimal);
        Assert.Equal([0.125m, 9.125001m, 4.125m], Enumerable.Range(0, 3).Select(result.Layout.Start));
        Assert.Equal(98.50001m, result.Layout.Cost);
    }

    [Fact]
    public void NumbersPastExactArithmeticAreRefused()
    {
        var refusal = Refusal(Small, Constraint.StartsAt(0, 1m / 3));
        Assert.Equal(Failure.LimitExceeded, refusal.Failure);
        Assert.Contains("decimal places", refusal.Message);
    }

    [Fact]
    public void AVeryLongHallIsNoObstacle() => Assert.Equal(66.5m, Solve(Small, Constraint.Hall(1e17m)).Layout.Cost);

    [Fact]
    public void ANegativeFlowPushesToTheWallsAndNeedsOne()
    {
        Assert.Equal(-8, Solve(Repelling, Constraint.Hall(10)).Layout.Cost);
        Assert.Contains("hall's length", Refusal(Repelling, Constraint.KeepFree(1, 2)).Message);
        var options = new SolveOptions { Constraints = [Constraint.Hall(10)], WantsCertificate = true };
        Assert.Equal(-16, Solver.Solve(Repelling, options).Certificate!.TwiceBound(Repelling, Floor.Hall, threads: 1));
    }

    [Fact]
    public void WhatCannotBeDoneIsRefusedInWords()
    {
        var els = new SolveOptions { Method = Method.Els, Constraints = [Constraint.Hall(20)] };
        Assert.Contains("els", Assert.Throws<SrflpException>(() => Solver.Solve(Small, els)).Message);
        Assert.Contains("needs a start", Refusal(Small, Constraint.Stays(0)).Message);
        Assert.Contains("must end after", Refusal(Small, Constraint.KeepFree(3, 3)).Message);
        Assert.Contains("out of range", Refusal(Small, Constraint.Together(0, 3)).Message);
    }

    [Fact]
    public void TooShortAHallIsToldInLengths()
    {
        var refusal = Refusal(Small, Constraint.First(0), Constraint.Hall(13), Constraint.KeepFree(5, 7));
        Assert.Contains("the machines need 12 m, and the hall has 11 m free", refusal.Message);
        Assert.Equal([Constraint.Hall(13), Constraint.KeepFree(5, 7)], refusal.Conflict);
    }

    [Fact]
    public void AConflictInALargeHallNamesOnlyItsOwnRules()
    {
        Constraint[] conflict = [Constraint.Between(10, 0, 20), Constraint.AtMostApart(10, 3, 5)];
        var refusal = Refusal(Large, [.. LargeRules, .. conflict]);
        Assert.Equal(Failure.Infeasible, refusal.Failure);
        Assert.Equal([Constraint.StartsAt(3, 70.25m), .. conflict], refusal.Conflict);
    }

    [Fact]
    public void AnOverlapThatTheBudgetCannotMendIsNamedInAHallOfAnySize()
    {
        const int Count = 70;
        var instance = Instance.FromFlows([.. Enumerable.Repeat(2.0, Count)], [new Flow(0, 1, 1)]);
        decimal[] today = [1, .. Enumerable.Range(1, Count - 1).Select(facility => 2m * facility)];
        var options = new SolveOptions { Constraints = [Constraint.MoveAtMost(0)], StartPositions = today };
        var refusal = Assert.Throws<SrflpException>(() => Solver.Solve(instance, options));
        Assert.Equal(Failure.Infeasible, refusal.Failure);
        Assert.Contains("in today's layout 1 and 2 overlap by 1", refusal.Message);
    }

    [Fact]
    public void ALayoutIsCostedAsItStandsAndItsFaultsAreNamed()
    {
        Layout layout = Small.EvaluatePositions([-1, 2.5m, 10]);
        Assert.Equal(8 * 3 + 5 * 11.5m + 2 * 8.5m, layout.Cost);
        string[] expected =
        [
            "Saw starts at -1, beyond the left wall",
            "Saw and Mill overlap by 0.5",
            "hall 14: Oven is beyond the right wall",
            "together Saw, Oven: Mill is between them",
        ];
        Assert.Equal(expected, layout.Faults([Constraint.Hall(14), Constraint.Together(0, 2)], start: null));
    }

    [Fact]
    public void WithoutRulesInMetresOnlyTheOrderOfAStartCounts()
    {
        var result = Solver.Solve(Small, new() { StartPositions = [10, 0, 30], TimeLimit = TimeSpan.Zero });
        Assert.False(result.Layout.HasPositions);
        Assert.Equal([1, 0, 2], result.Layout.Order);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheThreadsDoNotChangeTheResult(bool hasBudget)
    {
        var options = new SolveOptions { Method = Method.Memetic, Constraints = LargeRules };
        Layout today = Solver.Solve(Large, options with { TimeLimit = TimeSpan.Zero }).Layout;
        options = options with
        {
            Constraints = hasBudget ? [.. LargeRules, Constraint.MoveAtMost(5)] : LargeRules,
            StartPositions = StartsOf(today),
            Iterations = 30,
        };
        var alone = Solver.Solve(Large, options with { Threads = 1 });
        var together = Solver.Solve(Large, options with { Threads = 3 });
        Assert.Equal(StartsOf(alone.Layout), StartsOf(together.Layout));
        Assert.Equal((30, StopReason.Iterations), (alone.Iterations, alone.Stop));
        Assert.True(alone.Layout.Cost < today.Cost);
    }

    [Fact]
    public void AnInterruptedRunKeepsItsStartAndHasReportedIt()
    {
        var options = new SolveOptions { Constraints = LargeRules };
        Layout good = Solver.Solve(Large, options with { Iterations = 10 }).Layout;
        List<decimal> reported = [];
        options = options with { StartPositions = StartsOf(good), Progress = progress => reported.Add(progress.Cost) };
        var result = Solver.Solve(Large, options, new CancellationToken(canceled: true));
        Assert.Equal(StartsOf(good), StartsOf(result.Layout));
        Assert.Equal(StopReason.Interrupted, result.Stop);
        Assert.Equal([good.Cost], reported);
    }

    [Fact]
    public void MoreMovesNeverCostMoreAndThePlanCountsToo()
    {
        var options = new SolveOptions { Method = Method.Memetic, Constraints = LargeRules };
        Layout today = Solver.Solve(Large, options with { TimeLimit = TimeSpan.Zero }).Layout;
        options = options with { StartPositions = StartsOf(today), Iterations = 1 };
        Constraint[] withBudget = [.. LargeRules, Constraint.MoveAtMost(5)];
        var plan = Solver.Solve(Large, options with { Constraints = withBudget, Iterations = 20 });

        var rows = Solver.WorthOfMoves(Large, options, mostMoves: 5, plan);
        decimal[] costs = [.. rows.Select(row => row.Layout!.Cost)];
        Assert.Equal(costs.OrderDescending(), costs);
        Assert.Equal(today.Cost, costs[0]);
        Assert.True(costs[5] <= plan.Layout.Cost);
        Assert.All(rows, row => Assert.True(row.Layout!.MovedFrom(today).Length <= row.Moves));
    }

    // The target ends the plan's run at today's layout, and does not hold for the table.
    [Theory]
    [InlineData(2, true)]
    [InlineData(30, true)]
    [InlineData(null, false)]
    public void TheBestLineWithinItsBudgetBecomesThePlan(int? budget, bool isHall)
    {
        const int MostMoves = 4;
        var options = new SolveOptions { Method = Method.Memetic, Constraints = isHall ? LargeRules : [] };
        Layout today = Large.Evaluate(Enumerable.Range(0, Large.Count));
        if (isHall)
            today = Solver.Solve(Large, options with { TimeLimit = TimeSpan.Zero }).Layout;
        List<SolveProgress> reports = [];
        options = options.StartingFrom(today.Placement) with
        {
            Constraints = budget is { } most ? [.. LargeRules, Constraint.MoveAtMost(most)] : [],
            Target = today.Cost,
            Iterations = 8,
            Progress = reports.Add,
            Threads = 1,
        };

        var (plan, table) = MoveBudgets.SolveWithPlan(Large, options, MostMoves, CancellationToken.None);
        Layout line = table![Math.Min(budget ?? MostMoves, MostMoves)].Layout!;
        Assert.True(plan.Layout.Cost <= line.Cost && line.Cost < today.Cost);
        Assert.Equal(isHall, plan.Layout.HasPositions);
        Assert.Empty(plan.Layout.Faults(options.Constraints, today));
        Assert.Contains(reports, report => report.MoveBudget > 0 && !report.Improved);
        Assert.Equal((plan.Layout.Cost, true), (reports[^1].Cost, reports[^1].Improved));
    }

    [Fact]
    public void TheWorthOfMovesDoesNotDependOnTheThreads()
    {
        var options = new SolveOptions { Method = Method.Memetic, Constraints = LargeRules };
        Layout today = Solver.Solve(Large, options with { TimeLimit = TimeSpan.Zero }).Layout;
        options = options with { StartPositions = StartsOf(today), Iterations = 15 };
        Assert.Equal(StartsOn(threads: 1), StartsOn(threads: 3));

        decimal[] StartsOn(int threads) =>
            [
                .. Solver
                    .WorthOfMoves(Large, options with { Threads = threads }, 5)
                    .SelectMany(row => StartsOf(row.Layout!)),
            ];
    }

    [Fact]
    public void AProofThatRunsOutOfMemoryClaimsNothing()
    {
        var options = new SolveOptions
        {
            Method = Method.Exact,
            Constraints = LargeRules,
            MemoryLimit = 100_000,
            Iterations = 5,
        };
        var result = Solver.Solve(Large, options);
        Assert.False(result.IsOptimal);
        Assert.Contains(result.Notes, note => note.Contains("memory limit", StringComparison.Ordinal));
    }

    [Fact]
    public void RulesDescribeThemselvesAndCompareByValue()
    {
        Assert.Equal("Saw at least 2.5 m from Oven", Constraint.AtLeastApart(0, 2, 2.50m).Describe(Small.Names, "m"));
        Assert.Equal("Between(1, 0, 25)", Constraint.Between(1, 0, 25).ToString());
        Assert.Equal(Constraint.Together(0, 1), Constraint.Together(new List<int> { 0, 1 }));
        Assert.NotEqual(Constraint.Together(0, 1), Constraint.Together(0, 2));
    }

    [SkippableFact]
    public void EveryKnownHallHasItsValue()
    {
        string folder = Path.Combine(Repository.Instances(), "..", "halls");
        Repository.Require(Directory.Exists(folder), "the halls are missing beside the public instances");
        foreach (var row in Repository.Table(Path.Combine(folder, "expected.tsv")))
        {
            var (instance, options) = KnownHalls.Read(folder, row["arguments"]);
            if (row["status"] is not ("optimal" or "planted"))
            {
                var refusal = Assert.Throws<SrflpException>(() => Solver.Solve(instance, options));
                Assert.Equal(Failure.Infeasible, refusal.Failure);
                continue;
            }
            decimal cost = decimal.Parse(row["cost"], CultureInfo.InvariantCulture);
            var search = options with { Method = Method.Memetic, Target = cost, Iterations = 4000 };
            Assert.Equal((row["arguments"], cost), (row["arguments"], Solver.Solve(instance, search).Layout.Cost));
            if (row["status"] == "optimal")
                Assert.Equal(cost, Solver.Solve(instance, options with { Method = Method.Exact }).LowerBound);
        }
    }

    private static decimal[] StartsOf(Layout layout) =>
        [.. Enumerable.Range(0, layout.Order.Count).Select(layout.Start)];

    private static SolveResult Solve(Instance instance, params Constraint[] rules) =>
        Solver.Solve(instance, new() { Constraints = rules, LengthUnit = "m" });

    private static SrflpException Refusal(Instance instance, params Constraint[] rules) =>
        Assert.Throws<SrflpException>(() => Solve(instance, rules));
}
