using Srflp.Moves;
using Srflp.Rules;
using Srflp.Simd;

namespace Srflp.Search.Els;

/// <summary>
/// 1-opt: a facility moves to its best slot. Each step takes the first facility that gains by it, or the one that gains
/// most.
/// </summary>
internal sealed class InsertionDescent<TV, T, TFlow>(Workbench<TV, T, TFlow> bench, bool first) : ILocalSearch
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    private readonly Row<TV, T, TFlow> row = bench.Row;
    private readonly InsertionScan<TV, T, TFlow> scan = new(bench.Row, bench.Arena);
    private readonly Buffer<long> deltas = bench.Arena.Take<long>(bench.Row.Count);

    public long Descend(Span<int> order, long twiceCost)
    {
        if (!row.Load(order, bench.WorkCounter))
            return twiceCost;
        for (var (from, to) = NextMove(); to.Delta < 0; (from, to) = NextMove())
            row.Move(from, to.Slot, to.Delta);
        row.OrderSpan.CopyTo(order);
        return row.TwiceCost;
    }

    private (int From, Target To) NextMove()
    {
        (int From, Target To) best = default;
        for (int a = 0; a < row.Count && !(first && best.To.Delta < 0) && bench.WorkCounter.Spend(row.Count); a++)
        {
            int member = a % InsertionScan<TV, T, TFlow>.Group,
                from = row.SlotOf(a);
            if (member == 0)
                scan.Scan(a);
            if (scan[member] >= best.To.Delta)
                continue;
            Insertion<TV, T, TFlow>.Deltas(row, from, 0, row.Count - 1, deltas);
            for (int to = 0; to < row.Count; to++)
                if (
                    deltas[to] < best.To.Delta
                    && bench.Rules?.AllHold(new AfterInsertion<T>(row.Slots, from, to)) != false
                )
                    best = (from, new(to, deltas[to]));
        }
        return best;
    }
}
