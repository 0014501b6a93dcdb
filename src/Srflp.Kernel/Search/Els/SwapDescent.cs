using Srflp.Simd;

namespace Srflp.Search.Els;

/// <summary>The paper's 2-opt: the facilities of two slots i &lt; k change places.</summary>
internal sealed class SwapDescent<TV, T, TFlow>(ElsWorkspace<TV, T, TFlow> workspace, PivotRule pivot)
    : ExchangeDescent<TV, T, TFlow>(workspace, pivot)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    protected override Exchange Scan()
    {
        var table = Table;
        int count = table.Count;
        Exchange best = default;
        for (int i = 0; i < count - 1 && Work.Spend(count); i++)
        {
            table.PrepareRow(i);
            for (int k = VectorStart(i + 1); k < count; k += TV.Count)
            {
                TV deltas = table.Swaps(i, k);
                uint betterLanes = LanesBelow(deltas, best.Delta) & LanesBetween(k, i, count);
                if (betterLanes == 0)
                    continue;
                deltas.Store(LaneDeltas, 0);
                foreach (int lane in BitSet.Members(betterLanes))
                {
                    if (Consider(Exchange.Swap(i, k + lane, LaneDeltas.Get(lane)), ref best))
                        return best;
                }
            }
        }
        return best;
    }
}
