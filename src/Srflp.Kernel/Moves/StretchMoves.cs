using System.Runtime.CompilerServices;
using Srflp.Simd;

namespace Srflp.Moves;

/// <summary>
/// The slots First to Last, reversed or not, slide past <paramref name="Shift"/> others: to the right if that is
/// positive.
/// </summary>
internal record struct StretchMove(int First, int Last, int Shift, bool Reversed, long Delta);

/// <summary>
/// Reversals and block moves. A block grows one facility at a time, at the cost of that facility's flows, and then
/// slides past each other facility in O(1), either way round. Nothing here changes the row. The formulas are in
/// docs/formulas.md.
/// </summary>
internal sealed class StretchMoves<TV, T, TFlow>(Row<TV, T, TFlow> row, Arena arena)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    // By slot. All are zero outside the linked slots.
    private readonly Buffer<BlockLink> links = arena.Take<BlockLink>(row.Count);

    private readonly Buffer<int> outcome = arena.Take<int>(row.Count);

    // The block's slots.
    private int first;
    private int last;

    // The sum of the block's pulls, in which the flows within it cancel.
    private long blockPull;

    // The sum over the block of each doubled centre times the pull from outside the block.
    private long outerMoment;

    /// <summary>The first slot that the block holds or has a flow to.</summary>
    public int LowestLinkedSlot { get; private set; }

    /// <summary>The last such slot.</summary>
    public int HighestLinkedSlot { get; private set; } = -1;

    /// <summary>Starts an empty block at a slot.</summary>
    public void Begin(int slot)
    {
        links.Span(LowestLinkedSlot, HighestLinkedSlot - LowestLinkedSlot + 1).Clear();
        LowestLinkedSlot = slot;
        HighestLinkedSlot = slot;
        first = slot;
        last = slot - 1;
        blockPull = 0;
        outerMoment = 0;
    }

    /// <summary>Adds the next slot to the block, and returns the block's reversal in place.</summary>
    public StretchMove Grow()
    {
        last++;
        int facility = row.Order[last];
        long centre = row.Centres.Get(facility);
        long pull = row.Pulls.Get(facility);
        blockPull += pull;

        // Its flows to the block are inner flows from now on, at both of their ends.
        BlockLink inner = links[last];
        outerMoment += centre * (pull - inner.Flow) + inner.Moment;

        HighestLinkedSlot = Math.Max(HighestLinkedSlot, last);
        if (row.Problem.Graph is { } graph)
        {
            foreach (var (partner, flow) in graph[facility])
                Link(row.SlotOf(partner), flow, centre);
        }
        else
        {
            var flows = row.FlowsOf(facility);
            for (int other = 0; other < row.Count; other++)
                Link(row.SlotOf(other), flows.Get(other), centre);
        }
        return new StretchMove(first, last, Shift: 0, Reversed: true, ReversalDelta());
    }

    /// <summary>
    /// Replaces <paramref name="best"/> by any better slide of the block that goes no further than the slot
    /// <paramref name="limit"/>.
    /// </summary>
    public void Slide(int limit, ref StretchMove best)
    {
        if (limit > last)
            SlideOneWay(limit, direction: 1, ref best);
        else if (limit < first)
            SlideOneWay(limit, direction: -1, ref best);
    }

    /// <summary>The new order of the slots that a move changes, which begin at <paramref name="start"/>.</summary>
    public ReadOnlySpan<int> Outcome(StretchMove move, out int start)
    {
        int blockSize = move.Last - move.First + 1;
        int passedCount = Math.Abs(move.Shift);
        Span<int> stretch = outcome.Span(0, blockSize + passedCount);
        Span<int> block;
        if (move.Shift > 0)
        {
            start = move.First;
            row.Order.Span(move.Last + 1, passedCount).CopyTo(stretch);
            block = stretch[passedCount..];
        }
        else
        {
            start = move.First - passedCount;
            row.Order.Span(start, passedCount).CopyTo(stretch[blockSize..]);
            block = stretch[..blockSize];
        }
        row.Order.Span(move.First, blockSize).CopyTo(block);
        if (move.Reversed)
            block.Reverse();
        return stretch;
    }

    // This is inlined with a constant direction, so that multiplying by it costs nothing.
    [MethodImpl(Hot.Inline)]
    private void SlideOneWay(int limit, int direction, ref StretchMove best)
    {
        var order = row.Order;
        var lengths = row.Lengths;
        var pulls = row.Pulls;
        bool goesRight = direction > 0;
        int leadingSlot = goesRight ? last : first;

        // Edges are doubled, like centres.
        long leftEdge = LeftEdge();
        long rightEdge = RightEdge();
        long trailingEdge = goesRight ? leftEdge : rightEdge;
        long blockLength = (rightEdge - leftEdge) / 2;

        long pull = blockPull;
        long slideDelta = 0;
        long reversalDelta = ReversalDelta();
        for (int slot = leadingSlot + direction; slot != limit + direction; slot += direction)
        {
            int other = order[slot];
            long otherLength = lengths.Get(other);
            long flow = links[slot].Flow;
            long moment = links[slot].Moment;

            long pullTerm = otherLength * pull - blockLength * pulls.Get(other);
            long linkTerm = moment - flow * trailingEdge;
            slideDelta += direction * (pullTerm + linkTerm) + otherLength * flow;
            reversalDelta += direction * ((leftEdge + rightEdge) * flow - 2 * moment);
            pull += 2 * direction * flow;

            // The block is reversed as well if that gains.
            long delta = slideDelta + Branchless.NegativePart(reversalDelta);
            if (delta < best.Delta)
                best = new StretchMove(first, last, slot - leadingSlot, Reversed: reversalDelta < 0, delta);
        }
    }

    // Records a flow between a slot and the block's facility that has this centre.
    [MethodImpl(Hot.Inline)]
    private void Link(int slot, long flow, long centre)
    {
        links[slot].Flow += flow;
        links[slot].Moment += flow * centre;
        LowestLinkedSlot = Math.Min(LowestLinkedSlot, slot);
        HighestLinkedSlot = Math.Max(HighestLinkedSlot, slot);
    }

    [MethodImpl(Hot.Inline)]
    private long LeftEdge() => row.Centres.Get(row.Order[first]) - row.Lengths.Get(row.Order[first]);

    [MethodImpl(Hot.Inline)]
    private long RightEdge() => row.Centres.Get(row.Order[last]) + row.Lengths.Get(row.Order[last]);

    private long ReversalDelta()
    {
        long middle = (LeftEdge() + RightEdge()) / 2;
        return middle * blockPull - outerMoment;
    }

    // One slot's flow to the block, and the sum of each part of it times the doubled centre that it goes to.
    private record struct BlockLink(long Flow, long Moment);
}
