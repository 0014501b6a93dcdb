using System.Numerics;
using Srflp.Simd;

namespace Srflp.Search.Els;

/// <summary>The paper's 2-opt: two facilities change places.</summary>
internal sealed class SwapDescent<TV, T, TFlow>(Workbench<TV, T, TFlow> bench, bool first)
    : ExchangeDescent<TV, T, TFlow>(bench, first)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    protected override Exchange Scan()
    {
        var (table, n) = (Table, Table.Count);
        Exchange best = default;
        for (int i = 0; i < n - 1 && WorkCounter.Spend(n); i++)
        {
            table.PrepareRow(i);
            for (int k = (i + 1) & -TV.Count; k < n; k += TV.Count)
            {
                TV deltas = table.Swaps(i, k);
                uint hits = TV.Less(deltas, TV.All(Number.Of<T>(best.Delta))).Signs() & LanesInRange(k, i, n);
                if (hits == 0)
                    continue;
                for (deltas.Store(Deltas, 0); hits != 0; hits &= hits - 1)
                {
                    int lane = BitOperations.TrailingZeroCount(hits);
                    if (Consider(new(i, k + lane, k + lane, true, Deltas.Get(lane)), ref best))
                        return best;
                }
            }
        }
        return best;
    }
}
