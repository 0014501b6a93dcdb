using FsCheck.Xunit;
using Srflp.Moves;
using Srflp.Runtime;
using Srflp.Search.Memetic.Dense;
using Srflp.Simd;

namespace Srflp.Tests;

[Trait("Category", "Asserted")]
public class SideProperties
{
    [Property]
    public void TheGainOfChangingSidesIsRightToWithinItsRounding(Sample sample) =>
        new Gains(sample.Seed).On(sample.Make(), LaneBounds.Search);

    [Property]
    public void RanksAndSidesGiveBackTheirOrderAndBlendIntoAnOrder(Sample sample) =>
        new RoundTrip(sample.Seed).On(sample.Make(), LaneBounds.Search);

    private sealed class RoundTrip(int seed) : KernelCheck
    {
        protected override void Check<TV, T, TFlow>(Row<TV, T, TFlow> row)
        {
            var layout = new RanksAndSides<TV, T, TFlow>(row, Arena.Take<T>(N), Arena);
            int[] order = new int[N];
            layout.ReadFrom(Plain.Order);
            layout.WriteTo(order);
            Assert.Equal(Plain.Order, order);

            int[] identity = [.. Enumerable.Range(0, N)];
            var random = new RandomStream(seed, stream: 0);
            layout.Blend(Plain.Order, identity, ref random);
            layout.WriteTo(order);
            Assert.Equal(identity, order.Order());
        }
    }

    private sealed class Gains(int seed) : KernelCheck
    {
        protected override void Check<TV, T, TFlow>(Row<TV, T, TFlow> row)
        {
            var random = new Random(seed);
            var couplings = new SideCouplings<TV, T, TFlow>(row, Arena);
            bool[] right = [.. Plain.Order.Select(_ => random.Next(2) == 0)];
            for (int a = 0; a < N; a++)
                couplings.Sides.Set(a, right[a] ? -1 : 0);
            couplings.Couple(Plain.Order, Work);

            // With a unit of 2 nothing is rounded but the last halving. Otherwise each coupling may be off by a quarter
            // unit.
            long tolerance = couplings.Unit == 2 ? 2 : couplings.Unit * (N / 4 + 2);
            for (int move = 0; move < 2 * N; move++)
            {
                int a = random.Next(N);
                long claimed = couplings.Gain(a) * couplings.Unit;
                long before = TwiceCost(right);
                couplings.Flip(a);
                right[a] = !right[a];
                long gained = (before - TwiceCost(right)) / 2;
                Assert.InRange(gained - claimed, -tolerance, tolerance);
            }
        }

        // The plain order serves as the ranking, from the innermost facility outwards.
        private long TwiceCost(bool[] right) =>
            Plain.TwiceCost([.. Plain.Order.Where(a => !right[a]).Reverse(), .. Plain.Order.Where(a => right[a])]);
    }
}
