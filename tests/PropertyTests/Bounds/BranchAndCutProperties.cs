using FsCheck.Xunit;
using Srflp.Proofs.Bounds;
using Srflp.Proofs.Bounds.Cuts;
using Srflp.Proofs.Certificates;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Tests;

[Trait("Category", "Asserted")]
public class BranchAndCutProperties
{
    private const long Gibibyte = 1L << 30;

    [Property(MaxTest = 150)]
    public void TheBoundNeverPassesTheOptimumHoweverEarlyItIsStopped(Sample any)
    {
        var sample = any.AtMost(8);
        var plain = sample.Make();
        var constraints = sample.Rules(most: 3, planted: plain.Order);
        long optimum = plain.BruteForce(constraints)!.Value;
        var row = constraints.Length > 0 ? new RuledRow(plain.Instance, constraints, start: null) : null;
        var (problem, middles) = (row?.Problem ?? plain.Instance.Problem, row?.Middles ?? Middles.Any);
        int[] order = row is null ? plain.Order : [row.Wall, .. plain.Order];

        // The layout that it is told is seldom optimal, so it aims too high, stalls and splits.
        int questionsLeft = (int)Math.Pow(10, 4 * new Random(sample.Seed).NextDouble());
        var setting = Setting(Sample.Widths[sample.Seed % 4], threads: 1) with { MayGoOn = () => questionsLeft-- > 0 };
        long goal = plain.TwiceCost(plain.Order);
        using var bound = new BranchAndCut(problem, middles, order, goal, setting);
        do
        {
            bound.Advance(goal);
            Assert.True(bound.TwiceBound <= optimum);
        } while (questionsLeft > 0 && bound.TwiceBound < goal && !bound.IsStuck);
        bound.Check();

        Assert.InRange(bound.TwiceBound, long.MinValue + 1, optimum);
        Assert.InRange(Check(plain, bound.Certificate, middles), bound.TwiceBound, optimum);
    }

    [Property(MaxTest = 12)]
    public void EveryWidthAndThreadCountComputesTheSameNumbers(Sample sample)
    {
        const int Rounds = 8;
        var plain = sample.Make();
        List<(Estimate, long)> outcomes = [];
        foreach (var (index, width) in Sample.Widths.Index())
        {
            using var team = new WorkerTeam(1 + index);
            using var singles = NewRelaxation(plain, team, width);
            Iterate(singles, plain.Count, Rounds);
            using var doubles = singles.InDoubles();
            Estimate estimate = Iterate(doubles, plain.Count, rounds: 1);
            outcomes.Add((estimate, Check(plain, doubles.ToLeaf(), Middles.Any)));
        }
        Assert.Single(outcomes.Distinct());
    }

    [Property(MaxTest = 30)]
    public void TheExactCheckConfirmsTheEstimate(Sample sample)
    {
        var plain = sample.Make();
        var problem = plain.Instance.Problem;
        using var team = new WorkerTeam(1);
        using var relaxation = NewRelaxation(plain, team, Dispatch.Widest);
        double estimate = Iterate(relaxation, plain.Count, rounds: 7).Bound;

        double tolerance = 1e-5 + 1e-5 * problem.RowLength * problem.TotalAbsoluteFlow;
        double twiceUnit = 2 * (double)CertificateCheck.CostUnit(problem);
        double proved = Check(plain, relaxation.ToLeaf(), Middles.Any);
        Assert.InRange(proved, estimate - tolerance, estimate + tolerance + twiceUnit);
    }

    [Fact]
    public void SplitsCloseAGapThatTheRelaxationLeaves()
    {
        // With no memory for cuts the relaxation is weak, so that even a small instance has to be split.
        var plain = new Sample(Count: 8, FlowKind.Dense, Magnitude.Small, Seed: 4).Make();
        int[] best = Plain.Permutations(plain.Order).MinBy(order => plain.TwiceCost(order))!;
        long optimum = plain.TwiceCost(best);
        var setting = Setting(Dispatch.Widest, threads: 1) with { CutBytesPerCentre = -1 };
        using var bound = new BranchAndCut(plain.Instance.Problem, Middles.Any, best, optimum, setting);
        while (bound.TwiceBound < optimum && !bound.IsStuck)
            bound.Advance(optimum);

        Assert.IsType<CertificateSplit>(bound.Certificate);
        Assert.Equal(optimum, Check(plain, bound.Certificate, Middles.Any));
    }

    [Fact]
    public void AStalledBoundSuggestsTheOptimumThatTheSearchMissed()
    {
        var plain = new Sample(Count: 12, FlowKind.Dense, Magnitude.Small, Seed: 1).Make();
        var setting = Setting(Dispatch.Widest, threads: 1);
        long twiceCost = plain.TwiceCost(plain.Order);
        using var bound = new BranchAndCut(plain.Instance.Problem, Middles.Any, plain.Order, twiceCost, setting);
        while (bound.SuggestedOrder is null)
            bound.Advance(twiceCost);

        Assert.Equal(plain.SubsetOptimum(), plain.TwiceCost(bound.SuggestedOrder));
    }

    [Fact]
    public void ARoundAllocatesNothingButForItsCuts()
    {
        var plain = new Sample(Count: 20, FlowKind.Dense, Magnitude.Small, Seed: 1).Make();
        using var team = new WorkerTeam(1);
        using var relaxation = NewRelaxation(plain, team, Dispatch.Widest);
        Iterate(relaxation, plain.Count, rounds: 5);

        long before = GC.GetAllocatedBytesForCurrentThread();
        relaxation.Round(new CutEffort(0, 0, CliqueStarts: 10, MostBytes: Gibibyte));
        relaxation.Rebuild(Middles.Any);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static BoundSetting Setting(Width width, int threads) =>
        new(width, threads, Seed: 1, CutBytesPerCentre: Gibibyte, SpareBytes: Gibibyte, true, () => true);

    private static long Check(Plain plain, CertificateNode proof, Middles middles) =>
        CertificateCheck.TwiceBound(middles.Row?.Problem ?? plain.Instance.Problem, proof, middles, threads: 1);

    private static IRelaxation NewRelaxation(Plain plain, WorkerTeam team, Width width)
    {
        var costs = new ScaledCosts(plain.Instance.Problem);
        return Relaxation.Create(new RelaxationSetting(costs, plain.Order, Seed: 1, team, () => true), width);
    }

    private static Estimate Iterate(IRelaxation relaxation, int count, int rounds)
    {
        Estimate estimate = relaxation.Rebuild(Middles.Any);
        for (int round = 0; round < rounds; round++)
        {
            relaxation.Round(new CutEffort(count, count, count, Gibibyte));
            estimate = relaxation.Rebuild(Middles.Any);
        }
        return estimate;
    }
}
