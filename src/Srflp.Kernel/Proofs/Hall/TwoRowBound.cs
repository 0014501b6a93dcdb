using Srflp.Halls;
using Srflp.Proofs.Aisle;
using Srflp.Runtime;
using Srflp.Simd;
using static Srflp.Proofs.Hall.TwoRowExtension;

namespace Srflp.Proofs.Hall;

/// <summary>
/// A lower bound on the cost of every layout that begins with a prefix on two rows. With a table, and counted from the
/// middle between the two edges, the rest adds at least
/// <code>(its cost on one row - its prices - its gain in the recess) / 2</code>
/// as in an <see cref="Outlook"/>. The table needs that no flow is negative.
/// </summary>
internal sealed class TwoRowBound(HallProblem hall, SetRules rules, long twiceCostToBeat)
{
    private readonly TwoRowCompletions completions = new(hall, rules);
    private readonly long lowestCut = Completions.WithoutTable(hall).LowestCut;

    // The rest, by falling flow to the prefix for each unit of width.
    private readonly List<(long Flow, long Width)> comers = [];

    // By facility, for all of its width. Null if there is no table.
    private long[]? prices;
    private long restPrice;
    private OpenRows open;
    private long cut;
    private int row;

    public int TableCount => completions.ItemCount;

    private ulong Placed => rules.All & ~open.Rest;

    /// <summary>False if the work was stopped.</summary>
    public bool FillTable(WorkCounter work)
    {
        var found = PriceFinder.Find(hall.Flows!, work.CheckNow);

        // Unfinished prices may not fit 64 bits.
        if (work.Stopped)
            return false;
        prices = [.. hall.Widths.Select((width, facility) => found.PriceOf(facility, width))];
        return completions.Fill(work);
    }

    /// <summary>Turns to prefixes that leave these rows open, have this cut, and end in this row.</summary>
    public void MoveTo(OpenRows open, long cut, int row)
    {
        this.open = open;
        this.cut = cut;
        this.row = row;
        comers.Clear();
    }

    /// <summary>The bound of a prefix. Its zone may lose points that cannot beat the known cost.</summary>
    /// <param name="zone">The prefix's zone.</param>
    /// <param name="overhang">How far its own edge is past its last centre.</param>
    public Int128 Tighten(Zone zone, long overhang)
    {
        if (open.Rest == 0)
            return zone.LeastCost();

        // The cut runs on to the last centre. From there to the wall it is at least the lowest cut.
        long slope = cut - lowestCut;
        Int128 plain = zone.LeastCost(Own, slope) - Math.BigMul(slope, overhang) + Math.BigMul(lowestCut, hall.End);
        if (prices is null || plain >= twiceCostToBeat)
            return plain;
        return Int128.Max(plain, IsOppositeClosed(zone, overhang) ? WithRestInOwnRow(zone) : WithRestInBothRows(zone));
    }

    // In a packed row, none of the rest may be wide enough to reach the last centre.
    private bool IsOppositeClosed(Zone zone, long overhang) =>
        open.Opposite == 0
        || (!hall.AllowsGaps && zone.Most(Opposite, Own) + rules.Widest(open.Opposite) / 2 < -overhang);

    private Int128 WithRestInOwnRow(Zone zone)
    {
        long twiceRow = completions.TwiceLeast(Placed, latestEdges: [hall.End, hall.End]);
        return twiceRow == Completions.Impossible ? twiceCostToBeat : zone.LeastCost(Own, cut) + twiceRow / 2;
    }

    private Int128 WithRestInBothRows(Zone zone)
    {
        long own = zone.Range(Own).High;
        long opposite = zone.Range(Opposite).High;
        long twiceRow = completions.TwiceLeast(Placed, row == 0 ? [own, opposite] : [opposite, own]);
        if (twiceRow == Completions.Impossible)
            return twiceCostToBeat;
        if (comers.Count == 0)
            ListComers();
        var (gainSlope, gainConstant) = LineAboveGain(
            new Interval(-zone.Most(Opposite, Own), zone.Most(Own, Opposite))
        );

        // All is doubled here, so that nothing is rounded.
        Span<long> slopes = stackalloc long[zone.Size];
        for (int position = Own; position < zone.Size; position++)
            slopes[position] = 2 * zone.Slope(position);
        slopes[Own] += cut - gainSlope;
        slopes[Opposite] += cut + gainSlope;
        Int128 constant = 2 * (Int128)zone.Constant + twiceRow / 2 - restPrice - gainConstant;
        Int128 most = 2 * ((Int128)twiceCostToBeat - 1) - constant;
        return zone.TrimAbove(slopes, most) is { } least ? (constant + least) / 2 : twiceCostToBeat;
    }

    private void ListComers()
    {
        restPrice = 0;
        foreach (int facility in BitSet.Members(open.Rest))
        {
            restPrice += prices![facility];
            comers.Add((rules.FlowTo(facility, Placed), hall.Widths[facility]));
        }
        comers.Sort((one, other) => (other.Flow * one.Width).CompareTo(one.Flow * other.Width));
    }

    // The gain is convex in the lead of the own edge, so a line that is above it at both ends is so in between.
    private (long Slope, long Constant) LineAboveGain(Interval leads)
    {
        long atLow = Gain(Math.Abs(leads.Low));
        if (leads.IsPoint)
            return (0, atLow);
        long atHigh = Gain(Math.Abs(leads.High));
        long slope = (atHigh - atLow) / (leads.High - leads.Low);
        return (slope, Math.Max(atLow - slope * leads.Low, atHigh - slope * leads.High));
    }

    // Each part of a facility gains its share of the flow, times its distance from the end of the recess.
    private long Gain(long room)
    {
        long gain = 0;
        foreach (var (flow, width) in comers)
        {
            if (room < width)
                return gain + (long)((Math.BigMul(flow * room, room) + 2 * width - 1) / (2 * width));
            gain += flow * (room - width / 2);
            room -= width;
        }
        return gain;
    }
}
