using FsCheck.Xunit;
using Srflp.Runtime;
using Srflp.Search;
using Srflp.Search.Els;
using Srflp.Search.Memetic;
using Srflp.Simd;

namespace Srflp.Tests;

public class SearchProperties
{
    private static readonly Instance Dense = new Sample(60, FlowKind.Dense, Magnitude.Small, 1).Make().Instance;

    [Property(MaxTest = 80)]
    public void ASeedFixesTheLayoutAtEveryWidthAndThreadCount(Sample sample)
    {
        var method = Sample.MethodsWithRules[sample.Seed % 4];
        sample = method switch
        {
            Method.Els => sample,
            Method.Memetic => sample with { Count = 3 * sample.Count },
            _ => sample.AtMost(18),
        };
        int mostRules = sample.Seed / 4 % 2 == 0 ? 0 : 5;
        var plain = sample.Make();
        var options = new SolveOptions
        {
            Method = method,
            Seed = sample.Seed,
            Starts = 3,
            Iterations = 70,
            Constraints = sample.Rules(mostRules, plain.Order),
        };
        var results = SolveAtEveryWidth(plain.Instance, options);
        Assert.All(results, result => Assert.Equal(results[0].Layout.Order, result.Layout.Order));
        Assert.Equal(plain.TwiceCost(results[0].Layout.Order) / 2m, results[0].Layout.Cost);
    }

    [Property(MaxTest = 150)]
    [Trait("Category", "Asserted")]
    public void TheMemeticSearchFindsSmallOptimaInEveryArithmetic(Sample sample)
    {
        var plain = sample.AtMost(15).Make();
        var options = new SolveOptions
        {
            Method = Method.Memetic,
            Iterations = 150,
            Threads = 1,
        };
        Assert.Equal(plain.SubsetOptimum() / 2m, Solver.Solve(plain.Instance, options).Layout.Cost);
    }

    [Property(MaxTest = 100)]
    [Trait("Category", "Asserted")]
    public void AStartIsNeverMadeWorse(Sample sample)
    {
        var instance = sample.Make().Instance;
        var briefly = new SolveOptions
        {
            Method = Method.Memetic,
            Iterations = 30,
            Threads = 1,
        };
        Layout start = Solver.Solve(instance, briefly).Layout;
        foreach (var method in new[] { Method.Els, Method.Memetic })
        {
            var fromStart = new SolveOptions
            {
                Method = method,
                Seed = 2,
                Iterations = 1,
                Start = start.Order,
            };
            Assert.True(Solver.Solve(instance, fromStart).Layout.Cost <= start.Cost);
        }
    }

    [Theory]
    [InlineData(Method.Els, FlowKind.Dense, 30, 0)]
    [InlineData(Method.Els, FlowKind.Dense, 20, 6)]
    [InlineData(Method.Memetic, FlowKind.Dense, 80, 0)]
    [InlineData(Method.Memetic, FlowKind.Sparse, 80, 0)]
    [InlineData(Method.Memetic, FlowKind.Dense, 40, 8)]
    public void ASearchAllocatesNothingAfterSetUp(Method method, FlowKind kind, int count, int rules)
    {
        var sample = new Sample(count, kind, Magnitude.Small, 5);
        var plain = sample.Make();
        var options = new SolveOptions
        {
            Method = method,
            Threads = 1,
            Pool = "fi1+fi2,bi1+bi2+fi3,bi3",
            Constraints = sample.Rules(rules, plain.Order),
        };
        int many = method == Method.Els ? 100 : 2000;

        // The first run also pays for what the runtime sets up once.
        Allocated(many);

        // A run of one iteration pays for all the set-up, so a longer one may not take a byte more.
        Assert.Equal(0, Allocated(many) - Allocated(1));

        long Allocated(int iterations)
        {
            RowRun run = OneThreadRun(plain, options with { Iterations = iterations, Starts = iterations });
            long before = GC.GetAllocatedBytesForCurrentThread();
            if (method == Method.Els)
                EnhancedLocalSearch.Search(run);
            else
                MemeticSearch.Search(run);
            Assert.Equal(iterations, run.Limits.Iterations);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [Theory]
    [InlineData(Method.Auto)]
    [InlineData(Method.Els)]
    [InlineData(Method.Memetic)]
    public void EachLimitGivesItsReason(Method method)
    {
        var options = new SolveOptions { Method = method, Starts = int.MaxValue };
        var counted = Solver.Solve(Dense, options with { Iterations = 3 });
        Assert.Equal((StopReason.Iterations, 3), (counted.Stop, counted.Iterations));
        Assert.Equal(StopReason.Target, Solver.Solve(Dense, options with { Target = counted.Layout.Cost }).Stop);
        var timed = options with { TimeLimit = TimeSpan.FromMilliseconds(20) };
        Assert.Equal(StopReason.TimeLimit, Solver.Solve(Dense, timed).Stop);
        Assert.Equal(StopReason.TimeLimit, Solver.Solve(Dense, options with { TimeLimit = TimeSpan.Zero }).Stop);

        using var cancellation = new CancellationTokenSource();
        var cancelling = options with { Progress = _ => cancellation.Cancel() };
        Assert.Equal(StopReason.Interrupted, Solver.Solve(Dense, cancelling, cancellation.Token).Stop);

        var throwing = options with { Threads = 3, Progress = _ => throw new TimeoutException() };
        Assert.Throws<TimeoutException>(() => Solver.Solve(Dense, throwing));
    }

    [Fact]
    public void TwoPlainRunsAgreeAndStopByThemselves()
    {
        SolveResult one = Solver.Solve(Dense, new() { Method = Method.Memetic, Threads = 1 });
        SolveResult two = Solver.Solve(
            Dense,
            new()
            {
                Method = Method.Memetic,
                Threads = 2,
                Target = 0,
            }
        );
        Assert.Equal((StopReason.Completed, one.Iterations, false), (two.Stop, two.Iterations, two.IsOptimal));
        Assert.Equal(one.Layout.Order, two.Layout.Order);
    }

    [Theory]
    [InlineData(FlowKind.Dense)]
    [InlineData(FlowKind.Sparse)]
    public void TheDefaultStopComesAtTheSameIterationAtEveryWidth(FlowKind kind)
    {
        var instance = new Sample(45, kind, Magnitude.Small, 3).Make().Instance;
        var results = SolveAtEveryWidth(instance, new() { Method = Method.Memetic });
        Assert.Single(results.Select(result => (result.Iterations, string.Join(',', result.Layout.Order))).Distinct());
    }

    [Fact]
    public void ProgressReportsFallingCostsDownToTheResult()
    {
        List<SolveProgress> reports = [];
        var result = Solver.Solve(Dense, new() { Iterations = 50, Progress = reports.Add });
        List<decimal> costs = [.. reports.Where(report => report.Improved).Select(report => report.Cost)];
        Assert.Equal(costs.Distinct().OrderDescending(), costs);
        Assert.Equal(result.Layout.Cost, costs[^1]);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(7, 0)]
    [InlineData(7, 40)]
    public void ShuffledPathsAreLaidStraight(int paths, int isolated)
    {
        int[] name = [.. Enumerable.Range(0, 700 + isolated)];
        new Random(paths).Shuffle(name);
        var flows = Enumerable
            .Range(1, 699)
            .Where(a => a % (700 / paths) != 0)
            .Select(a => new Flow(name[a - 1], name[a], 1));
        var instance = Instance.FromFlows([.. name.Select(_ => 1.0)], flows);
        Assert.Equal(700 - paths, Solver.Solve(instance, new() { Iterations = 16 }).Layout.Cost);
    }

    [Fact]
    public void MostDirectedFlowRunsLeftToRightUnlessARuleSaysOtherwise()
    {
        var instance = Instance.FromFlows([1, 1, 1], [new(2, 0, 5), new(0, 1, 5)]);
        foreach (var method in Sample.MethodsWithRules)
        {
            var eitherWay = new SolveOptions { Method = method, Constraints = [Constraint.NextTo(0, 1)] };
            Assert.Equal([2, 0, 1], Solver.Solve(instance, eitherWay).Layout.Order);

            var backwards = new SolveOptions { Method = method, Constraints = [Constraint.Before(1, 2)] };
            Assert.Equal([1, 0, 2], Solver.Solve(instance, backwards).Layout.Order);
        }
    }

    [Fact]
    public void TheResultFacesTheSameWayAsTheStart()
    {
        var instance = Instance.FromMatrix([1, 1, 1, 1], [0, 1, 0, 0, 1, 0, 1, 0, 0, 1, 0, 1, 0, 0, 1, 0]);
        Assert.Equal([0, 1, 2, 3], Solver.Solve(instance, new() { Start = [1, 0, 2, 3] }).Layout.Order);
        Assert.Equal([3, 2, 1, 0], Solver.Solve(instance, new() { Start = [3, 2, 0, 1] }).Layout.Order);
    }

    [Fact]
    public void AHeavyChainUnderDenseNoiseIsLaidStraight()
    {
        const int N = 150;
        int[] name = [.. Enumerable.Range(0, N)];
        var random = new Random(1);
        random.Shuffle(name);
        var flows =
            from a in Enumerable.Range(0, N)
            from b in Enumerable.Range(0, a)
            select new Flow(name[a], name[b], a == b + 1 ? 5000 : random.Next(2));
        var instance = Instance.FromFlows([.. name.Select(_ => 1.0)], flows);
        Assert.Equal(instance.Evaluate(name).Cost, Solver.Solve(instance, new() { Iterations = 40 }).Layout.Cost);
    }

    [Fact]
    public void ThePoolReportNamesTheChainsThatMatter()
    {
        var options = new SolveOptions
        {
            Method = Method.Els,
            Starts = 4,
            Pool = "fi3@0.0000001,bi1+bi2,bi1+bi2",
        };
        var report = Solver.Solve(Dense, options, Width.Vector256, default).Pool!;
        Assert.Equal(
            [(0, 0, 4), (4, 0, 0), (4, 0, 0)],
            report.Chains.Select(chain => (chain.Best, chain.Alone, chain.CutOff))
        );
        Assert.Equal("bi1+bi2", report.SmallestPool);
    }

    [Theory]
    [InlineData("bi2+fi4", "fi4")]
    [InlineData("bi2,,fi3", "empty")]
    [InlineData("bi2@soon", "seconds")]
    public void ABadPoolIsRefused(string pool, string mention)
    {
        var options = new SolveOptions { Method = Method.Els, Pool = pool };
        var refusal = Assert.Throws<SrflpException>(() => Solver.Solve(Dense, options));
        Assert.Contains(mention, refusal.Message);
    }

    // Each width gets another number of threads.
    private static List<SolveResult> SolveAtEveryWidth(Instance instance, SolveOptions options)
    {
        List<SolveResult> results = [];
        foreach (var (index, width) in Sample.Widths.Index())
            results.Add(Solver.Solve(instance, options with { Threads = 1 + index }, width, CancellationToken.None));
        return results;
    }

    // The plain order must obey the options' constraints.
    private static RowRun OneThreadRun(Plain plain, SolveOptions options)
    {
        var request = new Request(options with { Threads = 1 }, Dispatch.Widest, CancellationToken.None);
        return new RowRun(request, plain.Instance.Problem) { FeasibleOrder = plain.Order };
    }
}
