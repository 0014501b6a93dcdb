using System.Numerics;
using Srflp.Halls;
using Srflp.Simd;

namespace Srflp.Proofs.Hall;

/// <summary>
/// Places one more facility behind a prefix on two rows, with a centre that is not left of the last one. A prefix's
/// zone has the wall, the edge of each row, and the end of each awaited facility. The own edge is the end of the last
/// facility, so it also tells the last centre. The opposite edge is the earliest start in the other row.
/// </summary>
internal sealed class TwoRowExtension(HallProblem hall, SetRules rules)
{
    public const int Own = 1;
    public const int Opposite = 2;
    private const int FirstAwaited = 3;

    // By size, a zone to work in. Its last two positions are the edges before the step.
    private readonly Zone?[] workZones = new Zone?[FirstAwaited + SetRules.MaxCount + 1];
    private readonly List<Zone> halfSettled = [];
    private readonly List<Zone> parts = [];

    public static int ZoneSize(ulong awaited) => FirstAwaited + BitOperations.PopCount(awaited);

    /// <summary>How far a prefix's own edge is past its last centre.</summary>
    public long Overhang(in Prefix prefix) => prefix.Last is { } last ? HalfWidth(last.Facility) : 0;

    /// <summary>The zones that follow, which are valid until the next call.</summary>
    /// <param name="prefix">The prefix before the step.</param>
    /// <param name="placing">The facility, and what its set decides.</param>
    /// <param name="crosses">Whether it goes into the prefix's opposite row.</param>
    /// <param name="starts">Where it may start. Without gaps, that is the edge of its row.</param>
    /// <param name="leeway">What the rest needs.</param>
    public List<Zone> Extend(in Prefix prefix, in Placing placing, bool crosses, Interval starts, in Leeway leeway)
    {
        int size = ZoneSize(placing.AwaitedAfter);
        int edgeAcross = size;
        int edgeBehind = size + 1;
        workZones[size] ??= Zone.Whole(size + 2, hall.End);
        Zone work = workZones[size]!.Value;
        work.Reset(hall.End);

        Span<int> places = stackalloc int[prefix.Zone.Size];
        places[Zone.Wall] = Zone.Wall;
        places[Own] = crosses ? edgeAcross : edgeBehind;
        places[Opposite] = crosses ? edgeBehind : edgeAcross;
        foreach (int awaited in BitSet.Members(placing.AwaitedBefore))
        {
            int place = awaited == placing.Facility ? Own : PlaceOf(awaited, placing.AwaitedAfter);
            places[PlaceOf(awaited, placing.AwaitedBefore)] = place;
        }
        work.Include(prefix.Zone, places);

        long width = hall.Widths[placing.Facility];
        long half = HalfWidth(placing.Facility);
        work.RequireWithin(Own, new Interval(starts.Low + width, starts.High + width));
        work.RequireAtLeast(Own, edgeBehind, width);
        work.RequireAtLeast(Own, places[Own], half - Overhang(prefix));
        work.RequireAtLeast(Opposite, edgeAcross, 0);
        work.RequireAtMost(Own, Zone.Wall, leeway.LatestOwn);
        work.RequireWithin(Opposite, new Interval(leeway.EarliestOpposite, leeway.LatestOpposite));

        // No later facility can use a gap that lies further back.
        long longestLead = half + leeway.WidestHalf;
        if (hall.AllowsGaps)
            work.RequireAtMost(Own, Opposite, longestLead);
        else
            work.RequireAtMost(Opposite, edgeAcross, 0);
        work.Slope(Own) += placing.Pull;
        work.Constant -= placing.Pull * half;
        LimitAwaited(work, placing);

        parts.Clear();
        halfSettled.Clear();
        if (!work.Tighten())
            return parts;

        // The opposite edge is of use only where one of its three limits on the left holds it.
        long byRest = Math.Max(-longestLead, leeway.EarliestOpposite - work.Range(Own).Low);
        if (work.Narrow(Opposite, Own, Math.Max(byRest, work.Most(edgeAcross, Own))))
            work.SettleLast(halfSettled);
        foreach (Zone zone in halfSettled)
            zone.SettleLast(parts);
        return parts;
    }

    private static int PlaceOf(int facility, ulong awaited) => ZoneSize(awaited & (BitSet.Only(facility) - 1));

    private long HalfWidth(int facility) => hall.Widths[facility] / 2;

    private void LimitAwaited(Zone work, in Placing placing)
    {
        foreach (int awaited in BitSet.Members(placing.AwaitedAfter))
        {
            int place = PlaceOf(awaited, placing.AwaitedAfter);
            long width = hall.Widths[awaited];
            Interval starts = hall.Ranges[awaited];
            work.RequireWithin(place, new Interval(starts.Low + width, starts.High + width));

            long ifLevel = HalfWidth(awaited) - HalfWidth(placing.Facility);
            work.RequireAtLeast(place, Own, ifLevel);
            if (BitSet.Has(rules.LevelWith(placing.Facility), awaited))
                work.RequireAtMost(place, Own, ifLevel);
            foreach (var rule in rules.DistancesBetween(placing.Facility, awaited))
                work.Require(rule, place, Own, hall.Length(awaited));
        }
    }
}

/// <summary>The limits that the rest of a layout puts on the edges after a step.</summary>
/// <param name="LatestOwn">The latest edge of the row that the step is in.</param>
/// <param name="EarliestOpposite">Nothing can start earlier in the other row.</param>
/// <param name="LatestOpposite">The latest edge of that row.</param>
/// <param name="WidestHalf">Half the width of the widest facility that may still go into that row.</param>
internal readonly record struct Leeway(long LatestOwn, long EarliestOpposite, long LatestOpposite, long WidestHalf);
