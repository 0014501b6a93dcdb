using Srflp.Moves;
using Srflp.Rules;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Els;

/// <summary>
/// 1-opt: a facility moves to its best slot. Each step takes the first facility that gains by it, or the one that gains
/// most.
/// </summary>
internal sealed class InsertionDescent<TV, T, TFlow>(ElsWorkspace<TV, T, TFlow> workspace, PivotRule pivot)
    : ILocalSearch
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    private readonly Row<TV, T, TFlow> row = workspace.Row;
    private readonly RuleSet? rules = workspace.Rules;
    private readonly WorkCounter work = workspace.Work;
    private readonly InsertionScan<TV, T, TFlow> scan = new(workspace.Row, workspace.Arena);

    // By target slot.
    private readonly Buffer<long> deltas = workspace.Arena.Take<long>(workspace.Row.Count);

    public long Descend(Span<int> order, long twiceCost)
    {
        if (!row.Load(order, work))
            return twiceCost;
        for (Move move = NextMove(); move.Delta < 0; move = NextMove())
            row.Move(move.From, move.To, move.Delta);
        row.OrderSpan.CopyTo(order);
        return row.TwiceCost;
    }

    // The move to take, or one with a delta of 0.
    private Move NextMove()
    {
        Move best = default;
        for (int facility = 0; facility < row.Count && work.Spend(row.Count); facility++)
        {
            int member = facility % InsertionScan<TV, T, TFlow>.GroupSize;
            if (member == 0)
                scan.Scan(facility);
            if (scan.BestDelta(member) >= best.Delta)
                continue;
            best = BetterMoveFrom(row.SlotOf(facility), best);
            if (pivot == PivotRule.FirstImprovement && best.Delta < 0)
                break;
        }
        return best;
    }

    // The best move from a slot that the rules allow, if it beats the given one.
    private Move BetterMoveFrom(int from, Move best)
    {
        Insertion<TV, T, TFlow>.Deltas(row, from, 0, row.Count - 1, deltas);
        for (int to = 0; to < row.Count; to++)
        {
            if (deltas[to] < best.Delta && IsAllowed(from, to))
                best = new Move(from, to, deltas[to]);
        }
        return best;
    }

    private bool IsAllowed(int from, int to) =>
        rules is null || rules.AllHold(new AfterInsertion<T>(row.Slots, from, to));

    private readonly record struct Move(int From, int To, long Delta);
}
