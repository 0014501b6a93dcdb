using System.Runtime.CompilerServices;
using Srflp.Moves;
using Srflp.Rules;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Els;

/// <summary>
/// The facilities of the slots I &lt; J &lt; K change places. A right turn moves I to J, J to K and K to I, and a left
/// turn is its inverse. A swap of I and K is written as a right turn with J = K.
/// </summary>
internal record struct Exchange(int I, int J, int K, bool TurnsRight, long Delta)
{
    public readonly bool IsSwap => J == K;

    public static Exchange Swap(int i, int k, long delta) => new(i, k, k, TurnsRight: true, delta);

    /// <summary>Where the facility of any slot ends up.</summary>
    public readonly int Destination(int slot)
    {
        if (slot == K)
            return TurnsRight ? I : J;
        if (slot == J)
            return TurnsRight ? K : I;
        if (slot == I)
            return TurnsRight ? J : K;
        return slot;
    }
}

/// <summary>
/// A descent by swaps or 3-cycles: each step takes the first improving move in the natural order, or the best.
/// A subclass scans its kind of move.
/// </summary>
internal abstract class ExchangeDescent<TV, T, TFlow>(ElsWorkspace<TV, T, TFlow> workspace, PivotRule pivot)
    : ILocalSearch
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    private readonly RuleSet? rules = workspace.Rules;

    // By facility. It is kept up only if there are rules to check.
    private readonly Buffer<int> slots = workspace.Arena.Take<int>(workspace.Row.Count);

    protected ExchangeTable<TV, T, TFlow> Table { get; } = workspace.Table;

    protected WorkCounter Work { get; } = workspace.Work;

    /// <summary>Room for two vectors of deltas, so that a scan can read single lanes.</summary>
    protected Buffer<T> LaneDeltas { get; } = workspace.Arena.Take<T>(2 * Arena.MaxLanes);

    public long Descend(Span<int> order, long twiceCost)
    {
        if (!Table.Load(order, twiceCost, Work))
            return twiceCost;
        for (Exchange move = NextMove(); move.Delta < 0; move = NextMove())
        {
            if (move.IsSwap)
                Table.Swap(move.I, move.K, move.Delta);
            else
                Table.Turn(move.I, move.J, move.K, move.TurnsRight, move.Delta);
        }
        Table.Order.CopyTo(order);
        return Table.TwiceCost;
    }

    /// <summary>The move to take in the table's layout, or one with a delta of 0.</summary>
    public Exchange NextMove()
    {
        if (rules is not null)
        {
            for (int slot = 0; slot < Table.Count; slot++)
                slots[Table.Order[slot]] = slot;
        }
        return Table.Refresh(Work) ? Scan() : default;
    }

    /// <summary>The first slot of the aligned vector that holds this slot.</summary>
    [MethodImpl(Hot.Inline)]
    protected static int VectorStart(int slot) => slot & -TV.Count;

    /// <summary>One bit for each lane whose delta is below <paramref name="limit"/>.</summary>
    [MethodImpl(Hot.Inline)]
    protected static uint LanesBelow(TV deltas, long limit) => TV.Less(deltas, TV.All(Number.Of<T>(limit))).Signs();

    /// <summary>
    /// For the vector of slots from <paramref name="start"/> on, one bit for each lane whose slot lies strictly
    /// between <paramref name="after"/> and <paramref name="end"/>.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    protected static uint LanesBetween(nint start, nint after, nint end)
    {
        int lanesBeforeEnd = (int)Math.Min(end - start, TV.Count);
        int lanesToSkip = (int)Math.Max(after + 1 - start, 0);
        return (uint)((1L << lanesBeforeEnd) - 1) & (~0u << lanesToSkip);
    }

    /// <summary>
    /// Goes through the moves in their natural order, giving those that gain to <see cref="Consider"/>.
    /// </summary>
    protected abstract Exchange Scan();

    /// <summary>
    /// Keeps the move if it beats <paramref name="best"/> and obeys the rules. Returns whether the scan is over.
    /// </summary>
    protected bool Consider(Exchange move, ref Exchange best)
    {
        if (move.Delta >= best.Delta)
            return false;
        if (rules is not null && !rules.AllHold(new AfterExchange(slots, move)))
            return false;
        best = move;
        return pivot == PivotRule.FirstImprovement;
    }

    private readonly struct AfterExchange(Buffer<int> slots, Exchange move) : ISlots
    {
        public int Of(int facility) => move.Destination(slots[facility]);
    }
}
