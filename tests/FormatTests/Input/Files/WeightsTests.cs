using Srflp.Formats.Input.Weighting;
using static Srflp.Tests.Input.Reading;

namespace Srflp.Tests.Input;

public class WeightsTests
{
    private const string Market = "%%MatrixMarket matrix coordinate ";
    private const string Distances = "0,2,3,5,9\n2,0,1,3,7\n3,1,0,2,6\n5,3,2,0,4\n9,7,6,4,0\n";

    // The pairs have the numbers -1.5, 4 and 3.
    [Theory]
    [InlineData("3\n1 1 1\n0 -1.5 4\n-1.5 0 3\n4 3 0\n")]
    [InlineData("3\n0 -1.5 4\n0 0 3\n0 0 0\n")]
    [InlineData("0 -1.5 4\n-1.5 0 3\n4 3 0\n")]
    [InlineData(",1,2,3\n1,,-1.5,4\n2,,,3\n3,,,\n")]
    [InlineData("From,To,Flow\n1,2,-1.5\n3,1,4\n2,3,3\n")]
    [InlineData("1 2 {'weight': -1.5}\n3 1 {'weight': 4}\n2 3 {'weight': 3}\n")]
    [InlineData("[[0, -1.5, 4], [-1.5, 0, 3], [4, 3, 0]]")]
    [InlineData(Market + "real symmetric\n3 3 4\n1 1 99\n2 1 -1.5\n3 1 4\n3 2 3\n")]
    [InlineData("p edge 3 3\ne 1 2 -1.5\ne 1 3 4\ne 2 3 3\n")]
    public void EveryFormTakesEveryWeighting(string text)
    {
        decimal[] PairFlows(Weights weights)
        {
            var instance = Read(text, new() { Weights = weights }).Instance;
            return [instance.PairFlow(0, 1), instance.PairFlow(0, 2), instance.PairFlow(1, 2)];
        }
        Assert.Equal([-1.5m, 4, 3], PairFlows(Weights.Values));
        Assert.Equal([1.5m, 4, 3], PairFlows(Weights.Absolute));
        Assert.Equal([1m, 1, 1], PairFlows(Weights.Pattern));
        Assert.Equal([5.5m, 0, 1], PairFlows(Weights.Distances));
    }

    [Theory]
    [InlineData(Market + "real general\n3 3 4\n1 2 1e30\n2 1 -1e30\n2 3 1e-30\n1 3 0\n")]
    [InlineData(Market + "complex hermitian\n3 3 2\n2 1 0 1\n3 2 1 0\n")]
    [InlineData("From,To,Flow\n1,2,5\n2,1,-5\n1,2,7\n2,3,1e30\n")]
    public void APatternCountsEachPairOnce(string text) =>
        Assert.Equal("1-2 1, 2-3 1", Read(text, new() { Weights = Weights.Pattern }).Flows());

    [Theory]
    [InlineData("From,To,Flow\na,b,1\nb,a,1\nb,c,3\n", "a-b 2", "\"a\" and \"c\" have no distance")]
    [InlineData("From,To,Flow\na,b,0\na,c,3\nb,c,3\n", "a-b 3", "the distance 0")]
    [InlineData("[[0, 1, 5], [2, 0, 5], [5, 5, 0]]", "1>2 4, 2>1 3", null)]
    public void DistancesNeedNotBeWholeOrSymmetric(string text, string flows, string? warning)
    {
        var file = Read(text, new() { Weights = Weights.Distances });
        Assert.Equal(flows, file.Flows());
        file.Warns(warning);
    }

    [Fact]
    public void DistancesDoNotAddUp() =>
        Refuses(() => Read("From,To,Flow\na,b,1\na,b,2\n", new() { Weights = Weights.Distances }), "two distances");

    [Theory]
    [InlineData(Distances, "triangle inequality")]
    [InlineData("From,To,Flow\na,b,-1\nb,c,-2\n", "every flow is negative")]
    [InlineData(Market + "real symmetric\n3 3 2\n2 1 -1\n3 2 5\n", "1 of the entries")]
    public void AWarningPointsToTheFlagUntilItIsGiven(string text, string warning)
    {
        Read(text).Warns(warning);
        var confirmed = Read(text, new() { Weights = Weights.Values });
        Assert.DoesNotContain(confirmed.Warnings, given => given.Contains("--weights"));
    }
}
