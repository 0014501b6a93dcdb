using FsCheck.Xunit;
using Srflp.Moves;
using Srflp.Simd;

namespace Srflp.Tests;

[Trait("Category", "Asserted")]
public class SideProperties
{
    [Property]
    public void TheGainOfChangingSidesIsRightToWithinItsRounding(Sample sample) =>
        new Gains(sample.Seed).On(sample.Make(), LaneBounds.Search);

    private sealed class Gains(int seed) : KernelCheck
    {
        protected override void Check<TV, T, TFlow>(Row<TV, T, TFlow> row)
        {
            var (random, couplings) = (new Random(seed), new SideCouplings<TV, T, TFlow>(row, Arena));
            bool[] right = [.. Plain.Order.Select(_ => random.Next(2) == 0)];
            for (int a = 0; a < N; a++)
                couplings.Sides.Set(a, right[a] ? -1 : 0);
            couplings.Couple(Plain.Order, WorkCounter);
            // With a unit of 2 nothing is rounded but the last halving. Otherwise each coupling may be off by a quarter
            // unit.
            long tolerance = couplings.Unit == 2 ? 2 : couplings.Unit * (N / 4 + 2);
            for (int move = 0; move < 2 * N; move++)
            {
                int a = random.Next(N);
                long claimed = couplings.Gain(a) * couplings.Unit,
                    before = TwiceCost(right);
                couplings.Flip(a);
                right[a] = !right[a];
                Assert.InRange((before - TwiceCost(right)) / 2 - claimed, -tolerance, tolerance);
            }
        }

        private long TwiceCost(bool[] right) =>
            Plain.TwiceCost([.. Plain.Order.Where(a => !right[a]).Reverse(), .. Plain.Order.Where(a => right[a])]);
    }
}
