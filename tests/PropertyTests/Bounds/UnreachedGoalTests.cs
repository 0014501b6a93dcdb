using Srflp.Solving;

namespace Srflp.Tests;

/// <summary>A run that ends short of what it was asked to prove, or by another road, says why.</summary>
public class UnreachedGoalTests
{
    [Theory]
    [InlineData(39, 99, false)]
    [InlineData(40, 79, false)]
    [InlineData(40, 81, true)]
    public void AGapIsOutOfReachIfFourTimesTheWorkClosesLessThanAFifth(double work, double left, bool isOutOfReach)
    {
        var prospects = new Prospects(firstLook: 10);
        prospects.Record(work: 9, left: 100);
        prospects.Record(work: 10, left: 100);
        Assert.False(prospects.AreHopeless);
        prospects.Record(work, left);
        Assert.Equal(isOutOfReach, prospects.AreHopeless);
    }

    [Fact]
    public void ATimeLimitThatComesBeforeTheGapBringsANote()
    {
        var instance = new Sample(60, FlowKind.Dense, Magnitude.Small, 1).Make().Instance;
        var result = Solver.Solve(instance, new() { Gap = 1e-6, TimeLimit = TimeSpan.FromTicks(1) });
        Assert.Equal(StopReason.TimeLimit, result.Stop);
        Assert.Contains("before the gap", Assert.Single(result.Notes));
    }

    [Fact]
    public void ExactSaysThatTheBoundTookOverFromTheSubsets()
    {
        var instance = new Sample(30, FlowKind.Dense, Magnitude.Small, 1).Make().Instance;
        Constraint[] rules = [Constraint.At(0, 14)];
        var options = new SolveOptions
        {
            Method = Method.Exact,
            MemoryLimit = 6 << 20,
            Constraints = rules,
            Threads = 1,
        };
        Assert.Contains(Solver.Solve(instance, options).Notes, note => note.Contains("the lower bound took over"));
    }
}
