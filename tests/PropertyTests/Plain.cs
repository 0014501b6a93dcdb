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

    /// <summary>The neighbours under a local search's move, in the natural order.</summary>
    public static IEnumerable<int[]> Neighbours(int[] order, char move)
    {
        var slots = Enumerable.Range(0, order.Length);
        return move switch
        {
            '1' => from a in slots from to in slots select Inserted(order, Array.IndexOf(order, a), to),
            '2' => from i in slots from k in slots.Skip(i + 1) select Cycled(order, i, k),
            _ => from i in slots
            from j in slots.Skip(i + 1)
            from k in slots.Skip(j + 1)
            from turn in new[] { Cycled(order, i, j, k), Cycled(order, k, j, i) }
            select turn,
        };
    }

    public static IEnumerable<int[]> Permutations(int[] items) =>
        items.Length <= 1
            ? [items]
            : items.SelectMany(first =>
                Permutations([.. items.Where(item => item != first)]).Select(rest => (int[])[first, .. rest])
            );

    public static bool Obeys(int[] order, IEnumerable<Constraint> rules) =>
        rules.All(rule =>
            rule.Kind switch
            {
                ConstraintKind.First => order[0] == rule.Facility,
                ConstraintKind.Last => order[^1] == rule.Facility,
                ConstraintKind.At => order[rule.Other] == rule.Facility,
                ConstraintKind.Before => Array.IndexOf(order, rule.Facility) < Array.IndexOf(order, rule.Other),
                ConstraintKind.NextTo => Array.IndexOf(order, rule.Facility) - Array.IndexOf(order, rule.Other)
                    is 1
                        or -1,
                _ => Array.IndexOf(order, rule.Other) - Array.IndexOf(order, rule.Facility) == 1,
            }
        );

    public long TwiceCost(IReadOnlyList<int> order)
    {
        long sum = 0;
        for (int i = 0; i < Count; i++)
        {
            long between = 0;
            for (int j = i + 1; j < Count; j++)
            {
                sum += Flows[order[i], order[j]] * (Lengths[order[i]] + 2 * between + Lengths[order[j]]);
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
        long[] best = new long[1 << Count],
            cut = new long[1 << Count];
        for (int set = 1; set < best.Length; set++)
        {
            int low = int.TrailingZeroCount(set);
            cut[set] = cut[set & (set - 1)];
            for (int b = 0; b < Count; b++)
                cut[set] += (set >> b & 1) == 0 ? Flows[low, b] : -Flows[low, b];
            best[set] = long.MaxValue;
            for (int a = 0; a < Count; a++)
                if ((set >> a & 1) != 0)
                    best[set] = Math.Min(best[set], best[set ^ 1 << a] + Lengths[a] * (cut[set] + cut[set ^ 1 << a]));
        }
        return best[^1];
    }
}
