using Srflp.Halls;

namespace Srflp.Search.Ruled;

/// <summary>
/// How far an arrangement is from the rules that tie facilities to each other, as a doubled length. A rule that is
/// not about lengths counts a mean width for each facility that is out of place.
/// </summary>
internal sealed class Breaches(Site site, Arrangement arrangement)
{
    private readonly DistanceRule[] distances = [.. site.Hall.Distances];
    private readonly (int Left, int Right)[] precedences = [.. site.Hall.Precedences];
    private readonly (int Facility, int Slot)[] pins = [.. site.Hall.Pins];
    private readonly RowLink[] rowLinks = [.. site.Hall.RowLinks];
    private readonly int[][] groups = [.. site.Hall.Groups];
    private readonly bool[] isMember = new bool[site.Shapes.Length];
    private readonly long misplaced = 2 * site.MeanWidth;

    /// <summary>The work of <see cref="Missed"/>.</summary>
    public int Size { get; } =
        site.Hall.Distances.Count
        + site.Hall.Precedences.Count
        + site.Hall.Pins.Count
        + site.Hall.RowLinks.Count
        + site.Hall.Groups.Sum(group => group.Length);

    public long Missed()
    {
        long missed = 0;
        foreach (var rule in distances)
            missed += MissedDistance(rule);
        foreach (var (left, right) in precedences)
            missed += Math.Max(0, arrangement[left].Centre - arrangement[right].Centre);
        foreach (var (facility, slot) in pins)
            missed += misplaced * MissedSlots(facility, slot);
        foreach (var (one, other, isSame) in rowLinks)
            missed += arrangement[one].Row == arrangement[other].Row == isSame ? 0 : misplaced;
        foreach (int[] group in groups)
            missed += Scatter(group);
        return missed;
    }

    private long MissedDistance(DistanceRule rule)
    {
        long between = Math.Abs(arrangement[rule.One].Centre - arrangement[rule.Other].Centre);
        long gap = between - site.Hall.Length(rule.One) - site.Hall.Length(rule.Other);
        long excess = gap - 2 * rule.Distance;
        return Math.Max(0, rule.IsLeast ? -excess : excess);
    }

    // The last slot is counted from the right, so that it is the last of either row.
    private int MissedSlots(int facility, int slot)
    {
        bool isLast = slot == site.Count - 1;
        int direction = isLast ? 1 : -1;
        int beyond = 0;
        for (int next = NextFacility(facility, direction); site.IsFacility(next); next = NextFacility(next, direction))
            beyond++;
        return isLast ? beyond : Math.Abs(beyond - slot);
    }

    // A group in one piece has one member that no other follows. The room between its parts leads them together.
    private long Scatter(int[] group)
    {
        foreach (int member in group)
            isMember[member] = true;
        int parts = 0;
        long low = long.MaxValue;
        long high = 0;
        long filled = 0;
        foreach (int member in group)
        {
            parts += isMember[NextFacility(member, 1)] ? 0 : 1;
            low = Math.Min(low, arrangement.Edge(member, -1));
            high = Math.Max(high, arrangement.Edge(member, 1));
            filled += 2 * site.Shapes[member].Width;
        }
        foreach (int member in group)
            isMember[member] = false;
        return parts == 1 ? 0 : (parts - 1) * misplaced + Math.Max(0, high - low - filled);
    }

    // Or the wall, if there is none.
    private int NextFacility(int piece, int direction)
    {
        int next = arrangement[piece].Next(direction);
        while (!site.IsFacility(next) && arrangement[next].Next(direction) != next)
            next = arrangement[next].Next(direction);
        return next;
    }
}
