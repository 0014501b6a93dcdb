using System.Runtime.CompilerServices;
using Srflp.Moves;
using Srflp.Rules;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Els;

/// <summary>The facilities of slots I, J and K change places. A swap has J = K.</summary>
internal record struct Exchange(int I, int J, int K, bool Right, long Delta);

/// <summary>
/// A descent by swaps or 3-cycles: each step takes the first improving move in the natural order, or the best.
/// </summary>
internal abstract class ExchangeDescent<TV, T, TFlow>(Workbench<TV, T, TFlow> bench, bool first) : ILocalSearch
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    private readonly RuleSet? rules = bench.Rules;
    private readonly Buffer<int> slots = bench.Arena.Take<int>(bench.Row.Count);

    protected ExchangeTable<TV, T, TFlow> Table { get; } = bench.Table;

    protected WorkCounter WorkCounter { get; } = bench.WorkCounter;

    /// <summary>Where a scan puts the lanes that hold an improvement.</summary>
    protected Buffer<T> Deltas { get; } = bench.Arena.Take<T>(2 * Arena.MaxLanes);

    public long Descend(Span<int> order, long twiceCost)
    {
        if (!Table.Load(order, twiceCost, WorkCounter))
            return twiceCost;
        for (var move = NextMove(); move.Delta < 0; move = NextMove())
        {
            if (move.J == move.K)
                Table.Swap(move.I, move.K, move.Delta);
            else
                Table.Turn(move.I, move.J, move.K, move.Right, move.Delta);
        }
        Table.Order.CopyTo(order);
        return Table.TwiceCost;
    }

    /// <summary>The move to take in the table's layout, or one with a delta of 0.</summary>
    public Exchange NextMove()
    {
        if (rules is not null)
            for (int slot = 0; slot < Table.Count; slot++)
                slots[Table.Order[slot]] = slot;
        return Table.Refresh(WorkCounter) ? Scan() : default;
    }

    /// <summary>
    /// The bits of the lanes, from slot <paramref name="k"/> on, that lie after <paramref name="after"/> and in the
    /// row.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    protected static uint LanesInRange(nint k, nint after, nint count) =>
        (uint)((1L << (int)Math.Min(count - k, TV.Count)) - 1) & (~0u << (int)Math.Max(after + 1 - k, 0));

    protected abstract Exchange Scan();

    /// <summary>
    /// Keeps the move if it beats <paramref name="best"/> and obeys the rules. Returns whether the scan is over.
    /// </summary>
    protected bool Consider(Exchange move, ref Exchange best)
    {
        if (move.Delta >= best.Delta || rules?.AllHold(new After(slots, move)) == false)
            return false;
        best = move;
        return first;
    }

    private readonly struct After(Buffer<int> slots, Exchange move) : ISlots
    {
        public int Of(int facility)
        {
            int slot = slots[facility];
            if (slot == move.K)
                return move.Right ? move.I : move.J;
            if (slot == move.J)
                return move.Right ? move.K : move.I;
            return slot != move.I ? slot
                : move.Right ? move.J
                : move.K;
        }
    }
}
