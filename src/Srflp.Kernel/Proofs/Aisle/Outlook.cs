using System.Runtime.CompilerServices;
using Srflp.Halls;
using Srflp.Proofs.Subsets;
using Srflp.Simd;
using Piece = Srflp.Proofs.Subsets.Piece;

namespace Srflp.Proofs.Aisle;

/// <summary>
/// One thread's view of the facilities that are still to come after a set, and the least that they add on two rows.
/// Counted from the middle between the two rows' ends, that is
/// <code>(their cost on one row - their prices - their gain in the recess) / 2</code>
/// where the recess is the stretch by which one row is shorter. docs/aisle-method.md has the argument.
/// </summary>
/// <param name="tables">The costs on one row, and the prices.</param>
/// <param name="allowsGaps">Whether facilities may wait.</param>
/// <param name="twiceCostToBeat">Only cheaper layouts are sought.</param>
internal sealed class Outlook(RestBound tables, bool allowsGaps, long twiceCostToBeat)
{
    private readonly IBoundCursor cursor = tables.NewCursor();
    private readonly long[] halves = tables.Halves;

    // All bounds are doubled, so that the formula needs no division.
    private readonly long mostBound = 2 * (twiceCostToBeat - 1);

    // By facility, its flow to the set. In a recess those flows gain at most what the knapsack says.
    private readonly long[] flowsToPlaced = new long[tables.Halves.Length];
    private readonly Knapsack placedFlows = new(tables.Halves.Length, tables.FractionBits);

    private long ownTerms;
    private long pricedRow;
    private long secondReach;

    // Those still to come, as the first in a recess. They are listed only once a label gets that far.
    private readonly Comer[] comers = new Comer[tables.Halves.Length];
    private int comerCount;

    /// <summary>The facilities that are still to come.</summary>
    public ulong Rest { get; private set; }

    /// <summary>The flow between them and the set.</summary>
    public long Cut { get; private set; }

    /// <summary>Their largest half width, or 0 if there are none.</summary>
    public long Reach { get; private set; }

    /// <summary>Their smallest half width.</summary>
    public long LeastHalf { get; private set; }

    public void MoveTo(ulong placed)
    {
        Rest = ~placed & (ulong.MaxValue >> (Piece.MaxCount - halves.Length));
        Array.Clear(flowsToPlaced);
        foreach (int facility in BitSet.Members(placed))
            Number.AddTo(flowsToPlaced, tables.Flows[facility]);

        ulong items = 0;
        Cut = Reach = secondReach = ownTerms = 0;
        LeastHalf = long.MaxValue / 2;
        placedFlows.Clear();
        foreach (int facility in BitSet.Members(Rest))
        {
            long flow = flowsToPlaced[facility];
            long half = halves[facility];
            items |= BitSet.Only(tables.ItemOf[facility]);
            Cut += flow;
            ownTerms += tables.OwnTerms[facility];
            placedFlows.Add(tables.OccupantOf(facility, flow));
            secondReach = Math.Max(secondReach, Math.Min(Reach, half));
            Reach = Math.Max(Reach, half);
            LeastHalf = Math.Min(LeastHalf, half);
        }
        pricedRow = tables.Unweighted(cursor.MoveTo(items)) + ownTerms;
        comerCount = 0;
    }

    /// <summary>The step that places one of those still to come.</summary>
    public Arrival ArrivalOf(int facility)
    {
        long reachAfter = halves[facility] == Reach ? secondReach : Reach;
        return new Arrival(halves[facility], Cut, Cut - PullOf(facility), reachAfter, allowsGaps);
    }

    /// <summary>The step that led here, if this facility of the set was placed last.</summary>
    public Arrival ArrivalOfLast(int facility) => new(halves[facility], Cut + PullOf(facility), Cut, Reach, allowsGaps);

    /// <summary>A quick test of labels of this set.</summary>
    public Glance Glance() => new(Cut, mostBound - pricedRow, placedFlows, tables.NoFlows);

    /// <summary>A quick test of labels of the set with one facility more.</summary>
    public Glance GlanceAfter(int facility)
    {
        long row = tables.Unweighted(cursor.Without(tables.ItemOf[facility]));
        long pricedRowAfter = row + ownTerms - tables.OwnTerms[facility];
        return new Glance(Cut - PullOf(facility), mostBound - pricedRowAfter, placedFlows, tables.FlowsOf[facility]);
    }

    /// <summary>Whether a layout that goes on from the label, after any of its waits, may be cheap enough.</summary>
    public bool MayLeadOn(in Label label)
    {
        long longerEnd = Math.Max(label.Own, label.Other);
        if (label.IsOtherRowClosed(Reach))
            return 2 * (label.Cost + Cut * longerEnd + pricedRow) <= mostBound;
        if (Rest == 0)
            return 2 * label.Cost <= mostBound;
        if (comerCount == 0)
            ListComers();
        Span<Comer> firsts = comers.AsSpan(0, comerCount);
        for (int index = 0; index < firsts.Length; index++)
        {
            if (BoundWithFirst(label, firsts[index]) > mostBound)
                continue;

            // It is likely to keep the next label alive too.
            (firsts[0], firsts[index]) = (firsts[index], firsts[0]);
            return true;
        }

        // Packed, the shorter row may end here.
        return !allowsGaps && 2 * (label.Cost + Cut * longerEnd + pricedRow) <= mostBound;
    }

    // A facility's flow to the set, less its flow to all others.
    private long PullOf(int facility) => 2 * flowsToPlaced[facility] - tables.Totals[facility];

    private void ListComers()
    {
        foreach (int facility in BitSet.Members(Rest))
        {
            // With a pull below minus the cut it gains by a gap, but no more than with that pull and no gap.
            long pull = Math.Max(PullOf(facility), -Cut);
            comers[comerCount++] = new Comer(facility, tables.OccupantOf(facility, pull));
        }
    }

    // The bound if this facility is the next in the shorter row.
    [MethodImpl(Hot.Inline)]
    private long BoundWithFirst(in Label label, in Comer first)
    {
        // Its centre is not left of the front, so the row is empty up to here.
        long leastStart = -first.Occupant.Width / 2;
        if (!allowsGaps && label.Other < leastStart)
            return long.MaxValue;
        long other = Math.Max(label.Other, leastStart);
        long room = Branchless.Abs(label.Own - other);
        long bound = 2 * label.Cost + Cut * (label.Own + other) + pricedRow;
        long wait = Math.Min(label.Play, other - leastStart);
        long ownGain = first.Occupant.Gain(room, tables.FractionBits);
        if (wait == 0)
            return bound - ownGain - FollowersGain(first, room);

        // A longer wait would only lengthen the gap. A pull to the right counts where the room is least. The rest of
        // the bound is concave in the wait, so it is least at one of the two ends.
        long roomAfter = Branchless.Abs(label.Own - other + wait);
        long ownGainAfter = ownGain;
        if (first.Occupant.Flow > 0)
            ownGainAfter = first.Occupant.Gain(roomAfter, tables.FractionBits);
        else if (other > label.Own)
            ownGain = ownGainAfter = first.Occupant.Gain(Branchless.PositivePart(room - wait), tables.FractionBits);
        long boundAfter = bound + (2 * label.Rate - Cut) * wait - ownGainAfter - FollowersGain(first, roomAfter);
        return Math.Min(bound - ownGain - FollowersGain(first, room), boundAfter);
    }

    // Those that follow the first in the recess are pulled by the set, and by the first.
    [MethodImpl(Hot.Inline)]
    private long FollowersGain(in Comer first, long room)
    {
        long roomLeft = room - first.Occupant.Width;
        return roomLeft <= 0 ? 0 : placedFlows.Gain(roomLeft) + tables.FlowsOf[first.Facility].Gain(roomLeft);
    }

    private readonly record struct Comer(int Facility, Occupant Occupant);
}
