using FsCheck.Xunit;
using Srflp.Moves;

namespace Srflp.Tests;

[Trait("Category", "Asserted")]
public class InsertionProperties
{
    [Property]
    public void EveryInsertionDeltaIsExact(Sample sample) => new Deltas().On(sample.Make(), LaneBounds.Insertion);

    [Property]
    public void TheStateAfterMovesEqualsARebuiltOne(Sample sample) =>
        new Moves(sample.Seed).On(sample.Make(), LaneBounds.Insertion);

    [Property]
    public void AMirroredLayoutCostsTheSame(Sample sample)
    {
        var plain = sample.Make();
        decimal cost = plain.TwiceCost(plain.Order) / 2m;
        Assert.Equal(cost, plain.Instance.Evaluate(plain.Order).Cost);
        Assert.Equal(cost, plain.Instance.Evaluate(Enumerable.Reverse(plain.Order)).Cost);
    }

    [Fact]
    public void EverySizeHasExactDeltas()
    {
        foreach (int count in Enumerable.Range(1, 34).Append(70))
        foreach (var magnitude in new[] { Magnitude.BelowInsertionBound, Magnitude.AboveBound, Magnitude.WideFlows })
            new Deltas().On(new Sample(count, FlowKind.Mixed, magnitude, 2 * count).Make(), LaneBounds.Insertion);
    }

    private sealed class Deltas : KernelCheck
    {
        private long[][]? expected;

        protected override void Check<TV, T, TFlow>(Row<TV, T, TFlow> row)
        {
            expected ??=
            [
                .. Enumerable
                    .Range(0, N)
                    .Select(from =>
                        Enumerable
                            .Range(0, N)
                            .Select(to => Plain.Delta(Plain.Inserted(Plain.Order, from, to)))
                            .ToArray()
                    ),
            ];
            var (deltas, targets, scan) = (
                Arena.Take<long>(N),
                Arena.Take<Target>(N + 1),
                new InsertionScan<TV, T, TFlow>(row, Arena)
            );
            foreach (var (from, wanted) in expected.Index())
            {
                Insertion<TV, T, TFlow>.Deltas(row, from, 0, N - 1, deltas);
                Assert.Equal(wanted, deltas.Span(0, N).ToArray());
                AssertBest(wanted, 0, N - 1, Insertion<TV, T, TFlow>.BestAround(row, from, 0, N - 1));
                var downhill = Insertion<TV, T, TFlow>.Downhill(row, from, stride: 3);
                Assert.Equal(wanted[downhill.Slot], downhill.Delta);
                Assert.True(downhill.Delta < 0 || wanted[Math.Max(0, from - 3)..Math.Min(N, from + 4)].Min() == 0);
                for (int to = 0; to < N; to++)
                {
                    if (to == from)
                        continue;
                    Assert.Equal(wanted[to], Insertion<TV, T, TFlow>.Probe(row, from, to, out _));
                    var (low, high) = to > from ? (to, N - 1) : (0, to);
                    AssertBest(wanted, low, high, Insertion<TV, T, TFlow>.BestAmong(row, from, low, high));
                }

                int member = Plain.Order[from] % InsertionScan<TV, T, TFlow>.Group;
                scan.Scan(Plain.Order[from] - member);
                Assert.Equal(wanted.Min(), scan[member]);

                int count = Insertion<TV, T, TFlow>.Affordable(row, from, 0, long.MaxValue, targets, out _);
                Assert.Equal(
                    wanted
                        .Select((delta, to) => new Target(to, delta))
                        .Where(target => target.Delta <= 0 && Math.Abs(target.Slot - from) <= 64),
                    targets.Span(0, count).ToArray().OrderBy(target => target.Slot)
                );
            }
        }

        private static void AssertBest(long[] wanted, int low, int high, Target found)
        {
            Assert.InRange(found.Slot, low, high);
            Assert.Equal((wanted[low..(high + 1)].Min(), found.Delta), (found.Delta, wanted[found.Slot]));
        }
    }

    private sealed class Moves(int seed) : KernelCheck
    {
        protected override void Check<TV, T, TFlow>(Row<TV, T, TFlow> row)
        {
            var random = new Random(seed);
            int[] order = Plain.Order;
            for (int move = 0; move < 12; move++)
            {
                AssertEqualsRebuilt(row, order);
                int from = random.Next(N),
                    to = random.Next(N),
                    first = Math.Min(from, to);
                int[] moved = Plain.Inserted(order, from, to);
                Span<int> stretch = moved.AsSpan(first, Math.Abs(from - to) + 1);
                if (move % 3 == 0)
                    random.Shuffle(stretch);
                long delta = (Plain.TwiceCost(moved) - Plain.TwiceCost(order)) / 2;
                if (move % 3 == 0)
                    row.Rearrange(first, stretch, delta);
                else
                    row.Move(from, to, delta);
                order = moved;
            }
        }
    }
}
