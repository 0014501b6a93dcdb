using FsCheck.Xunit;
using Srflp.Simd;

namespace Srflp.Tests;

/// <summary>Bounds as a caller of the solver gets them.</summary>
public class SolverBoundProperties
{
    private static readonly SolveOptions Certified = new() { Method = Method.Exact, WantsCertificate = true };
    private static readonly Instance Large = new Sample(48, FlowKind.Dense, Magnitude.Small, Seed: 3).Make().Instance;

    [Property(MaxTest = 100)]
    public void ExactGoesOnUntilItsCertificateProvesTheOptimum(Sample any)
    {
        var plain = any.AtMost(14).Make();
        var result = Solver.Solve(plain.Instance, Certified with { Threads = 1 });

        Assert.True(result.IsOptimal);
        Assert.Equal(plain.SubsetOptimum(), result.Layout.TwiceCost);
        Assert.Equal(result.Layout.TwiceCost, Proved(plain.Instance, result));
    }

    [Property(MaxTest = 100)]
    public void UnderRulesTheBoundHoldsAndTheCertificateProvesIt(Sample any)
    {
        var sample = any.AtMost(7);
        var plain = sample.Make();
        var rules = sample.Rules(most: 3, planted: plain.Order);
        Method method = Sample.MethodsWithRules[sample.Seed % 4];
        var result = Solver.Solve(plain.Instance, Certified with { Method = method, Constraints = rules, Threads = 1 });

        decimal optimum = plain.Instance.Scale.Cost(plain.BruteForce(rules)!.Value);
        decimal certified = plain.Instance.Scale.Cost(Proved(plain.Instance, result));
        Assert.InRange(certified, result.LowerBound!.Value, optimum);
        Assert.Equal(rules.Length > 0, result.Certificate!.Row is not null);
        Assert.Equal(result.LowerBound == result.Layout.Cost, result.IsOptimal);
    }

    [Theory]
    [InlineData(Method.Auto)]
    [InlineData(Method.Exact)]
    [InlineData(Method.Memetic)]
    public void AGapEndsTheRunInTheSameWayOnAnyThreadsAndWidth(Method method)
    {
        var options = new SolveOptions
        {
            Method = method,
            Gap = 0.03,
            Iterations = 50,
        };
        var one = Solver.Solve(Large, options with { Threads = 1 }, Width.Vector128, default);
        var three = Solver.Solve(Large, options with { Threads = 3 }, Width.Vector256, default);

        Assert.Equal(StopReason.Gap, one.Stop);
        Assert.InRange(one.Gap!.Value, double.Epsilon, 0.03);
        Assert.Equal(one.Layout.Order, three.Layout.Order);
        Assert.Equal(one.LowerBound, three.LowerBound);
    }

    [Fact]
    public void ABoundDoesNotChangeTheLayoutOfEls()
    {
        var options = new SolveOptions
        {
            Method = Method.Els,
            Starts = 1,
            Pool = "fi2",
        };
        var alone = Solver.Solve(Large, options);
        var bounded = Solver.Solve(Large, options with { Gap = 0.2 });

        Assert.Null(alone.LowerBound);
        Assert.Equal(StopReason.Gap, bounded.Stop);
        Assert.Equal(alone.Layout.Order, bounded.Layout.Order);
    }

    [Fact]
    public void AutoProvesAnInstanceThatIsTooLargeForTheSubsetProgram()
    {
        var instance = new Sample(40, FlowKind.Dense, Magnitude.Small, Seed: 1).Make().Instance;
        var result = Solver.Solve(instance);

        Assert.True(result.IsOptimal);
        Assert.Equal(Method.Exact, result.Method);
    }

    [Fact]
    public void ACostOfFifteenDigitsIsProvedToTheLastOne()
    {
        const int Count = 24;
        var random = new Random(1);
        double[] lengths = [.. Enumerable.Range(0, Count).Select(_ => 1 + 5 * random.NextDouble())];
        double[] flows = [.. Enumerable.Range(0, Count * Count).Select(_ => random.NextDouble())];
        var instance = Instance.FromMatrix(lengths, flows);
        var result = Solver.Solve(instance, Certified);

        Assert.InRange(result.Layout.TwiceCost, 1_000_000_000_000_000, long.MaxValue);
        Assert.Equal(result.Layout.TwiceCost, Proved(instance, result));
    }

    [Fact]
    public void AnInterruptedRunKeepsItsBoundAndTheCertificateOfIt()
    {
        using var source = new CancellationTokenSource();
        var instance = new Sample(70, FlowKind.Dense, Magnitude.Small, Seed: 1).Make().Instance;
        var result = Solver.Solve(instance, Certified with { Progress = CancelAtFirstBound }, source.Token);

        Assert.Equal(StopReason.Interrupted, result.Stop);
        Assert.InRange(result.Gap!.Value, double.Epsilon, 0.05);
        Assert.Equal(result.LowerBound, instance.Scale.Cost(Proved(instance, result)));

        void CancelAtFirstBound(SolveProgress progress)
        {
            if (progress.LowerBound is not null)
                source.Cancel();
        }
    }

    [Fact]
    public void WithoutMemoryAutoSaysThatItHasNoBoundAndTheOthersRefuse()
    {
        var options = new SolveOptions { MemoryLimit = 100_000 };
        var result = Solver.Solve(Large, options);
        Assert.Null(result.LowerBound);
        Assert.Contains("a lower bound for 48 facilities needs at least", Assert.Single(result.Notes));

        foreach (var demanding in new[] { options with { Method = Method.Exact }, options with { Gap = 0.1 } })
            Assert.Equal(
                Failure.LimitExceeded,
                Assert.Throws<SrflpException>(() => Solver.Solve(Large, demanding)).Failure
            );
    }

    [Theory]
    [InlineData(Method.Els)]
    [InlineData(Method.Exact)]
    public void ABoundThatLeavesTimeForItsCheckStillReportsTheTimeLimit(Method method)
    {
        var instance = new Sample(120, FlowKind.Dense, Magnitude.Small, Seed: 1).Make().Instance;
        var options = new SolveOptions
        {
            Method = method,
            Gap = 0,
            Pool = "bi1",
            Starts = 1,
            Iterations = 1,
        };
        var result = Solver.Solve(instance, options with { TimeLimit = TimeSpan.FromSeconds(0.5) });

        Assert.Equal(StopReason.TimeLimit, result.Stop);
        Assert.Equal([Solving.UnprovedNotes.GapNotReached], result.Notes);
    }

    [Fact]
    public void ARunThatEndsAtItsGapIsTheSameOnAnyThreadsEvenUnderATimeLimit()
    {
        var options = new SolveOptions
        {
            Gap = 0.01,
            TimeLimit = TimeSpan.FromHours(1),
            MemoryLimit = 16 << 20,
        };
        var one = Solver.Solve(Large, options with { Threads = 1 });
        var three = Solver.Solve(Large, options with { Threads = 3 });

        Assert.Equal((one.Iterations, one.LowerBound), (three.Iterations, three.LowerBound));
        Assert.Equal(one.Layout.Order, three.Layout.Order);
    }

    private static long Proved(Instance instance, SolveResult result) =>
        (long)result.Certificate!.TwiceBound(instance, Floor.Row, threads: 1);
}
