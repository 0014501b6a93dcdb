using FsCheck.Xunit;
using Srflp.Runtime;
using Srflp.Search.Multilevel;
using Srflp.Search.Multilevel.Annealing;
using Srflp.Search.Multilevel.Levels;
using Srflp.Simd;

namespace Srflp.Tests;

/// <summary>
/// The steps of the multilevel search against the definition. Small numbers are exact in single precision, so these
/// tests ask for equality.
/// </summary>
[Trait("Category", "Asserted")]
public sealed class MultilevelProperties : IDisposable
{
    private readonly Arena arena = new();
    private readonly Workbench bench;

    public MultilevelProperties() => bench = new Workbench(arena, () => true);

    public void Dispose() => arena.Dispose();

    [Property]
    public void ALevelHasTheCostOfItsInstance(Sample sample)
    {
        var (plain, level, order) = Make(sample);
        Assert.Equal(plain.TwiceCost(plain.Order) / 2.0, Cost(level, order));
    }

    [Property]
    public void EveryWalkChangesTheCostByItsDelta(Sample sample)
    {
        var (plain, level, order) = Make(sample);
        var random = new Random(sample.Seed);
        var walks = new WalkAnnealer(level, order, bench);
        for (int step = 0; step < 20; step++)
        {
            long before = plain.TwiceCost(order.All.ToArray());
            float temperature = 1 << random.Next(16);
            float delta = walks.Step(random.Next(plain.Count), temperature, random.Next(HeatBath.Offsets));
            walks.WriteTo(order);
            Assert.Equal(plain.TwiceCost(order.All.ToArray()) - before, 2.0 * delta);
        }
    }

    [Property]
    public void TheFieldHoldsTheFlowAcrossEachFacility(Sample sample)
    {
        var (uneven, _, order) = Make(sample);
        var plain = new Plain([.. uneven.Lengths.Select(_ => 3L)], uneven.Flows, uneven.Order);
        var field = new CutField(Level.Of(plain.Instance.Problem, bench), order, bench);
        field.Pack();

        long Cut(int gap) => plain.Order[..gap].Sum(a => plain.Order[gap..].Sum(b => plain.Flows[a, b]));
        for (int slot = 0; slot < plain.Count; slot++)
            Assert.Equal((Cut(slot) + Cut(slot + 1)) / 2f, field.Cuts[slot]);
    }

    [Property]
    public void AStretchChangesItsCostAsTheWholeRowDoes(Sample sample)
    {
        var (plain, level, order) = Make(sample);
        var random = new Random(sample.Seed);
        int first = random.Next(plain.Count);
        int size = 1 + random.Next(plain.Count - first);
        var stretch = Stretches.Extract(level, order.Slice(first, size), NodeOrders.Slots(order, bench.Memory), bench);
        var inner = NodeOrders.AsNumbered(size, bench.Memory);
        double before = Cost(stretch, inner);

        random.Shuffle(inner.All);
        int[] moved = [.. plain.Order];
        for (int slot = 0; slot < size; slot++)
            moved[first + slot] = plain.Order[first + inner[slot]];
        Assert.Equal(plain.Delta(moved), Cost(stretch, inner) - before);
    }

    [Property]
    public void TakingTheBetterStretchesIsAsGoodAsEitherOrder(Sample sample)
    {
        var (plain, level, order) = Make(sample);
        var random = new Random(sample.Seed);
        var other = bench.Memory.TakeCopy<int>(order.All);
        for (int first = 0; first < plain.Count; first += 5)
            random.Shuffle(other.Span(first, Math.Min(1 + random.Next(7), plain.Count - first)));
        long better = Math.Min(plain.TwiceCost(plain.Order), plain.TwiceCost(other.All.ToArray()));

        Stretches.TakeBetter(level, order, other, bench);
        AssertHoldsEachOnce(order);
        Assert.True(plain.TwiceCost(order.All.ToArray()) <= better);
    }

    [Property]
    public void CoarseningLosesNoFacilityLengthOrFlow(Sample sample)
    {
        var (plain, level, _) = Make(sample with { Count = sample.Count + 1 });
        var random = new RandomStream(sample.Seed, 0);
        var coarsening = new Coarsening(level, (Guidance)(sample.Seed % 3), ref random, bench);
        Level coarse = coarsening.Coarse;
        Assert.InRange(coarse.Count, plain.Count / 2, 0.9 * plain.Count);

        int[][] members = [.. Enumerable.Range(0, coarse.Count).Select(MembersOf)];
        for (int group = 0; group < coarse.Count; group++)
        {
            Assert.Equal(members[group].Sum(facility => plain.Lengths[facility]), coarse.Lengths[group]);
            var flows = coarse.LinksOf(group).ToArray().ToDictionary(link => link.Other, link => link.Flow);
            for (int other = 0; other < coarse.Count; other++)
            {
                long between = members[group].Sum(a => members[other].Sum(b => plain.Flows[a, b]));
                Assert.Equal(other == group ? 0 : between, flows.GetValueOrDefault(other));
            }
        }

        var coarseOrder = bench.Memory.Take<int>(coarse.Count);
        random.FillPermutation(coarseOrder.All);
        var expanded = bench.Memory.Take<int>(plain.Count);
        coarsening.Expand(coarseOrder, expanded);
        AssertHoldsEachOnce(expanded);
        Assert.Equal(coarseOrder.All.ToArray(), expanded.All.ToArray().Select(GroupOf).Distinct());

        int GroupOf(int facility) => Array.FindIndex(members, group => group.Contains(facility));

        // The group that goes first fills the first slots, as far as its length reaches.
        int[] MembersOf(int group)
        {
            var others = Enumerable.Range(0, coarse.Count).Where(other => other != group);
            var fine = bench.Memory.Take<int>(plain.Count);
            coarsening.Expand(bench.Memory.TakeCopy<int>([group, .. others]), fine);
            return fine.All[..(plain.Lengths[fine[0]] < coarse.Lengths[group] ? 2 : 1)].ToArray();
        }
    }

    [Property(MaxTest = 100)]
    public void AGuidedCycleLosesNoFacilityAndNeverCostsMore(Sample sample)
    {
        var (plain, level, order) = Make(sample with { Count = 3 * sample.Count });
        var random = new RandomStream(sample.Seed, 0);
        for (int cycle = 0; cycle < 3; cycle++)
        {
            long before = plain.TwiceCost(order.All.ToArray());
            new Cycle(Guidance.Tight, Heat: 2, Effort: 1).Run(level, order, ref random, bench);
            AssertHoldsEachOnce(order);
            Assert.True(plain.TwiceCost(order.All.ToArray()) <= before);
        }
    }

    [Property(MaxTest = 100)]
    public void TheSearchGivesOneTrueLayoutOnAnyThreadsInEveryArithmetic(Sample sample)
    {
        var plain = (sample with { Count = 2 * sample.Count - 1 }).Make();
        var options = new SolveOptions
        {
            Method = Method.Multilevel,
            Seed = sample.Seed,
            Iterations = 14,
            Start = sample.Seed % 2 == 0 ? plain.Order : null,
        };
        Layout layout = Solver.Solve(plain.Instance, options with { Threads = 1 }).Layout;
        Assert.Equal(layout.Order, Solver.Solve(plain.Instance, options with { Threads = 3 }).Layout.Order);
        Assert.Equal(plain.TwiceCost(layout.Order) / 2m, layout.Cost);
    }

    [Property]
    public void ThePortableFunctionsAreCloseToThoseOfThePlatform(int seed)
    {
        double exponent = 60 * new Random(seed).NextDouble() - 30;
        Assert.Equal(1, PortableMath.Exp(exponent) / Math.Exp(exponent), tolerance: 1e-9);
        Assert.Equal(exponent, PortableMath.Log(Math.Exp(exponent)), tolerance: 1e-9);
        Assert.Equal(exponent, PortableMath.RoughLog((float)Math.Exp(exponent)), tolerance: 0.06);
    }

    private static void AssertHoldsEachOnce(Buffer<int> order) =>
        Assert.Equal(Enumerable.Range(0, (int)order.Length), order.All.ToArray().Order());

    private (Plain Plain, Level Level, Buffer<int> Order) Make(Sample sample)
    {
        var plain = (sample with { Magnitude = Magnitude.Small }).Make();
        return (plain, Level.Of(plain.Instance.Problem, bench), bench.Memory.TakeCopy<int>(plain.Order));
    }

    private double Cost(Level level, Buffer<int> order) => level.CostShares(order, bench).All.ToArray().Sum();
}
