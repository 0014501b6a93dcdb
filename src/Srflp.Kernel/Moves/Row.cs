using System.Diagnostics;
using System.Runtime.CompilerServices;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Moves;

/// <summary>
/// A layout that moves. All but the order is kept by facility, like the flow rows, so that a long move
/// is one pass over contiguous vectors.
/// </summary>
internal sealed class Row<TV, T, TFlow>
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    /// <summary>The order has this many zeros after its end, for loops that prefetch.</summary>
    public const int LookAhead = 16;

    private const int SpreadAbove = 600;

    public readonly int Count;
    public readonly Buffer<int> Order;
    public readonly Buffer<T> Slots,
        Lengths,
        Totals;

    /// <summary>Twice the distance from the row's left end to the facility's centre.</summary>
    public readonly Buffer<T> Centres;

    /// <summary>The facility's flow to its left, less its flow to its right.</summary>
    public readonly Buffer<T> Pulls;

    public readonly Buffer<TFlow> Flows;
    public readonly nint Stride;

    // A large sparse matrix is mostly zeros and out of cache, so one row at a time is spread out from the lists
    // instead.
    private readonly Buffer<TFlow> spread;
    private int spreadFacility = -1;

    public Row(Problem problem, Arena arena)
    {
        (Problem, Count, Flows, Stride) = (problem, problem.Count, problem.Flows.Cells<TFlow>(), problem.Flows.Stride);
        Order = arena.Take<int>(Count + LookAhead);
        if (problem.Graph is not null && Count > SpreadAbove)
            spread = arena.Take<TFlow>(Stride);
        (Slots, Lengths, Totals, Centres, Pulls) = (Take(), Take(), Take(), Take(), Take());
        for (int a = 0; a < Count; a++)
        {
            Lengths.Set(a, problem.Lengths[a]);
            Totals.Set(a, problem.Totals[a]);
        }
        // The padding stands beyond every slot, so no range of slots holds it.
        Slots.Span(Count, (int)Stride - Count).Fill(Number.Of<T>(Count));

        Buffer<T> Take() => arena.Take<T>(Stride);
    }

    public Problem Problem { get; }

    public long TwiceCost { get; private set; }

    public Span<int> OrderSpan => Order.Span(0, Count);

    [MethodImpl(Hot.Inline)]
    public int SlotOf(nint facility) => (int)Slots.Get(facility);

    /// <summary>A facility's flow row. It is valid until the next call.</summary>
    [MethodImpl(Hot.Inline)]
    public Buffer<TFlow> FlowsOf(nint facility) =>
        spread.Length > 0 ? Spread((int)facility) : Flows.Slice(facility * Stride, Stride);

    /// <summary>Returns false, and leaves the row unusable, if <paramref name="workCounter"/> stopped it.</summary>
    public bool Load(ReadOnlySpan<int> order, WorkCounter workCounter)
    {
        order.CopyTo(OrderSpan);
        Place(0, Count, 0);
        long twiceCost = 0;
        for (int a = 0; a < Count; a++)
        {
            long pull = 2 * FlowToLeft(a) - Totals.Get(a);
            Pulls.Set(a, pull);
            twiceCost += Centres.Get(a) * pull;
            if (!workCounter.Spend(Count / 16))
                return false;
        }
        TwiceCost = twiceCost;
        return true;
    }

    /// <summary>Takes the facility out of one slot and inserts it at another, for a known change of cost.</summary>
    [MethodImpl(Hot.Inline)]
    public void Move(int from, int to, long delta)
    {
        if (Math.Abs(to - from) * TV.Count > Count / 2 + 4 * TV.Count)
            Leap(from, to);
        else
            Step(from, to);
        TwiceCost += 2 * delta;
        AssertCost();
    }

    /// <summary>
    /// Gives the slots from <paramref name="first"/> on a new order of the same facilities, for a known change of cost.
    /// </summary>
    public void Rearrange(int first, ReadOnlySpan<int> stretch, long delta)
    {
        long edge = Centres.Get(Order[first]) - Lengths.Get(Order[first]);
        AddInnerPulls(first, stretch.Length, -2);
        stretch.CopyTo(Order.Span(first, stretch.Length));
        Place(first, stretch.Length, edge);
        AddInnerPulls(first, stretch.Length, 2);
        TwiceCost += 2 * delta;
        AssertCost();
    }

    [Conditional("DEBUG")]
    private void AssertCost() =>
        Debug.Assert(Count > 200 || TwiceCost == Problem.TwiceCost(OrderSpan), "cost = old cost + delta");

    private Buffer<TFlow> Spread(int facility)
    {
        if (facility == spreadFacility)
            return spread;
        if (spreadFacility >= 0)
            foreach (var link in Problem.Graph![spreadFacility])
                spread.Set(link.Other, 0);
        foreach (var link in Problem.Graph![spreadFacility = facility])
            spread.Set(link.Other, link.Flow);
        return spread;
    }

    private void Place(int first, int count, long edge)
    {
        for (int slot = first; slot < first + count; slot++)
        {
            int a = Order[slot];
            Slots.Set(a, slot);
            Centres.Set(a, edge + Lengths.Get(a));
            edge += 2 * Lengths.Get(a);
        }
    }

    private long FlowToLeft(int a)
    {
        if (Problem.Graph is not null)
            return FlowToLeftFrom(a, 0);
        var (flows, slots) = (FlowsOf(a), Slots);
        TV own = TV.All(slots[a]),
            sum = default;
        for (nint b = 0, n = Count; b < n; b += TV.Count)
            sum += Number.LoadFlows<TV, T, TFlow>(flows, b) & TV.Less(TV.Load(slots, b), own);
        return Number.Long(sum.Sum());
    }

    // The flow from a facility to the slots from `first` up to its own.
    private long FlowToLeftFrom(int a, int first)
    {
        long sum = 0;
        int span = SlotOf(a) - first;
        if (Problem.Graph is { } graph)
        {
            foreach (var (b, flow) in graph[a])
                sum += flow & -Unsafe.BitCast<bool, byte>((uint)(SlotOf(b) - first) < (uint)span);
            return sum;
        }
        var flows = FlowsOf(a);
        foreach (int b in Order.Span(first, span))
            sum += flows.Get(b);
        return sum;
    }

    private void AddInnerPulls(int first, int count, int times)
    {
        foreach (int a in Order.Span(first, count))
            Pulls.Set(a, Pulls.Get(a) + times * FlowToLeftFrom(a, first));
    }

    // A short move: a chain of changes between neighbours.
    private void Step(nint from, nint to)
    {
        var (order, slots, centres, pulls, lengths) = (Order, Slots, Centres, Pulls, Lengths);
        nint a = order[from],
            step = from < to ? 1 : -1;
        var flows = FlowsOf(a);
        long shift = 2 * step * lengths.Get(a),
            passedFlow = 0,
            passedLength = 0;
        for (; from != to; from += step)
        {
            int b = order[from] = order[from + step];
            long flow = 2 * step * flows.Get(b);
            slots.Set(b, from);
            centres.Set(b, centres.Get(b) - shift);
            pulls.Set(b, pulls.Get(b) - flow);
            passedFlow += flow;
            passedLength += lengths.Get(b);
        }
        order[to] = (int)a;
        slots.Set(a, to);
        centres.Set(a, centres.Get(a) + 2 * step * passedLength);
        pulls.Set(a, pulls.Get(a) + passedFlow);
    }

    // A long move: the same, for all facilities at once under a mask.
    private void Leap(int from, int to)
    {
        var (slots, centres, pulls) = (Slots, Centres, Pulls);
        int a = Order[from],
            last = Order[to],
            step = from < to ? 1 : -1;
        var flows = FlowsOf(a);
        long centre = centres.Get(last) + step * (Lengths.Get(last) - Lengths.Get(a));
        TV below = All(from < to ? from : to - 1),
            beyond = All(from < to ? to + 1 : from);
        TV steps = All(step),
            shift = All(2 * step * Lengths.Get(a)),
            twice = All(2 * step),
            passed = default;
        for (nint b = 0, n = Count; b < n; b += TV.Count)
        {
            TV slot = TV.Load(slots, b),
                between = TV.Less(below, slot) & TV.Less(slot, beyond);
            TV flow = Number.LoadFlows<TV, T, TFlow>(flows, b) * twice & between;
            (slot - (steps & between)).Store(slots, b);
            (TV.Load(centres, b) - (shift & between)).Store(centres, b);
            (TV.Load(pulls, b) - flow).Store(pulls, b);
            passed += flow;
        }
        if (from < to)
            Order.Span(from + 1, to - from).CopyTo(Order.Span(from, to - from));
        else
            Order.Span(to, from - to).CopyTo(Order.Span(to + 1, from - to));
        Order[to] = a;
        slots.Set(a, to);
        centres.Set(a, centre);
        pulls.Set(a, pulls.Get(a) + Number.Long(passed.Sum()));
    }

    [MethodImpl(Hot.Inline)]
    private static TV All(long value) => TV.All(Number.Of<T>(value));
}
