using System.Numerics;
using Srflp.Simd;

namespace Srflp.Search.Els;

/// <summary>
/// The paper's 3-opt: three facilities change places. Both 3-cycles of a triple are tried, the right turn first.
/// </summary>
internal sealed class CycleDescent<TV, T, TFlow>(Workbench<TV, T, TFlow> bench, bool first)
    : ExchangeDescent<TV, T, TFlow>(bench, first)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    protected override Exchange Scan()
    {
        var (table, n) = (Table, Table.Count);
        Exchange best = default;
        table.PrepareRow(0);
        for (int i = 0; i < n - 2; i++)
        {
            table.PrepareFirst(i);
            for (int j = i + 1; j < n - 1; j++)
            {
                if (!WorkCounter.Spend(n))
                    return best;
                table.PrepareRow(j);
                var cycles = table.CyclesOf(i, j);
                for (int k = (j + 1) & -TV.Count; k < n; k += TV.Count)
                {
                    TV right = cycles.RightTurns(k),
                        left = cycles.LeftTurns(k);
                    uint hits =
                        TV.Less(TV.Min(right, left), TV.All(Number.Of<T>(best.Delta))).Signs() & LanesInRange(k, j, n);
                    if (hits == 0)
                        continue;
                    right.Store(Deltas, 0);
                    left.Store(Deltas, TV.Count);
                    if (Consider(i, j, k, hits, ref best))
                        return best;
                }
            }
        }
        return best;
    }

    private bool Consider(int i, int j, int k, uint hits, ref Exchange best)
    {
        for (; hits != 0; hits &= hits - 1)
        {
            int lane = BitOperations.TrailingZeroCount(hits);
            if (Consider(new(i, j, k + lane, true, Deltas.Get(lane)), ref best))
                return true;
            if (Consider(new(i, j, k + lane, false, Deltas.Get(TV.Count + lane)), ref best))
                return true;
        }
        return false;
    }
}
