namespace Srflp.Tests;

/// <summary>The problem straight from its definition. It shares no code with the kernel.</summary>
internal sealed record Plain(long[] Lengths, long[,] Flows, int[] Order)
{
    public int Count => Lengths.Length;

    public Instance Instance { get; } =
        Instance.FromMatrix(
            [.. Lengths.Select(length => (double)length)],
            [.. Flows.Cast<long>().Select(flow => (double)flow)]
        );

    public static int[] Inserted(int[] order, int from, int to)
    {
        List<int> moved = [.. order];
        moved.RemoveAt(from);
        moved.Insert(to, order[from]);
        return [.. moved];
    }

    /// <summary>Each listed slot's facility moves to the next listed slot.</summary>
    public static int[] Cycled(int[] order, params int[] slots)
    {
        int[] moved = [.. order];
        for (int k = 0; k < slots.Length; k++)
            moved[slots[(k + 1) % slots.Length]] = order[slots[k]];
        return moved;
    }

    /// <summary>The neighbours in the natural order. The move is the digit in a local search's name.</summary>
    public static IEnumerable<int[]> Neighbours(int[] order, char move) =>
        move switch
        {
            '1' => Insertions(order),
            '2' => Swaps(order),
            _ => ThreeCycles(order),
        };

    public static IEnumerable<int[]> Permutations(int[] items)
    {
        if (items.Length <= 1)
            return [items];
        return from first in items
            from rest in Permutations([.. items.Where(item => item != first)])
            select (int[])[first, .. rest];
    }

    public static bool Obeys(int[] order, IEnumerable<Constraint> rules)
    {
        return rules.All(rule =>
            rule.Kind switch
            {
                ConstraintKind.First => order[0] == rule.Facility,
                ConstraintKind.Last => order[^1] == rule.Facility,
                ConstraintKind.At => order[rule.Slot] == rule.Facility,
                ConstraintKind.Before => SlotsToOther(rule) > 0,
                ConstraintKind.NextTo => Math.Abs(SlotsToOther(rule)) == 1,
                _ => SlotsToOther(rule) == 1,
            }
        );

        int SlotsToOther(Constraint rule) => Array.IndexOf(order, rule.Other) - Array.IndexOf(order, rule.Facility);
    }

    public long TwiceCost(IReadOnlyList<int> order)
    {
        long sum = 0;
        for (int i = 0; i < Count; i++)
        {
            long between = 0;
            for (int j = i + 1; j < Count; j++)
            {
                long twiceDistance = Lengths[order[i]] + 2 * between + Lengths[order[j]];
                sum += Flows[order[i], order[j]] * twiceDistance;
                between += Lengths[order[j]];
            }
        }
        return sum;
    }

    public long Delta(int[] moved) => (TwiceCost(moved) - TwiceCost(Order)) / 2;

    /// <summary>Twice the least cost under the rules, or null if no order obeys them.</summary>
    public long? BruteForce(Constraint[] rules) =>
        Permutations(Order).Where(order => Obeys(order, rules)).Min(order => (long?)TwiceCost(order));

    /// <summary>Twice the least cost, by the textbook program over all subsets.</summary>
    public long SubsetOptimum()
    {
        long[] best = new long[1 << Count];
        long[] cut = new long[1 << Count];
        for (int set = 1; set < best.Length; set++)
        {
            int lowest = int.TrailingZeroCount(set);
            cut[set] = cut[Without(set, lowest)];
            for (int other = 0; other < Count; other++)
                cut[set] += Has(set, other) ? -Flows[lowest, other] : Flows[lowest, other];

            best[set] = long.MaxValue;
            for (int last = 0; last < Count; last++)
            {
                if (!Has(set, last))
                    continue;
                int before = Without(set, last);
                best[set] = Math.Min(best[set], best[before] + Lengths[last] * (cut[before] + cut[set]));
            }
        }
        return best[^1];

        static bool Has(int set, int facility) => (set & (1 << facility)) != 0;

        static int Without(int set, int facility) => set & ~(1 << facility);
    }

    private static IEnumerable<int> SlotsFrom(int first, int[] order) => Enumerable.Range(first, order.Length - first);

    private static IEnumerable<int[]> Insertions(int[] order) =>
        from facility in Enumerable.Range(0, order.Length)
        from to in SlotsFrom(0, order)
        select Inserted(order, Array.IndexOf(order, facility), to);

    private static IEnumerable<int[]> Swaps(int[] order) =>
        from i in SlotsFrom(0, order)
        from k in SlotsFrom(i + 1, order)
        select Cycled(order, i, k);

    private static IEnumerable<int[]> ThreeCycles(int[] order) =>
        from i in SlotsFrom(0, order)
        from j in SlotsFrom(i + 1, order)
        from k in SlotsFrom(j + 1, order)
        from turn in new[] { Cycled(order, i, j, k), Cycled(order, k, j, i) }
        select turn;
}
