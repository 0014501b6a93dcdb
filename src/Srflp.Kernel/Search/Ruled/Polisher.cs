using Srflp.Halls;
using Srflp.Runtime;

namespace Srflp.Search.Ruled;

/// <summary>Gives a layout the best starts for its rows and its order of centres.</summary>
internal sealed class Polisher(Site site, WorkCounter work)
{
    private readonly HallProblem hall = site.Hall;
    private readonly AislePlacer placer = new(site.Hall, work);
    private readonly Interval[] ranges = new Interval[site.Count];
    private readonly int[] ranks = new int[site.Count];

    /// <summary>
    /// Returns false if no starts fit. Level centres take the order opposite to that of the last call, so that calls
    /// in a row let facilities pass each other.
    /// </summary>
    public bool TryPlace(Spot[] spots, bool followsLastCall)
    {
        if (!followsLastCall)
            Array.Clear(ranks);
        foreach (var (facility, spot) in spots.Index())
        {
            Interval[] allowed = site.AllowedStarts[facility][spot.Row];
            if (allowed.Length == 0)
                return false;
            bool stays = hall.HasBudget && spot == hall.Today![facility] && site.Shapes[facility].HomeRow == spot.Row;
            ranges[facility] = stays
                ? Interval.Point(spot.Start)
                : allowed.MinBy(starts => Math.Max(starts.Low - spot.Start, spot.Start - starts.High));
        }
        return placer.Place(OrderOf(spots), ranges, spots) is not null;
    }

    private int[] OrderOf(Spot[] spots)
    {
        long CentreOf(int facility) => site.CentreAt(facility, spots[facility].Start);
        int[] order =
        [
            .. Enumerable.Range(0, site.Count).OrderBy(CentreOf).ThenByDescending(facility => ranks[facility]),
        ];
        foreach (var (rank, facility) in order.Index())
            ranks[facility] = rank;
        foreach (var (left, right) in hall.Precedences)
        {
            if (ranks[left] < ranks[right] || CentreOf(left) != CentreOf(right))
                continue;
            (ranks[left], ranks[right]) = (ranks[right], ranks[left]);
            order[ranks[left]] = left;
            order[ranks[right]] = right;
        }
        return order;
    }
}
