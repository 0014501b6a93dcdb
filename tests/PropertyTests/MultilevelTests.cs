namespace Srflp.Tests;

/// <summary>Whole searches on randomly numbered graphs whose optimum is known. Every limit counts iterations.</summary>
public class MultilevelTests
{
    [Fact]
    public void AutoChoosesItForALargeGraphAndItsNameRepeatsTheRun()
    {
        var grid = Shuffled(30 * 30, Grid(30));
        var chosen = Solver.Solve(grid, new() { Iterations = 12 });
        var named = Solver.Solve(grid, new() { Iterations = 12, Method = Method.Multilevel });
        Assert.Equal((Method.Multilevel, StopReason.Iterations, 12), (chosen.Method, chosen.Stop, chosen.Iterations));
        Assert.Equal(chosen.Layout.Order, named.Layout.Order);
    }

    [Fact]
    public void AutoLeavesItOutUnderRules()
    {
        var options = new SolveOptions { Iterations = 2, Constraints = [Constraint.First(7)] };
        var result = Solver.Solve(Shuffled(30 * 30, Grid(30)), options);
        Assert.Equal((Method.Memetic, 7), (result.Method, result.Layout.Order[0]));
    }

    [Fact]
    public void ItRefusesRulesAndGaps()
    {
        var grid = Shuffled(9, Grid(3));
        var options = new SolveOptions { Method = Method.Multilevel };
        foreach (
            var asked in new[] { options with { Gap = 0.1 }, options with { Constraints = [Constraint.First(0)] } }
        )
            Assert.Contains(
                "use the method auto",
                Assert.Throws<SrflpException>(() => Solver.Solve(grid, asked)).Message
            );
    }

    [Fact]
    public void TheThreadsShareTheCyclesOfALargeGraphAndChangeNothing()
    {
        const int Side = 250;
        const decimal Optimum = 13_511_400;
        var grid = Shuffled(Side * Side, Grid(Side));
        var alone = Solver.Solve(grid, new() { Iterations = 3, Threads = 1 });
        var shared = Solver.Solve(grid, new() { Iterations = 3, Threads = 3 });
        Assert.Equal(alone.Layout.Order, shared.Layout.Order);
        Assert.InRange(shared.Layout.Cost, Optimum, 1.1m * Optimum);
    }

    [Fact]
    public void ItReachesTheOptimumOfABinaryTree() =>
        AssertReaches(3696, Shuffled(1023, Enumerable.Range(1, 1022).Select(node => (node, (node - 1) / 2))));

    [Fact]
    public void ItReachesTheOptimumOfAHypercube()
    {
        var edges =
            from node in Enumerable.Range(0, 512)
            from bit in Enumerable.Range(0, 9)
            where (node >> bit & 1) == 0
            select (node, node | 1 << bit);
        AssertReaches(256 * 511, Shuffled(512, edges));
    }

    [Fact]
    public void ItLaysOutManyPartsAndIsolatedNodes()
    {
        // Rings of 100 nodes cost 198 each, and the last 2000 nodes have no flows.
        const int Rings = 100;
        var edges =
            from ring in Enumerable.Range(0, Rings)
            from node in Enumerable.Range(0, 100)
            select (100 * ring + node, 100 * ring + (node + 1) % 100);
        AssertReaches(Rings * 198, Shuffled(100 * Rings + 2000, edges));
    }

    [Fact]
    public void AHubHasItsLeavesNearerTheHeavierTheyAreForTheirLength()
    {
        const int Leaves = 600;
        var random = new Random(1);
        double[] lengths = [1, .. Enumerable.Range(0, Leaves).Select(_ => (double)random.Next(1, 20))];
        Flow[] flows = [.. Enumerable.Range(1, Leaves).Select(leaf => new Flow(0, leaf, random.Next(1, 100)))];
        var star = Instance.FromFlows(lengths, flows);

        // Dealing the leaves to the two sides in that order is close to the optimum.
        int[] ranked = [.. flows.OrderBy(flow => lengths[flow.To] / flow.Amount).Select(flow => flow.To)];
        var left = ranked.Where((_, rank) => rank % 2 == 0).Reverse();
        var right = ranked.Where((_, rank) => rank % 2 == 1);
        AssertReaches(1.0001m * star.Evaluate([.. left, 0, .. right]).Cost, star);
    }

    [Fact]
    public void ARowWithoutFlowsNeedsNoSearch()
    {
        var result = Solver.Solve(Shuffled(10_001, []));
        Assert.Equal((0, 0), (result.Layout.Cost, result.Iterations));
    }

    [Fact]
    public void OneVeryHeavyFlowDoesNotKeepTheOthersFromSettling()
    {
        const int Heavy = 1_000_000_000;
        const int OptimumOfGrid = 23_850;
        double[] lengths = [.. Enumerable.Repeat(1.0, 30 * 30)];
        Flow[] flows = [new(0, 1, Heavy), .. Grid(30).Select(edge => new Flow(edge.Item1, edge.Item2, 1))];
        AssertReaches(Heavy + 1.01m * OptimumOfGrid, Instance.FromFlows(lengths, flows));
    }

    [Fact]
    public void TooLittleMemoryIsRefusedInWords()
    {
        var options = new SolveOptions { Method = Method.Multilevel, MemoryLimit = 1000 };
        var refusal = Assert.Throws<SrflpException>(() => Solver.Solve(Shuffled(30 * 30, Grid(30)), options));
        Assert.Equal(Failure.LimitExceeded, refusal.Failure);
        Assert.Contains("the search of 900 facilities needs at least", refusal.Message);
    }

    [Fact]
    public void ARunThatIsStoppedAtOnceStillGivesALayout()
    {
        var result = Solver.Solve(Shuffled(110 * 110, Grid(110)), new(), new CancellationToken(canceled: true));
        Assert.Equal((StopReason.Interrupted, 110 * 110), (result.Stop, result.Layout.Order.Count));
    }

    private static void AssertReaches(decimal cost, Instance instance)
    {
        var options = new SolveOptions
        {
            Method = Method.Multilevel,
            Iterations = 2000,
            Target = cost,
        };
        Assert.InRange(Solver.Solve(instance, options).Layout.Cost, 0, cost);
    }

    private static IEnumerable<(int, int)> Grid(int side)
    {
        for (int node = 0; node < side * side; node++)
        {
            if (node % side > 0)
                yield return (node - 1, node);
            if (node >= side)
                yield return (node - side, node);
        }
    }

    private static Instance Shuffled(int count, IEnumerable<(int From, int To)> edges)
    {
        int[] numbers = [.. Enumerable.Range(0, count)];
        new Random(1).Shuffle(numbers);
        double[] lengths = [.. numbers.Select(_ => 1.0)];
        return Instance.FromFlows(lengths, edges.Select(edge => new Flow(numbers[edge.From], numbers[edge.To], 1)));
    }
}
