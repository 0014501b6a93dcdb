using Srflp.Runtime;

namespace Srflp.Halls;

/// <summary>One thing in the row: a facility, or a free stretch as a thing without flows.</summary>
/// <param name="Width">The room that it takes up.</param>
/// <param name="Range">The starts that it may have.</param>
/// <param name="Pull">Its flow to the left, less its flow to the right.</param>
internal record struct Piece(long Width, Interval Range, long Pull)
{
    /// <summary>
    /// The clearance of the facility on its left may reach into a stretch, or right across a narrow one.
    /// </summary>
    public static Piece ForStretch(Interval stretch, long clearance)
    {
        long clearanceEnd = stretch.Low + clearance;
        return clearanceEnd <= stretch.High
            ? new Piece(stretch.High - clearanceEnd, Interval.Point(clearanceEnd), Pull: 0)
            : new Piece(Width: 0, new Interval(stretch.High, clearanceEnd), Pull: 0);
    }
}

/// <summary>
/// Finds the best positions for pieces in a given order. The cost is the sum of pull x centre. A piece's shift is all
/// the gaps to its left, so shifts rise along the row. Each piece goes to the end of its range that its pull favours,
/// and pieces that would pass each other join into a block. This is the pooling of adjacent violators.
/// </summary>
internal sealed class Placer(HallProblem hall, int count, WorkCounter? work = null)
{
    private readonly Block[] blocks = new Block[count];

    // By slot: where a piece starts if its shift is 0, and the shifts that it may have.
    private readonly long[] packedStarts = new long[count];
    private readonly Interval[] shiftRanges = new Interval[count];
    private readonly DistanceNetwork network = new(count, hall.Distances.Count, work);
    private int blockCount;

    public long TwiceCost { get; private set; }

    /// <summary>The length by which pieces had to overlap to keep to their ranges. It is 0 if the order fits.</summary>
    public long Overlap { get; private set; }

    /// <summary>After <see cref="Finish"/>, the length by which the distance rules are missed.</summary>
    public long Shortfall { get; private set; }

    /// <summary>After <see cref="Finish"/>, by piece.</summary>
    public long[] Starts { get; } = new long[count];

    /// <summary>Finds the least cost without the distance rules, which can only raise it.</summary>
    public void Pool(ReadOnlySpan<int> order, ReadOnlySpan<Piece> pieces)
    {
        Span<Block> stack = blocks;
        int top = 0;
        long packedStart = 0;
        long leastShift = 0;
        long twiceCost = 0;
        Overlap = 0;
        for (int slot = 0; slot < order.Length; slot++)
        {
            ref readonly Piece piece = ref pieces[order[slot]];
            long overlap = packedStart + leastShift - piece.Range.High;
            if (overlap > 0)
            {
                packedStart -= overlap;
                Overlap += overlap;
            }
            long low = piece.Range.Low - packedStart;
            long high = piece.Range.High - packedStart;
            long pull = piece.Pull;
            packedStarts[slot] = packedStart;
            shiftRanges[slot] = new Interval(low, high);
            twiceCost += pull * (2 * packedStart + piece.Width);
            leastShift = Math.Max(leastShift, low);
            packedStart += piece.Width;

            long shift = pull < 0 ? high : low;
            while (top > 0 && stack[top - 1].Shift > shift)
            {
                top--;
                ref readonly Block passed = ref stack[top];
                pull += passed.Pull;
                low = Math.Max(low, passed.Low);
                high = Math.Min(high, passed.High);
                shift = pull < 0 ? high : low;
            }
            stack[top] = new Block(slot, pull, low, high, shift);
            top++;
        }
        foreach (ref readonly Block block in stack[..top])
            twiceCost += 2 * block.Pull * block.Shift;
        blockCount = top;
        TwiceCost = twiceCost;
    }

    /// <summary>
    /// Goes on from <see cref="Pool"/> to the starts, and obeys the distance rules as far as the order allows.
    /// </summary>
    /// <returns>False if the work stopped.</returns>
    public bool Finish(ReadOnlySpan<int> order, ReadOnlySpan<int> slots, ReadOnlySpan<Piece> pieces)
    {
        int slot = 0;
        foreach (Block block in blocks.AsSpan(0, blockCount))
        {
            for (; slot <= block.LastSlot; slot++)
                Starts[order[slot]] = packedStarts[slot] + block.Shift;
        }
        Shortfall = 0;
        if (DistancesHold(slots))
            return true;

        BuildNetwork(order, pieces);
        foreach (var rule in hall.Distances)
            network.AddRule(ArcOf(rule, slots));
        if (!network.Settle(double.PositiveInfinity))
            return false;

        Shortfall = network.Shortfall;
        foreach (int piece in order)
        {
            long start = packedStarts[slots[piece]] + network.Shift(slots[piece]);
            TwiceCost += 2 * pieces[piece].Pull * (start - Starts[piece]);
            Starts[piece] = start;
        }
        return true;
    }

    private bool DistancesHold(ReadOnlySpan<int> slots)
    {
        foreach (var rule in hall.Distances)
        {
            var (left, right) = LeftAndRight(rule, slots);
            long gap = Starts[right] - Starts[left] - hall.Length(left);
            if (rule.IsLeast ? gap < rule.Distance : gap > rule.Distance)
                return false;
        }
        return true;
    }

    private static (int Left, int Right) LeftAndRight(DistanceRule rule, ReadOnlySpan<int> slots) =>
        slots[rule.One] < slots[rule.Other] ? (rule.One, rule.Other) : (rule.Other, rule.One);

    private Arc ArcOf(DistanceRule rule, ReadOnlySpan<int> slots)
    {
        var (left, right) = LeftAndRight(rule, slots);
        long packedGap = packedStarts[slots[right]] - packedStarts[slots[left]] - hall.Length(left);
        return rule.IsLeast
            ? new Arc(slots[left], slots[right], rule.Distance - packedGap)
            : new Arc(slots[right], slots[left], packedGap - rule.Distance);
    }

    // Within a block the pieces press on each other, and one of them passes the block's whole pull to its range's end.
    private void BuildNetwork(ReadOnlySpan<int> order, ReadOnlySpan<Piece> pieces)
    {
        network.Clear();
        int first = 0;
        foreach (Block block in blocks.AsSpan(0, blockCount))
        {
            int holder = HolderOf(block, first);
            long force = 0;
            for (int slot = first; slot <= block.LastSlot; slot++)
            {
                long held = slot == holder ? block.Pull : 0;
                network.AddPiece(slot, block.Shift, shiftRanges[slot], forceFromLeft: force, held);
                force += held - pieces[order[slot]].Pull;
            }
            first = block.LastSlot + 1;
        }
    }

    private int HolderOf(Block block, int firstSlot)
    {
        int slot = block.Pull < 0 ? block.LastSlot : firstSlot;
        while (block.Pull < 0 && shiftRanges[slot].High != block.Shift)
            slot--;
        while (block.Pull >= 0 && shiftRanges[slot].Low != block.Shift)
            slot++;
        return slot;
    }

    // Neighbours with no gap between them, their pulls together, and the shifts that all of them may have.
    private readonly record struct Block(int LastSlot, long Pull, long Low, long High, long Shift);
}
