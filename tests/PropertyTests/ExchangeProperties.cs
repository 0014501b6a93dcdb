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
        int mostRules = sample.Seed % 2 == 0 ? 0 : 4;
        new FirstStep(sample.Rules(mostRules, plain.Order)).On(plain, LaneBounds.Exchange);
    }

    [Property(MaxTest = 100)]
    [Trait("Category", "Asserted")]
    public void EachDescentEndsWhereANaiveOneDoesAtALocalOptimum(Sample sample) =>
        new Descents().On(sample.AtMost(12).Make(), LaneBounds.Exchange);

    // The order after one step of a local search, or null at a local optimum.
    private static int[]? NaiveStep(Plain plain, int[] order, string search, Constraint[] rules)
    {
        long cost = plain.TwiceCost(order);
        var neighbours = Plain.Neighbours(order, move: search[2]);

        // An insertion step weighs all of one facility's targets at once.
        if (search == "fi1")
            neighbours = neighbours.Chunk(order.Length).Select(targets => targets.MinBy(plain.TwiceCost)!);
        var better = neighbours.Where(next => plain.TwiceCost(next) < cost && Plain.Obeys(next, rules));
        return search[0] == 'f' ? better.FirstOrDefault() : better.MinBy(plain.TwiceCost);
    }

    private static int[] After(Exchange move, int[] order)
    {
        if (move.IsSwap)
            return Plain.Cycled(order, move.I, move.K);
        return move.TurnsRight
            ? Plain.Cycled(order, move.I, move.J, move.K)
            : Plain.Cycled(order, move.K, move.J, move.I);
    }

    private sealed class Deltas(int seed) : KernelCheck
    {
        // The same at every width, and slow to compute.
        private readonly Dictionary<Exchange, long> expected = [];

        protected override void Check<TV, T, TFlow>(Row<TV, T, TFlow> row)
        {
            var table = new ExchangeTable<TV, T, TFlow>(Problem, Arena);
            var lanes = Arena.Take<T>(TV.Count);
            table.Load(Plain.Order, row.TwiceCost, Work);
            int[] order = MakeRandomMoves(table);
            long cost = Plain.TwiceCost(order);
            table.Refresh(Work);
            for (int i = 0; i < N - 1; i++)
            {
                table.PrepareRow(i);
                table.PrepareFirst(i);
                for (int k = i + 1; k < N; k++)
                    AssertLane(table.Swaps(i, VectorStart(k)), Exchange.Swap(i, k, delta: 0));
                for (int j = i + 1; j < N - 1; j++)
                {
                    table.PrepareRow(j);
                    var cycles = table.CyclesOf(i, j);
                    for (int k = j + 1; k < N; k++)
                    {
                        AssertLane(cycles.RightTurns(VectorStart(k)), new(i, j, k, TurnsRight: true, Delta: 0));
                        AssertLane(cycles.LeftTurns(VectorStart(k)), new(i, j, k, TurnsRight: false, Delta: 0));
                    }
                }
            }

            static int VectorStart(int slot) => slot - slot % TV.Count;

            void AssertLane(TV deltas, Exchange move)
            {
                if (!expected.ContainsKey(move))
                    expected[move] = (Plain.TwiceCost(After(move, order)) - cost) / 2;
                deltas.Store(lanes, 0);
                long actual = lanes.Get(move.K % TV.Count);
                if (actual != expected[move])
                    Assert.Fail($"{typeof(TV)} {move}: {actual}, not {expected[move]}");
            }
        }

        // Up to five moves: a swap, a right turn, a left turn, and so on.
        private int[] MakeRandomMoves<TV, T, TFlow>(ExchangeTable<TV, T, TFlow> table)
            where TV : struct, ILanes<TV, T>
            where T : unmanaged
            where TFlow : unmanaged
        {
            var random = new Random(seed);
            int[] order = Plain.Order;
            for (int step = 0; step < seed % 6 && N >= 3; step++)
            {
                int[] slots = [.. Enumerable.Range(0, N).OrderBy(_ => random.Next()).Take(3).Order()];
                var move =
                    step % 3 == 0
                        ? Exchange.Swap(slots[0], slots[2], delta: 0)
                        : new Exchange(slots[0], slots[1], slots[2], TurnsRight: step % 3 == 1, Delta: 0);
                order = After(move, order);
                long delta = (Plain.TwiceCost(order) - table.TwiceCost) / 2;
                table.Refresh(Work);
                if (move.IsSwap)
                    table.Swap(move.I, move.K, delta);
                else
                    table.Turn(move.I, move.J, move.K, move.TurnsRight, delta);
            }
            Assert.Equal(order, table.Order.ToArray());
            return order;
        }
    }

    private sealed class FirstStep(Constraint[] rules) : KernelCheck
    {
        protected override void Check<TV, T, TFlow>(Row<TV, T, TFlow> row)
        {
            RuleSet? ruleSet = rules.Length > 0 ? new RuleSet(N, rules) : null;
            var workspace = new ElsWorkspace<TV, T, TFlow>(Problem, ruleSet, Arena, Work);
            foreach (string search in new[] { "fi2", "bi2", "fi3", "bi3" })
            {
                workspace.Table.Load(Plain.Order, row.TwiceCost, Work);
                var descent = (ExchangeDescent<TV, T, TFlow>)LocalSearches.Create(search, workspace);
                Exchange move = descent.NextMove();
                int[]? next = move.Delta == 0 ? null : After(move, Plain.Order);
                Assert.Equal(NaiveStep(Plain, Plain.Order, search, rules), next);
            }
        }
    }

    private sealed class Descents : KernelCheck
    {
        private readonly Dictionary<string, int[]> naiveEnds = [];

        protected override void Check<TV, T, TFlow>(Row<TV, T, TFlow> row)
        {
            var workspace = new ElsWorkspace<TV, T, TFlow>(Problem, rules: null, Arena, Work);
            foreach (string search in new[] { "fi1", "bi1", "fi2", "bi2", "fi3", "bi3" })
            {
                if (!naiveEnds.ContainsKey(search))
                    naiveEnds[search] = NaiveDescent(search);
                int[] order = [.. Plain.Order];
                long cost = LocalSearches.Create(search, workspace).Descend(order, row.TwiceCost);
                Assert.Equal(naiveEnds[search], order);
                Assert.Equal(Plain.TwiceCost(order), cost);
                Assert.DoesNotContain(Plain.Neighbours(order, move: search[2]), next => Plain.TwiceCost(next) < cost);
            }
        }

        private int[] NaiveDescent(string search)
        {
            int[] order = Plain.Order;
            while (NaiveStep(Plain, order, search, []) is { } next)
                order = next;
            return order;
        }
    }
}
