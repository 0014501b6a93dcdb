using System.Numerics;
using Srflp.Halls;
using Srflp.Simd;

namespace Srflp.Proofs.Hall;

/// <summary>
/// Places one more facility behind a prefix. A prefix's zone has the wall, the start of whichever facility comes next,
/// and the start of each awaited facility: all that the rest of the layout needs to know of it.
/// </summary>
internal sealed class Extension(HallProblem hall, SetRules rules)
{
    public const int Next = 1;
    private const int FirstAwaited = 2;

    // By size, a zone to work in. Its last position is the start of the facility that is being placed.
    private readonly Zone?[] workZones = new Zone?[FirstAwaited + SetRules.MaxCount + 1];
    private readonly List<Zone> parts = [];

    public static int ZoneSize(ulong awaited) => FirstAwaited + BitOperations.PopCount(awaited);

    /// <summary>The zones that follow, which are valid until the next call.</summary>
    /// <param name="zone">The prefix's zone.</param>
    /// <param name="placing">The facility, and what its set decides.</param>
    /// <param name="starts">Where the facility may start.</param>
    /// <param name="latestNext">The latest start of the facility after it.</param>
    public List<Zone> Extend(Zone zone, in Placing placing, Interval starts, long latestNext)
    {
        int own = ZoneSize(placing.AwaitedAfter);
        workZones[own] ??= Zone.Whole(own + 1, hall.End);
        Zone work = workZones[own]!.Value;
        work.Reset(hall.End);

        Span<int> places = stackalloc int[zone.Size];
        places[Zone.Wall] = Zone.Wall;
        places[Next] = own;
        foreach (int awaited in BitSet.Members(placing.AwaitedBefore))
        {
            int place = awaited == placing.Facility ? own : PlaceOf(awaited, placing.AwaitedAfter);
            places[PlaceOf(awaited, placing.AwaitedBefore)] = place;
        }
        work.Include(zone, places);

        long width = hall.Widths[placing.Facility];
        work.RequireWithin(own, starts);
        work.RequireAtLeast(Next, own, width);
        work.RequireAtMost(Next, Zone.Wall, latestNext);
        work.Slope(own) += 2 * placing.Pull;
        work.Constant += placing.Pull * width;
        LimitAwaited(work, own, placing);

        parts.Clear();
        if (work.Tighten())
            work.SettleLast(parts);
        return parts;
    }

    private static int PlaceOf(int facility, ulong awaited) => ZoneSize(awaited & (BitSet.Only(facility) - 1));

    private void LimitAwaited(Zone work, int own, in Placing placing)
    {
        foreach (int awaited in BitSet.Members(placing.AwaitedAfter))
        {
            int place = PlaceOf(awaited, placing.AwaitedAfter);
            work.RequireAtLeast(place, Next, 0);
            work.RequireWithin(place, hall.Ranges[awaited]);
            foreach (var rule in rules.DistancesBetween(placing.Facility, awaited))
                work.Require(rule, place, own, hall.Length(placing.Facility));
        }
    }
}

/// <summary>A facility that follows a set, its pull there, and the awaited facilities without it and with it.</summary>
internal readonly record struct Placing(int Facility, long Pull, ulong AwaitedBefore, ulong AwaitedAfter);
