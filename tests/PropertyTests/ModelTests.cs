using Srflp.Simd;

namespace Srflp.Tests;

public class ModelTests
{
    [Fact]
    public void DecimalsAreExact()
    {
        var instance = Instance.FromMatrix([0.1, 109.69091399999999], [0, 0.3, 0.3, 0], new() { Clearance = 0.05 });
        var layout = instance.Evaluate([1, 0]);
        Assert.Equal(0.3m * (0.05m + 0.05m + 54.845457m), layout.Cost);
        Assert.Equal((109.740914m, 109.790914m), (layout.Start(0), layout.Center(0)));
        Assert.Empty(instance.Notes);
    }

    [Fact]
    public void RepeatedFlowsAddUpInDecimal()
    {
        var instance = Instance.FromFlows([1, 1], [new(0, 1, 0.1), new(0, 1, 0.2), new(1, 0, 0.3), new(1, 1, 7)]);
        Assert.Equal(0.6m, instance.Evaluate([0, 1]).Cost);
    }

    [Fact]
    public void ThirdsAreRoundedWithANote()
    {
        var instance = Instance.FromMatrix([1 / 3.0, 2 / 3.0], [0, 100 / 3.0, 0, 0]);
        Assert.Equal(50 / 3.0, (double)instance.Evaluate([0, 1]).Cost, tolerance: 1e-6);
        Assert.Equal(2, instance.Notes.Count(note => note.Contains("rounded")));
    }

    [Fact]
    public void WholeNumbersAreExactOrRefused()
    {
        const long LargestExact = (1L << 53) - 1;
        var largest = Instance.FromMatrix([1, 2], [0, LargestExact, 0, 0]);
        Assert.Equal(LargestExact * 1.5m, largest.Evaluate([0, 1]).Cost);

        var productTooLarge = Assert.Throws<SrflpException>(() => Instance.FromMatrix([1e10, 1], [0, 1e10, 0, 0]));
        Assert.Equal(Failure.LimitExceeded, productTooLarge.Failure);

        var flowTooLarge = Assert.Throws<SrflpException>(() => Instance.FromMatrix([1, 1], [0, 1e16, 0, 0]));
        Assert.Equal(Failure.LimitExceeded, flowTooLarge.Failure);
    }

    [Theory]
    [InlineData(3, 3, FlowReading.Auto, FlowReading.Pairs, 3)]
    [InlineData(0, 3, FlowReading.Auto, FlowReading.Pairs, 3)]
    [InlineData(2, 3, FlowReading.Auto, FlowReading.Directed, 5)]
    [InlineData(3, 3, FlowReading.Directed, FlowReading.Directed, 6)]
    [InlineData(16383, 16382, FlowReading.Auto, FlowReading.Directed, 32765)]
    [InlineData(20000, 20001, FlowReading.Auto, FlowReading.Directed, 40001)]
    public void TheTrianglesDecideTheReading(double upper, double lower, FlowReading asked, FlowReading taken, int cost)
    {
        var instance = Instance.FromMatrix([1, 1], [9, upper, lower, 9], new() { Reading = asked });
        Assert.Equal((taken, cost), (instance.Reading, instance.Evaluate([0, 1]).Cost));
    }

    [Fact]
    public void ANearlySymmetricMatrixIsNamed()
    {
        double[] flows = [0, 1, 2, 1, 0, 3, 2, 4, 0];
        Assert.Contains("(2, 3)", Assert.Single(Instance.FromMatrix([1, 1, 1], flows).Notes));
        var asPairs = new InstanceOptions { Reading = FlowReading.Pairs };
        var refusal = Assert.Throws<SrflpException>(() => Instance.FromMatrix([1, 1, 1], flows, asPairs));
        Assert.Contains("(2, 3)", refusal.Message);
    }

    [Fact]
    public void BadArgumentsAreRefused()
    {
        var instance = Instance.FromMatrix([1, 1], [0, 1, 1, 0]);
        Action[] calls =
        [
            () => Instance.FromMatrix([], []),
            () => Instance.FromMatrix([1, 0], [0, 1, 1, 0]),
            () => Instance.FromMatrix([1, 1], [0, double.NaN, 1, 0]),
            () => Instance.FromMatrix([1, 1], [0, 1, 1]),
            () => Instance.FromFlows([1, 1], [new(0, 2, 1)]),
            () => Instance.FromFlows(new double[10_001], []),
            () => instance.Evaluate([0, 0]),
            () => instance.Evaluate([0, 2]),
            () => Solver.Solve(instance, new() { Threads = 0 }),
            () => Solver.Solve(instance, new() { Constraints = [Constraint.At(0, 2)] }),
        ];
        Assert.All(calls, call => Assert.Throws<SrflpException>(call));
    }

    [Fact]
    public void ScratchPastTheStackLimitGivesTheSameCost()
    {
        int n = Scratch.StackLimit + 1;
        var instance = Instance.FromFlows([.. Enumerable.Repeat(1.0, n)], [new(0, n - 1, 1)]);
        Assert.Equal(n - 1, instance.Evaluate(Enumerable.Range(0, n)).Cost);
    }
}
