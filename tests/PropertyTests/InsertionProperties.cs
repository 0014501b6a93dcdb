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
        Magnitude[] magnitudes = [Magnitude.BelowInsertionBound, Magnitude.AboveBound, Magnitude.WideFlows];
        foreach (int count in Enumerable.Range(1, 34).Append(70))
        {
            foreach (var magnitude in magnitudes)
                new Deltas().On(new Sample(count, FlowKind.Mixed, magnitude, 2 * count).Make(), LaneBounds.Insertion);
        }
    }

    private sealed class Deltas : KernelCheck
    {
        // By the mover's slot, and then by target. They are the same at every width.
        private long[][]? expected;

        protected override void Check<TV, T, TFlow>(Row<TV, T, TFlow> row)
        {
            expected ??= [.. Enumerable.Range(0, N).Select(PlainDeltasFrom)];
            var deltas = Arena.Take<long>(N);
            var targets = Arena.Take<Target>(N + 1);
            var scan = new InsertionScan<TV, T, TFlow>(row, Arena);
            foreach (var (from, wanted) in expected.Index())
            {
                Insertion<TV, T, TFlow>.Deltas(row, from, 0, N - 1, deltas);
                Assert.Equal(wanted, deltas.Span(0, N).ToArray());
                AssertBest(wanted, 0, N - 1, Insertion<TV, T, TFlow>.BestAround(row, from, 0, N - 1));
                CheckDownhill(from, wanted);
                CheckFarTargets(from, wanted);
                CheckScan(from, wanted);
                CheckAffordable(from, wanted);
            }

            void CheckDownhill(int from, long[] wanted)
            {
                const int Patience = 3;
                Target found = Insertion<TV, T, TFlow>.Downhill(row, from, Patience);
                Assert.Equal(wanted[found.Slot], found.Delta);
                long[] firstLegs = wanted[Math.Max(0, from - Patience)..Math.Min(N, from + Patience + 1)];
                Assert.True(found.Delta < 0 || firstLegs.Min() == 0);
            }

            void CheckFarTargets(int from, long[] wanted)
            {
                foreach (int to in Enumerable.Range(0, N).Where(to => to != from))
                {
                    Assert.Equal(wanted[to], Insertion<TV, T, TFlow>.Probe(row, from, to, out _));
                    int low = to > from ? to : 0;
                    int high = to > from ? N - 1 : to;
                    AssertBest(wanted, low, high, Insertion<TV, T, TFlow>.BestAmong(row, from, low, high));
                }
            }

            void CheckScan(int from, long[] wanted)
            {
                int facility = Plain.Order[from];
                int member = facility % InsertionScan<TV, T, TFlow>.GroupSize;
                scan.Scan(facility - member);
                Assert.Equal(wanted.Min(), scan.BestDelta(member));
            }

            void CheckAffordable(int from, long[] wanted)
            {
                const int MaxWalk = 64;
                int found = Insertion<TV, T, TFlow>.Affordable(row, from, 0, long.MaxValue, targets, out _);
                var affordable = wanted
                    .Select((delta, to) => new Target(to, delta))
                    .Where(target => target.Delta <= 0 && Math.Abs(target.Slot - from) <= MaxWalk);
                Assert.Equal(affordable, targets.Span(0, found).ToArray().OrderBy(target => target.Slot));
            }
        }

        private long[] PlainDeltasFrom(int from) =>
            [.. Enumerable.Range(0, N).Select(to => Plain.Delta(Plain.Inserted(Plain.Order, from, to)))];

        private static void AssertBest(long[] wanted, int low, int high, Target found)
        {
            Assert.InRange(found.Slot, low, high);
            Assert.Equal(wanted[low..(high + 1)].Min(), found.Delta);
            Assert.Equal(wanted[found.Slot], found.Delta);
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
                int from = random.Next(N);
                int to = random.Next(N);
                int first = Math.Min(from, to);
                bool rearranges = move % 3 == 0;
                int[] moved = Plain.Inserted(order, from, to);
                Span<int> stretch = moved.AsSpan(first, Math.Abs(from - to) + 1);
                if (rearranges)
                    random.Shuffle(stretch);
                long delta = (Plain.TwiceCost(moved) - Plain.TwiceCost(order)) / 2;
                if (rearranges)
                    row.Rearrange(first, stretch, delta);
                else
                    row.Move(from, to, delta);
                order = moved;
            }
        }
    }
}
