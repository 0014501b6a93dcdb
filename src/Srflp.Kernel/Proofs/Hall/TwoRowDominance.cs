using Srflp.Halls;
using static Srflp.Proofs.Hall.TwoRowExtension;

namespace Srflp.Proofs.Hall;

/// <summary>
/// Trims a prefix's zone by what a rival on two rows has at no higher cost. Two edges can lie to each other in many
/// ways, so one zone seldom holds all of another. Whole positions are all that count, since some best layout has no
/// others.
/// </summary>
internal sealed class TwoRowDominance(HallProblem hall, TwoRowExtension extension) : IDominance
{
    private const int WorkPerGlance = 3;
    private const int WorkPerLimit = 5;

    // By size, zones to work in.
    private readonly Scratch?[] scratches = new Scratch?[ZoneSize(ulong.MaxValue) + 1];
    private int closeLooks;

    public bool Survives(in Prefix prefix, in Prefix rival)
    {
        // The rival's last centre must not be later either, so a shorter overhang needs an earlier edge.
        Zone zone = prefix.Zone;
        long shift = Math.Max(0, extension.Overhang(prefix) - extension.Overhang(rival));
        if (shift > 0 && !hall.AllowsGaps)
            return true;

        // An earlier opposite edge serves for a later one, so the rival's cost holds there too unless it falls.
        bool servesLater = hall.AllowsGaps && rival.Zone.Slope(Opposite) >= 0;
        if (AreApart(zone, rival.Zone, shift, servesLater))
            return true;

        closeLooks++;
        Scratch scratch = scratches[zone.Size] ??= new Scratch(zone.Size);
        scratch.Covered.CopyFrom(rival.Zone);
        scratch.Covered.Shift(Own, shift);
        if (servesLater)
            scratch.Covered.Release(Opposite, hall.End);
        return !NarrowToCovered(scratch.Covered, zone) || TrimToHullOfRest(zone, scratch);
    }

    public long Work(int zoneSize, int rivals)
    {
        long work = (long)WorkPerGlance * rivals + (long)WorkPerLimit * zoneSize * zoneSize * closeLooks;
        closeLooks = 0;
        return work;
    }

    // A quick test of the edges alone.
    private static bool AreApart(Zone zone, Zone rival, long shift, bool servesLater) =>
        rival.Most(Own, Opposite) + shift + zone.Most(Opposite, Own) < 0
        || rival.Most(Own, Zone.Wall) + shift + zone.Most(Zone.Wall, Own) < 0
        || rival.Most(Zone.Wall, Own) - shift + zone.Most(Own, Zone.Wall) < 0
        || rival.Most(Zone.Wall, Opposite) + zone.Most(Opposite, Zone.Wall) < 0
        || (!servesLater && rival.Most(Opposite, Own) - shift + zone.Most(Own, Opposite) < 0);

    // Narrows a copy of the rival's zone to points of the other at which it is no dearer. False if none are shown.
    private static bool NarrowToCovered(Zone covered, Zone zone)
    {
        for (int one = 0; one < zone.Size; one++)
        {
            for (int other = 0; other < zone.Size; other++)
            {
                if (!covered.Narrow(one, other, zone.Most(one, other)))
                    return false;
            }
        }

        // What the rival saves is linear in the positions.
        Span<long> slopes = stackalloc long[zone.Size];
        for (int position = 1; position < zone.Size; position++)
        {
            slopes[position] = zone.Slope(position) - covered.Slope(position);
            slopes[Zone.Wall] -= slopes[position];
        }
        Int128 constant = (Int128)zone.Constant - covered.Constant;
        if (slopes.Count(0) != zone.Size - 2)
            return constant + covered.Least(slopes) >= 0;

        // It depends on one difference alone, so the points where it is not negative are a zone.
        int rising = slopes.IndexOfAnyInRange(1, long.MaxValue);
        int falling = slopes.IndexOfAnyInRange(long.MinValue, -1);
        if (constant >= Math.BigMul(slopes[rising], covered.Most(falling, rising)))
            return true;
        if (constant + Math.BigMul(slopes[rising], covered.Most(rising, falling)) < 0)
            return false;
        var (quotient, remainder) = Int128.DivRem(constant, slopes[rising]);
        return covered.Narrow(falling, rising, (long)(remainder < 0 ? quotient - 1 : quotient));
    }

    // A point that is not covered is past one of the covered part's limits. False if there is no such point. The limit
    // itself is kept, or else ties would cut zones into slivers, as many as there are units.
    private static bool TrimToHullOfRest(Zone zone, Scratch scratch)
    {
        var (covered, past, hull) = (scratch.Covered, scratch.Past, scratch.Hull);
        bool hasRest = false;
        for (int one = 0; one < zone.Size; one++)
        {
            for (int other = 0; other < zone.Size; other++)
            {
                if (covered.Most(one, other) >= zone.Most(one, other))
                    continue;
                past.CopyFrom(zone);
                past.Narrow(other, one, -covered.Most(one, other));
                if (hasRest)
                    hull.WidenTo(past);
                else
                    hull.CopyFrom(past);
                hasRest = true;
            }
        }
        if (hasRest)
            zone.CopyFrom(hull);
        return hasRest;
    }

    private sealed class Scratch(int size)
    {
        public Zone Covered { get; } = Zone.Whole(size, end: 0);

        public Zone Past { get; } = Zone.Whole(size, end: 0);

        public Zone Hull { get; } = Zone.Whole(size, end: 0);
    }
}
