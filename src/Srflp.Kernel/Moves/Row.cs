using System.Diagnostics;
using System.Runtime.CompilerServices;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Moves;

/// <summary>
/// A layout that moves, with what the delta formulas of docs/formulas.md need. All but the order is indexed by
/// facility, like the rows of the flow matrix, so that a long move is one pass over contiguous vectors.
/// </summary>
internal sealed class Row<TV, T, TFlow>
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    /// <summary>The order has this many zeros after its end, for loops that prefetch.</summary>
    public const int LookAhead = 16;

    // Above this many facilities a sparse matrix is mostly zeros and out of cache, so the one row that is needed is
    // spread out from the facility's list instead.
    private const int SpreadAbove = 600;

    // Debug builds recompute the cost after each move, up to this many facilities.
    private const int MaxAssertedCount = 200;

    public readonly int Count;

    /// <summary>By slot, the facility.</summary>
    public readonly Buffer<int> Order;

    public readonly Buffer<T> Slots;

    public readonly Buffer<T> Lengths;

    /// <summary>The facility's flow to all others.</summary>
    public readonly Buffer<T> Totals;

    /// <summary>Twice the distance from the row's left end to the facility's centre.</summary>
    public readonly Buffer<T> Centres;

    /// <summary>The facility's flow to its left, less its flow to its right.</summary>
    public readonly Buffer<T> Pulls;

    /// <summary>The flow matrix, in rows of <see cref="Stride"/> cells.</summary>
    public readonly Buffer<TFlow> Flows;

    /// <summary>The padded length of a row of flows, and of each buffer that is indexed by facility.</summary>
    public readonly nint Stride;

    private readonly Buffer<TFlow> spreadFlows;
    private int spreadFacility = -1;

    public Row(Problem problem, Arena arena)
    {
        Problem = problem;
        Count = problem.Count;
        Flows = problem.Flows.Cells<TFlow>();
        Stride = problem.Flows.Stride;
        Order = arena.Take<int>(Count + LookAhead);
        if (problem.Graph is not null && Count > SpreadAbove)
            spreadFlows = arena.Take<TFlow>(Stride);
        Slots = arena.Take<T>(Stride);
        Lengths = arena.Take<T>(Stride);
        Totals = arena.Take<T>(Stride);
        Centres = arena.Take<T>(Stride);
        Pulls = arena.Take<T>(Stride);
        for (int facility = 0; facility < Count; facility++)
        {
            Lengths.Set(facility, problem.Lengths[facility]);
            Totals.Set(facility, problem.Totals[facility]);
        }

        // The padding stands beyond every slot, so no range of slots holds it.
        Slots.Span(Count, (int)Stride - Count).Fill(Number.Of<T>(Count));
    }

    public Problem Problem { get; }

    public long TwiceCost { get; private set; }

    public Span<int> OrderSpan => Order.Span(0, Count);

    [MethodImpl(Hot.Inline)]
    public int SlotOf(nint facility) => (int)Slots.Get(facility);

    /// <summary>A facility's row of flows. It is valid until the next call.</summary>
    [MethodImpl(Hot.Inline)]
    public Buffer<TFlow> FlowsOf(nint facility) =>
        spreadFlows.Length > 0 ? Spread((int)facility) : Flows.Slice(facility * Stride, Stride);

    /// <summary>Takes an order and computes its cost. Returns false, and leaves the row unusable, if stopped.</summary>
    public bool Load(ReadOnlySpan<int> order, WorkCounter work)
    {
        order.CopyTo(OrderSpan);
        Place(first: 0, Count, twiceEdge: 0);
        long twiceCost = 0;
        for (int facility = 0; facility < Count; facility++)
        {
            long pull = 2 * FlowToLeft(facility) - Totals.Get(facility);
            Pulls.Set(facility, pull);
            twiceCost += Centres.Get(facility) * pull;
            if (!work.Spend(Count / 16))
                return false;
        }
        TwiceCost = twiceCost;
        return true;
    }

    /// <summary>Takes the facility out of one slot and inserts it at another, for a known change of cost.</summary>
    [MethodImpl(Hot.Inline)]
    public void Move(int from, int to, long delta)
    {
        // A masked pass costs about as much as passing half a slot for each of its vectors, and a few more to set up.
        const int SetUpSlots = 4;
        bool isLong = Math.Abs(to - from) * TV.Count > Count / 2 + SetUpSlots * TV.Count;
        if (isLong)
            MoveByMask(from, to);
        else
            MoveBySteps(from, to);
        AddToCost(delta);
    }

    /// <summary>
    /// Gives the slots from <paramref name="first"/> on a new order of the same facilities, for a known change of cost.
    /// </summary>
    public void Rearrange(int first, ReadOnlySpan<int> stretch, long delta)
    {
        long twiceEdge = Centres.Get(Order[first]) - Lengths.Get(Order[first]);

        // Only flows within the stretch change sides: take their part out of the pulls, and put the new one in.
        AddInnerFlowsToPulls(first, stretch.Length, factor: -2);
        stretch.CopyTo(Order.Span(first, stretch.Length));
        Place(first, stretch.Length, twiceEdge);
        AddInnerFlowsToPulls(first, stretch.Length, factor: 2);
        AddToCost(delta);
    }

    [MethodImpl(Hot.Inline)]
    private static TV All(long value) => TV.All(Number.Of<T>(value));

    [MethodImpl(Hot.Inline)]
    private void AddToCost(long delta)
    {
        TwiceCost += 2 * delta;
        Debug.Assert(Count > MaxAssertedCount || TwiceCost == Problem.TwiceCost(OrderSpan), "cost = old cost + delta");
    }

    private Buffer<TFlow> Spread(int facility)
    {
        if (facility == spreadFacility)
            return spreadFlows;
        Graph graph = Problem.Graph!;
        if (spreadFacility >= 0)
        {
            foreach (var link in graph[spreadFacility])
                spreadFlows.Set(link.Other, 0);
        }
        foreach (var link in graph[facility])
            spreadFlows.Set(link.Other, link.Flow);
        spreadFacility = facility;
        return spreadFlows;
    }

    // Sets the slots and centres of some slots' facilities from the order, starting at a left edge.
    private void Place(int first, int count, long twiceEdge)
    {
        for (int slot = first; slot < first + count; slot++)
        {
            int facility = Order[slot];
            long length = Lengths.Get(facility);
            Slots.Set(facility, slot);
            Centres.Set(facility, twiceEdge + length);
            twiceEdge += 2 * length;
        }
    }

    private long FlowToLeft(int facility)
    {
        if (Problem.Graph is not null)
            return FlowToLeftFrom(facility, first: 0);
        var flows = FlowsOf(facility);
        var slots = Slots;
        nint count = Count;
        TV ownSlot = TV.All(slots[facility]);
        TV sum = default;
        for (nint other = 0; other < count; other += TV.Count)
        {
            TV isOnLeft = TV.Less(TV.Load(slots, other), ownSlot);
            sum += Number.LoadFlows<TV, T, TFlow>(flows, other) & isOnLeft;
        }
        return Number.Long(sum.Sum());
    }

    // The flow from a facility to the slots from `first` up to its own.
    private long FlowToLeftFrom(int facility, int first)
    {
        int size = SlotOf(facility) - first;
        long sum = 0;
        if (Problem.Graph is { } graph)
        {
            foreach (var (partner, flow) in graph[facility])
            {
                // As an unsigned number, a negative distance is too large.
                bool isInRange = (uint)(SlotOf(partner) - first) < (uint)size;
                sum += flow & Branchless.MaskIf(isInRange);
            }
            return sum;
        }
        var flows = FlowsOf(facility);
        foreach (int other in Order.Span(first, size))
            sum += flows.Get(other);
        return sum;
    }

    private void AddInnerFlowsToPulls(int first, int count, int factor)
    {
        foreach (int facility in Order.Span(first, count))
            Pulls.Set(facility, Pulls.Get(facility) + factor * FlowToLeftFrom(facility, first));
    }

    // A short move: the mover changes places with one neighbour after another.
    private void MoveBySteps(nint from, nint to)
    {
        var order = Order;
        var slots = Slots;
        var centres = Centres;
        var pulls = Pulls;
        var lengths = Lengths;
        nint mover = order[from];
        nint direction = from < to ? 1 : -1;
        var flows = FlowsOf(mover);

        long centreShift = 2 * direction * lengths.Get(mover);
        long pullGained = 0;
        long passedLength = 0;
        for (nint slot = from; slot != to; slot += direction)
        {
            int passed = order[slot + direction];
            long pullChange = 2 * direction * flows.Get(passed);
            order[slot] = passed;
            slots.Set(passed, slot);
            centres.Set(passed, centres.Get(passed) - centreShift);
            pulls.Set(passed, pulls.Get(passed) - pullChange);
            pullGained += pullChange;
            passedLength += lengths.Get(passed);
        }

        order[to] = (int)mover;
        slots.Set(mover, to);
        centres.Set(mover, centres.Get(mover) + 2 * direction * passedLength);
        pulls.Set(mover, pulls.Get(mover) + pullGained);
    }

    // A long move: the same changes, made to a vector of facilities at a time under the mask of those passed.
    private void MoveByMask(int from, int to)
    {
        var slots = Slots;
        var centres = Centres;
        var pulls = Pulls;
        nint count = Count;
        int mover = Order[from];
        int lastPassed = Order[to];
        int direction = from < to ? 1 : -1;
        var flows = FlowsOf(mover);
        long newCentre = centres.Get(lastPassed) + direction * (Lengths.Get(lastPassed) - Lengths.Get(mover));

        var passedSlots = new PassedSlots<TV, T>(from, to);
        TV slotShift = All(direction);
        TV centreShift = All(2 * direction * Lengths.Get(mover));
        TV twiceDirection = All(2 * direction);
        TV pullGained = default;
        for (nint other = 0; other < count; other += TV.Count)
        {
            TV slot = TV.Load(slots, other);
            TV isPassed = passedSlots.Mask(slot);
            TV pullChange = (Number.LoadFlows<TV, T, TFlow>(flows, other) * twiceDirection) & isPassed;
            (slot - (slotShift & isPassed)).Store(slots, other);
            (TV.Load(centres, other) - (centreShift & isPassed)).Store(centres, other);
            (TV.Load(pulls, other) - pullChange).Store(pulls, other);
            pullGained += pullChange;
        }

        if (from < to)
            Order.Span(from + 1, to - from).CopyTo(Order.Span(from, to - from));
        else
            Order.Span(to, from - to).CopyTo(Order.Span(to + 1, from - to));
        Order[to] = mover;
        slots.Set(mover, to);
        centres.Set(mover, newCentre);
        pulls.Set(mover, pulls.Get(mover) + Number.Long(pullGained.Sum()));
    }
}
