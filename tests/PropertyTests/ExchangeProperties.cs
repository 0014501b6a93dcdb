using FsCheck.Xunit;
using Srflp.Moves;
using Srflp.Rules;
using Srflp.Search.Els;
using Srflp.Simd;

namespace Srflp.Tests;

public class ExchangeProperties
{
    [Property(MaxTest = 200)]
    public void EverySwapAndCycleDeltaIsExactAfterAnyMoves(Sample sample) =>
        new Deltas(sample.Seed).On(sample.Make(), LaneBounds.Exchange);

    [Property(MaxTest = 150)]
    public void EachStepIsTheMoveThatANaiveScanTakes(Sample sample)
    {
        sample = sample.AtMost(20);
        var plain = sample.Make();
        new FirstStep(sample.Rules(sample.Seed % 2 * 4, plain.Order)).On(plain, LaneBounds.Exchange);
    }

    [Property(MaxTest = 100)]
    [Trait("Category", "Asserted")]
    public void EachDescentEndsWhereANaiveOneDoesAtALocalOptimum(Sample sample) =>
        new Descents().On(sample.AtMost(12).Make(), LaneBounds.Exchange);

    private static int[]? NaiveStep(Plain plain, int[] order, string search, Constraint[] rules)
    {
        long cost = plain.TwiceCost(order);
        var neighbours = Plain.Neighbours(order, search[2]);
        // An insertion step weighs all of one facility's targets at once.
        if (search == "fi1")
            neighbours = neighbours.Chunk(order.Length).Select(targets => targets.MinBy(plain.TwiceCost)!);
        var better = neighbours.Where(next => plain.TwiceCost(next) < cost && Plain.Obeys(next, rules));
        return search[0] == 'f' ? better.FirstOrDefault() : better.MinBy(plain.TwiceCost);
    }

    private sealed class Deltas(int seed) : KernelCheck
    {
        private readonly Dictionary<(int, int, int), long> known = [];

        protected override void Check<TV, T, TFlow>(Row<TV, T, TFlow> row)
        {
            var (table, lanes) = (new ExchangeTable<TV, T, TFlow>(Problem, Arena), Arena.Take<T>(TV.Count));
            table.Load(Plain.Order, row.TwiceCost, WorkCounter);
            int[] order = Wander(table);
            long cost = Plain.TwiceCost(order);
            table.Refresh(WorkCounter);
            for (int i = 0; i < N - 1; i++)
            {
                table.PrepareRow(i);
                table.PrepareFirst(i);
                for (int k = i + 1; k < N; k++)
                    AssertLane(table.Swaps(i, k & -TV.Count), k, i, k);
                for (int j = i + 1; j < N - 1; j++)
                {
                    table.PrepareRow(j);
                    for (int k = j + 1; k < N; k++)
                    {
                        AssertLane(table.CyclesOf(i, j).RightTurns(k & -TV.Count), k, i, j, k);
                        AssertLane(table.CyclesOf(i, j).LeftTurns(k & -TV.Count), k, k, j, i);
                    }
                }
            }

            void AssertLane(TV deltas, int k, params int[] slots)
            {
                var key = (slots[0], slots[1], slots.Length == 3 ? slots[2] : -1);
                if (!known.TryGetValue(key, out long wanted))
                    known[key] = wanted = (Plain.TwiceCost(Plain.Cycled(order, slots)) - cost) / 2;
                deltas.Store(lanes, 0);
                if (wanted != lanes.Get(k % TV.Count))
                    Assert.Fail($"{typeof(TV)} {key}: {lanes.Get(k % TV.Count)}, not {wanted}");
            }
        }

        private int[] Wander<TV, T, TFlow>(ExchangeTable<TV, T, TFlow> table)
            where TV : struct, ILanes<TV, T>
            where T : unmanaged
            where TFlow : unmanaged
        {
            var random = new Random(seed);
            int[] order = Plain.Order;
            for (int move = 0; move < seed % 6 && N >= 3; move++)
            {
                int[] s = [.. Enumerable.Range(0, N).OrderBy(_ => random.Next()).Take(3).Order()];
                order =
                    move % 3 == 0 ? Plain.Cycled(order, s[0], s[2])
                    : move % 3 == 1 ? Plain.Cycled(order, s)
                    : Plain.Cycled(order, s[2], s[1], s[0]);
                long delta = (Plain.TwiceCost(order) - table.TwiceCost) / 2;
                table.Refresh(WorkCounter);
                if (move % 3 == 0)
                    table.Swap(s[0], s[2], delta);
                else
                    table.Turn(s[0], s[1], s[2], right: move % 3 == 1, delta);
            }
            Assert.Equal(order, table.Order.ToArray());
            return order;
        }
    }

    private sealed class FirstStep(Constraint[] rules) : KernelCheck
    {
        protected override void Check<TV, T, TFlow>(Row<TV, T, TFlow> row)
        {
            var bench = new Workbench<TV, T, TFlow>(
                Problem,
                rules.Length > 0 ? new RuleSet(N, rules) : null,
                Arena,
                WorkCounter
            );
            foreach (string search in new[] { "fi2", "bi2", "fi3", "bi3" })
            {
                bench.Table.Load(Plain.Order, row.TwiceCost, WorkCounter);
                var (i, j, k, right, delta) = ((ExchangeDescent<TV, T, TFlow>)bench.Create(search)).NextMove();
                int[] slots =
                    j == k ? [i, k]
                    : right ? [i, j, k]
                    : [k, j, i];
                Assert.Equal(
                    NaiveStep(Plain, Plain.Order, search, rules),
                    delta == 0 ? null : Plain.Cycled(Plain.Order, slots)
                );
            }
        }
    }

    private sealed class Descents : KernelCheck
    {
        private readonly Dictionary<string, int[]> ends = [];

        protected override void Check<TV, T, TFlow>(Row<TV, T, TFlow> row)
        {
            var bench = new Workbench<TV, T, TFlow>(Problem, null, Arena, WorkCounter);
            foreach (string search in new[] { "fi1", "bi1", "fi2", "bi2", "fi3", "bi3" })
            {
                if (ends.TryAdd(search, Plain.Order))
                    while (NaiveStep(Plain, ends[search], search, []) is { } next)
                        ends[search] = next;
                int[] order = [.. Plain.Order];
                long cost = bench.Create(search).Descend(order, row.TwiceCost);
                Assert.Equal(ends[search], order);
                Assert.Equal(Plain.TwiceCost(order), cost);
                Assert.DoesNotContain(Plain.Neighbours(order, search[2]), next => Plain.TwiceCost(next) < cost);
            }
        }
    }
}
