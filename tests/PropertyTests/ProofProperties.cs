using FsCheck.Xunit;
using Srflp.Proofs;
using Srflp.Proofs.Subsets;
using Srflp.Rules;

namespace Srflp.Tests;

public class ProofProperties
{
    // From a random order the pruned program itself has to find the optimum, which the search would otherwise hand it.
    [Property]
    [Trait("Category", "Asserted")]
    public void AProofFromAnyOrderFindsTheOptimumWithAnyPartition(Sample sample)
    {
        var plain = sample.AtMost(14).Make();
        long optimum = plain.SubsetOptimum();
        foreach (int parts in new[] { 3, 4, 5, 6 })
            Assert.Equal(optimum, plain.TwiceCost(Prove(plain, [], sample.Seed + parts, parts)));
    }

    [Property]
    public void AProofUnderRulesFromAnyOrderEqualsBruteForce(Sample sample)
    {
        sample = sample with { Count = 4 + sample.Count % 5 };
        var plain = sample.Make();
        var rules = sample.Rules(5, plain.Order);
        int[] order = Prove(plain, rules, sample.Seed, AnyParts(sample));
        Assert.True(Plain.Obeys(order, rules));
        Assert.Equal(plain.BruteForce(rules), plain.TwiceCost(order));
    }

    [Property]
    public void AProofFromTheRunnerUpFindsTheSmallestGain(Sample sample)
    {
        var plain = WithTinyNumbers(
            new Sample(4 + sample.Count % 3, FlowKind.Dense, Magnitude.Small, sample.Seed).Make()
        );
        long optimum = plain.SubsetOptimum();
        var worseOrders = Plain.Permutations(plain.Order).Where(order => plain.TwiceCost(order) > optimum);
        int[] runnerUp = worseOrders.MinBy(plain.TwiceCost) ?? plain.Order;
        int[] proved = Prove(plain with { Order = runnerUp }, [], sample.Seed, AnyParts(sample));
        Assert.Equal(optimum, plain.TwiceCost(proved));
    }

    [Property(MaxTest = 12)]
    public void LargerProofsAgreeWithTheFullProgramAndAcrossThreads(Sample sample)
    {
        var plain = (sample with { Count = 17 + sample.Count % 3 }).Make();
        int[] order = Prove(plain, [], sample.Seed, parts: null, threads: 1);
        Assert.Equal(plain.SubsetOptimum(), plain.TwiceCost(order));
        Assert.Equal(order, Prove(plain, [], sample.Seed + 1, parts: null, threads: 3));
    }

    [Fact]
    public void UnconnectedPartsAreProvedApart()
    {
        // Twenty paths of ten facilities, whose numbers are scattered.
        var flows = Enumerable
            .Range(0, 200)
            .Where(a => a % 10 != 9)
            .Select(a => new Flow(a * 7 % 200, (a + 1) * 7 % 200, 1));
        var result = Solver.Solve(
            Instance.FromFlows([.. Enumerable.Repeat(1.0, 200)], flows),
            new() { Method = Method.Exact }
        );
        Assert.Equal((true, 180), (result.IsOptimal, result.Layout.Cost));
    }

    [Theory]
    [InlineData(100, 16 << 20)]
    [InlineData(1100, null)]
    [InlineData(30, 1 << 20)]
    public void AProofThatCannotFitIsRefusedAtOnce(int count, int? limit)
    {
        var instance = new Sample(count, FlowKind.Dense, Magnitude.Small, 1).Make().Instance;
        var refusal = Assert.Throws<SrflpException>(() =>
            Solver.Solve(instance, new() { Method = Method.Exact, MemoryLimit = limit })
        );
        Assert.Equal(Failure.LimitExceeded, refusal.Failure);
        Assert.Matches("needs .*memory.*memetic", refusal.Message);
    }

    [Fact]
    public void AProofThatOutgrowsItsMemoryIsNotCalledOptimal()
    {
        var instance = new Sample(28, FlowKind.Dense, Magnitude.Small, 1).Make().Instance;
        long leastBytes = (long)new SubsetProof(instance.Problem, rules: null).LeastBytes;
        var result = Solver.Solve(instance, new() { Method = Method.Exact, MemoryLimit = leastBytes });
        Assert.False(result.IsOptimal);
        Assert.Contains("memory limit", Assert.Single(result.Notes));
    }

    // From 3 to 6, independently of the width, which the seed's remainder picks.
    private static int AnyParts(Sample sample) => 3 + sample.Seed / Sample.Widths.Length % 4;

    // Flows up to 2 and lengths of 1 or 2 make gains of a single unit common.
    private static Plain WithTinyNumbers(Plain plain)
    {
        long[,] flows = new long[plain.Count, plain.Count];
        for (int a = 0; a < plain.Count; a++)
        {
            for (int b = 0; b < plain.Count; b++)
                flows[a, b] = plain.Flows[a, b] % 3;
        }
        return new Plain([.. plain.Lengths.Select(length => 1 + length % 2)], flows, plain.Order);
    }

    private static int[] Prove(Plain plain, Constraint[] rules, int widthChoice, int? parts, int threads = 1)
    {
        var limits = new ProofLimits
        {
            Threads = threads,
            MemoryFor = _ => long.MaxValue,
            RunMayGoOn = () => true,
            Report = _ => { },
        };
        RuleSet? ruleSet = rules.Length > 0 ? new RuleSet(plain.Count, rules) : null;
        var proof = new SubsetProof(plain.Instance.Problem, ruleSet, parts);
        int[] order = [.. plain.Order];
        Assert.Equal(ProofEnd.Proved, proof.Run(order, Sample.Widths[widthChoice % Sample.Widths.Length], limits));
        return order;
    }
}
