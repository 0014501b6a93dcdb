using System.Runtime.CompilerServices;
using Srflp.Simd;

namespace Srflp.Moves;

/// <summary>
/// The slots First to Last, reversed or not, slide past <paramref name="Shift"/> others: to the right if that is
/// positive.
/// </summary>
internal record struct StretchMove(int First, int Last, int Shift, bool Reversed, long Delta);

/// <summary>
/// Reversals and block moves. A block grows one facility at a time, at the cost of that facility's flows,
/// and then slides past each other facility in O(1), either way round. The formulas are in docs/architecture.md.
/// </summary>
internal sealed class StretchMoves<TV, T, TFlow>(Row<TV, T, TFlow> row, Arena arena)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    // By slot: the flow to the block, and that flow's moment about the row's left end.
    private readonly Buffer<(long Flow, long Moment)> toBlock = arena.Take<(long, long)>(row.Count);
    private readonly Buffer<int> stretch = arena.Take<int>(row.Count);
    private int first,
        last,
        low,
        high = -1;
    private long pull,
        outerMoment;

    /// <summary>The first slot that the block has a flow to, or its own.</summary>
    public int Low => low;

    public int High => high;

    /// <summary>Starts an empty block at a slot.</summary>
    public void Begin(int slot)
    {
        toBlock.Span(low, high - low + 1).Clear();
        (first, last, low, high, pull, outerMoment) = (slot, slot - 1, slot, slot, 0, 0);
    }

    /// <summary>Adds the next slot to the block, and returns the block's reversal.</summary>
    public StretchMove Grow()
    {
        int a = row.Order[++last];
        long centre = row.Centres.Get(a);
        pull += row.Pulls.Get(a);
        outerMoment += centre * (row.Pulls.Get(a) - toBlock[last].Flow) + toBlock[last].Moment;
        high = Math.Max(high, last);
        if (row.Problem.Graph is { } graph)
            foreach (var (b, flow) in graph[a])
                Link(row.SlotOf(b), flow, centre);
        else
            for (int b = 0; b < row.Count; b++)
                Link(row.SlotOf(b), row.FlowsOf(a).Get(b), centre);
        return new(first, last, 0, true, Reversal());
    }

    /// <summary>
    /// Replaces <paramref name="best"/> by any better slide of the block that goes no further than
    /// <paramref name="limit"/>.
    /// </summary>
    public void Slide(int limit, ref StretchMove best)
    {
        var (order, lengths, pulls) = (row.Order, row.Lengths, row.Pulls);
        if (limit >= first && limit <= last)
            return;
        int step = limit > last ? 1 : -1,
            from = step > 0 ? last : first;
        long left = Edge(first, -1),
            right = Edge(last, 1),
            length = (right - left) / 2,
            far = step > 0 ? left : right;
        long blockPull = pull,
            delta = 0,
            reversal = Reversal();
        for (int slot = from + step; slot != limit + step; slot += step)
        {
            int b = order[slot];
            var (flow, moment) = toBlock[slot];
            delta +=
                step * (lengths.Get(b) * blockPull - length * pulls.Get(b) + moment - flow * far)
                + lengths.Get(b) * flow;
            reversal += step * ((left + right) * flow - 2 * moment);
            blockPull += 2 * step * flow;
            long better = delta + (reversal & (reversal >> 63));
            if (better < best.Delta)
                best = new(first, last, slot - from, reversal < 0, better);
        }
    }

    /// <summary>The new order of the slots that a move changes, from <paramref name="start"/> on.</summary>
    public ReadOnlySpan<int> Outcome(StretchMove move, out int start)
    {
        int size = move.Last - move.First + 1,
            passed = Math.Abs(move.Shift);
        start = move.First + Math.Min(0, move.Shift);
        Span<int> block = stretch.Span(Math.Max(0, move.Shift), size);
        row.Order.Span(move.First, size).CopyTo(block);
        if (move.Reversed)
            block.Reverse();
        row.Order.Span(move.Shift > 0 ? move.Last + 1 : start, passed)
            .CopyTo(stretch.Span(move.Shift > 0 ? 0 : size, passed));
        return stretch.Span(0, size + passed);
    }

    [MethodImpl(Hot.Inline)]
    private void Link(int slot, long flow, long centre)
    {
        toBlock[slot].Flow += flow;
        toBlock[slot].Moment += flow * centre;
        (low, high) = (Math.Min(low, slot), Math.Max(high, slot));
    }

    private long Edge(int slot, int side) => row.Centres.Get(row.Order[slot]) + side * row.Lengths.Get(row.Order[slot]);

    private long Reversal() => (Edge(first, -1) + Edge(last, 1)) / 2 * pull - outerMoment;
}
