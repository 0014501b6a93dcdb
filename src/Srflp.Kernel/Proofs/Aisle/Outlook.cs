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
/// where the recess is the stretch by which one row is shorter. Its bounds are doubled, so that nothing is rounded.
/// docs/aisle-method.md has the argument.
/// </summary>
internal sealed class Outlook(RestBound tables)
{
    private readonly IBoundCursor cursor = tables.NewCursor();
    private readonly long[] halves = tables.Halves;
    private readonly int fractionBits = tables.FractionBits;

    // By facility, its flow to the set.
    private readonly long[] flowsToPlaced = new long[tables.Halves.Length];
    private readonly Comer[] comers = new Comer[tables.Halves.Length];
    private int comerCount;
    private long ownTerms;
    private long densest;
    private long secondReach;

    /// <summary>The facilities that are still to come.</summary>
    public ulong Rest { get; private set; }

    /// <summary>The flow between them and the set.</summary>
    public long Cut { get; private set; }

    /// <summary>Their largest half width, or 0 if there are none.</summary>
    public long Reach { get; private set; }

    /// <summary>Their smallest half width.</summary>
    public long LeastHalf { get; private set; }

    /// <summary>At most their cost on one row, less their prices.</summary>
    public long PricedRow { get; private set; }

    public Glance Glance => new(Cut, PricedRow, densest, fractionBits);

    public void MoveTo(ulong placed)
    {
        Rest = ~placed & (ulong.MaxValue >> (Piece.MaxCount - halves.Length));
        Array.Clear(flowsToPlaced);
        foreach (int facility in BitSet.Members(placed))
            Number.AddTo(flowsToPlaced, tables.Flows[facility]);

        ulong items = 0;
        Cut = Reach = secondReach = ownTerms = densest = 0;
        LeastHalf = long.MaxValue / 2;
        foreach (int facility in BitSet.Members(Rest))
        {
            items |= BitSet.Only(tables.ItemOf[facility]);
            Cut += flowsToPlaced[facility];
            ownTerms += tables.OwnTerms[facility];
            densest = Math.Max(densest, tables.DensityAtMost(flowsToPlaced[facility], facility));
            secondReach = Math.Max(secondReach, Math.Min(Reach, halves[facility]));
            Reach = Math.Max(Reach, halves[facility]);
            LeastHalf = Math.Min(LeastHalf, halves[facility]);
        }
        PricedRow = tables.Unweighted(cursor.MoveTo(items)) + ownTerms;
        comerCount = 0;
    }

    /// <summary>A facility's flow to the set, less its flow to all others.</summary>
    public long PullOf(int facility) => 2 * flowsToPlaced[facility] - tables.Totals[facility];

    /// <summary>The step that places one of those still to come.</summary>
    public Arrival ArrivalOf(int facility, bool allowsGaps)
    {
        long reachAfter = halves[facility] == Reach ? secondReach : Reach;
        return new Arrival(halves[facility], Cut, Cut - PullOf(facility), reachAfter, allowsGaps);
    }

    /// <summary>The step that led here, if this facility of the set was placed last.</summary>
    public Arrival ArrivalOfLast(int facility, bool allowsGaps) =>
        new(halves[facility], Cut + PullOf(facility), Cut, Reach, allowsGaps);

    /// <summary>A rougher view of the set with one facility more, which takes little work.</summary>
    public Glance GlanceAfter(int facility)
    {
        long row = tables.Unweighted(cursor.Without(tables.ItemOf[facility]));
        long pricedRow = row + ownTerms - tables.OwnTerms[facility];
        return new Glance(Cut - PullOf(facility), pricedRow, densest + tables.DensestFlows[facility], fractionBits);
    }

    /// <summary>Twice the least that a layout costs which goes on from the label, after any of its waits.</summary>
    public long DoubledBound(in Label label, bool allowsGaps)
    {
        if (Rest == 0)
            return 2 * label.Cost;
        if (label.IsOtherRowClosed(Reach))
            return 2 * (label.Cost + Cut * label.Own + PricedRow);
        if (comerCount == 0)
            ListComers();
        if (label.Play == 0)
            return BeforeRecess(label) - RecessGain(label, allowsGaps);

        // This gain is convex in the wait, so the bound is least at one of the two ends.
        Label waited = label.AfterWait;
        return Math.Min(BeforeRecess(label) - ConvexGain(label.Lead), BeforeRecess(waited) - ConvexGain(waited.Lead));
    }

    private long BeforeRecess(in Label label) => 2 * label.Cost + Cut * (label.Own + label.Other) + PricedRow;

    private void ListComers()
    {
        foreach (int facility in BitSet.Members(Rest))
        {
            // With a pull below this it would gain by a gap, and then gains no more than with this pull and no gap.
            long pull = Math.Max(PullOf(facility), -Cut);
            long followerDensity = densest + tables.DensestFlows[facility];
            comers[comerCount++] = new Comer(halves[facility], tables.DensityAtMost(pull, facility), followerDensity);
        }
    }

    // Any of them may be the first in the shorter row. One that is too short to reach the front leaves a gap.
    private long RecessGain(in Label label, bool allowsGaps)
    {
        long shorterEnd = Math.Min(label.Own, label.Other);
        long lead = label.Lead;
        long most = -Cut * lead;
        foreach (ref readonly Comer first in comers.AsSpan(0, comerCount))
        {
            long gap = Branchless.PositivePart(-first.Half - shorterEnd);
            if (allowsGaps || gap == 0)
                most = Math.Max(most, GainOf(first, first.PullDensity, lead - gap) - Cut * gap);
        }
        return most;
    }

    private long ConvexGain(long lead)
    {
        long most = 0;
        foreach (ref readonly Comer first in comers.AsSpan(0, comerCount))
            most = Math.Max(most, GainOf(first, Branchless.PositivePart(first.PullDensity), lead));
        return most;
    }

    // Each part of a facility gains its share of the pull, times its distance from the end of the recess.
    [MethodImpl(Hot.Inline)]
    private long GainOf(in Comer first, long pullDensity, long room)
    {
        long used = Math.Min(room, 2 * first.Half);
        long pullInRecess = Math.Min(Branchless.ShiftRoundingUp(pullDensity * used, fractionBits), Cut);
        long ownGain = Branchless.ShiftRoundingUp(pullInRecess * (2 * room - used), 1);
        return ownGain + Glance.RoughGain(room - used, first.FollowerDensity, fractionBits, mostFall: 2 * Cut);
    }

    // A facility that is still to come, its pull for each unit of width, and the most of that for any that follows it.
    private readonly record struct Comer(long Half, long PullDensity, long FollowerDensity);
}

/// <summary>
/// A bound like that of an <see cref="Outlook"/>, which takes the recess to be full of the densest flow.
/// </summary>
internal readonly record struct Glance(long Cut, long PricedRow, long Density, int FractionBits)
{
    /// <summary>The gain in a room along which the cut falls at some density, but by no more than a limit.</summary>
    [MethodImpl(Hot.Inline)]
    public static long RoughGain(long room, long density, int fractionBits, long mostFall) =>
        room * Math.Min(Branchless.ShiftRoundingUp(density * room, fractionBits + 1), mostFall);

    /// <summary>Whether a layout that goes on from the label could have a doubled bound of at most this.</summary>
    [MethodImpl(Hot.Inline)]
    public bool MayReach(in Label label, long most) =>
        DoubledBound(label) <= most || (label.Play > 0 && DoubledBound(label.AfterWait) <= most);

    [MethodImpl(Hot.Inline)]
    private long DoubledBound(in Label label) =>
        2 * label.Cost
        + Cut * (label.Own + label.Other)
        + PricedRow
        - RoughGain(label.Lead, Density, FractionBits, Cut);
}
