using Srflp.Simd;

namespace Srflp.Search.Els;

/// <summary>
/// The paper's 3-opt: the facilities of three slots i &lt; j &lt; k change places. Both 3-cycles of a triple are
/// tried, the right turn first.
/// </summary>
internal sealed class CycleDescent<TV, T, TFlow>(ElsWorkspace<TV, T, TFlow> workspace, PivotRule pivot)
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
        table.PrepareRow(0);
        for (int i = 0; i < count - 2; i++)
        {
            table.PrepareFirst(i);
            for (int j = i + 1; j < count - 1; j++)
            {
                if (!Work.Spend(count))
                    return best;
                table.PrepareRow(j);
                var cycles = table.CyclesOf(i, j);
                for (int k = VectorStart(j + 1); k < count; k += TV.Count)
                {
                    TV rightTurns = cycles.RightTurns(k);
                    TV leftTurns = cycles.LeftTurns(k);
                    uint betterLanes =
                        LanesBelow(TV.Min(rightTurns, leftTurns), best.Delta) & LanesBetween(k, j, count);
                    if (betterLanes == 0)
                        continue;
                    rightTurns.Store(LaneDeltas, 0);
                    leftTurns.Store(LaneDeltas, TV.Count);
                    if (ConsiderLanes(i, j, k, betterLanes, ref best))
                        return best;
                }
            }
        }
        return best;
    }

    // Returns whether the scan is over.
    private bool ConsiderLanes(int i, int j, int firstK, uint lanes, ref Exchange best)
    {
        foreach (int lane in BitSet.Members(lanes))
        {
            int k = firstK + lane;
            var rightTurn = new Exchange(i, j, k, TurnsRight: true, LaneDeltas.Get(lane));
            var leftTurn = new Exchange(i, j, k, TurnsRight: false, LaneDeltas.Get(TV.Count + lane));
            if (Consider(rightTurn, ref best) || Consider(leftTurn, ref best))
                return true;
        }
        return false;
    }
}
