namespace Srflp.Tests;

public class GapTests
{
    private static readonly Instance Small = Instance.FromMatrix([4, 3, 5], [0, 8, 5, 8, 0, 2, 5, 2, 0]);

    [Theory]
    [InlineData(200, 150, 0.25)]
    [InlineData(200, -100, 1.5)]
    [InlineData(-200, -250, 0.25)]
    [InlineData(0, 0, 0.0)]
    [InlineData(0, -5, null)]
    [InlineData(200, null, null)]
    public void TheGapIsAShareOfTheCostsSize(int cost, int? bound, double? gap) =>
        Assert.Equal(gap, new SolveProgress { Cost = cost, LowerBound = bound }.Gap);

    [Fact]
    public void AnOptimumIsItsOwnBoundAndAPlainSearchHasNone()
    {
        var proved = Solver.Solve(Small);
        Assert.Equal(66.5m, proved.LowerBound);
        Assert.Equal(0, proved.Gap);

        var searched = Solver.Solve(Small, new() { Method = Method.Els });
        Assert.Null(searched.LowerBound);
        Assert.Null(searched.Gap);
    }

    [Theory]
    [InlineData(-0.001)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void AGapThatIsNoShareIsRefused(double gap) =>
        Assert.Contains("gap", Assert.Throws<SrflpException>(() => Solver.Solve(Small, new() { Gap = gap })).Message);
}
