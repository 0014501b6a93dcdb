namespace Srflp.Tests.Input;

/// <summary>Through the library's own entry, since the rule is the kernel's.</summary>
public class SymmetryTests
{
    [Theory]
    [InlineData(0.3, 0.3000001, 0.30000005)]
    [InlineData(2, 2.000001, 2.0000005)]
    [InlineData(-0.3, -0.3000001, -0.30000005)]
    [InlineData(1e-17, -1e-17, 0)]
    public void RoundingNoiseIsSymmetry(double there, double back, double mean)
    {
        foreach (var asked in new[] { FlowReading.Auto, FlowReading.Pairs })
        {
            var instance = WithFirstPair(there, back, asked);
            Assert.Equal(FlowReading.Pairs, instance.Reading);
            Assert.Equal([(decimal)mean, 0.5m], [instance.PairFlow(0, 1), instance.PairFlow(0, 2)]);
            Assert.Contains(instance.Notes, note => note.Contains("mean"));
        }
        Assert.Equal(1, WithFirstPair(there, back, FlowReading.Directed).PairFlow(0, 2));
    }

    [Theory]
    [InlineData(0.3, 0.30001)]
    [InlineData(20_000_000, 20_000_001)]
    [InlineData(0, 1e-9)]
    public void ARealDifferenceIsNamed(double there, double back)
    {
        var instance = WithFirstPair(there, back, FlowReading.Auto);
        Assert.Equal(FlowReading.Directed, instance.Reading);
        Assert.Contains(instance.Notes, note => note.Contains("but for (1, 2),"));
        Assert.Throws<SrflpException>(() => WithFirstPair(there, back, FlowReading.Pairs));
    }

    [Fact]
    public void SmallDifferencesEverywhereAreMentioned()
    {
        var instance = Instance.FromMatrix([1, 1, 1], [0, 0.501, 0.601, 0.5, 0, 0.701, 0.6, 0.7, 0]);
        Assert.Equal(FlowReading.Directed, instance.Reading);
        Assert.Contains("doubles the cost", Assert.Single(instance.Notes));
    }

    private static Instance WithFirstPair(double there, double back, FlowReading asked) =>
        Instance.FromMatrix([1, 1, 1], [0, there, 0.5, back, 0, 7, 0.5, 7, 0], new() { Reading = asked });
}
