using Srflp.Runtime;

namespace Srflp.Halls;

/// <summary>
/// Finds the best starts for facilities whose rows and order of centres are given. The cost is then the sum of pull x
/// centre, and every limit is a least difference of two starts, so a <see cref="DistanceNetwork"/> solves it exactly.
/// </summary>
internal sealed class AislePlacer(HallProblem hall, WorkCounter? work = null)
{
    private const int NoFacility = -1;

    // A facility follows one centre and one neighbour.
    private readonly DistanceNetwork network = new(
        hall.Count,
        2 * hall.Count + hall.Distances.Count + hall.LevelPairs.Count,
        work
    );
    private readonly int[] ranks = new int[hall.Count];
    private readonly long[] pulls = new long[hall.Count];
    private readonly int[] lastInRow = new int[hall.RowCount];

    /// <summary>Gives the spots their best starts, under the distance rules. Centres may come level.</summary>
    /// <param name="order">All facilities, by centre from the left.</param>
    /// <param name="ranges">By facility, the starts that it may have. None is empty.</param>
    /// <param name="spots">By facility. Only the rows are read.</param>
    /// <returns>Twice the cost. Null, with the spots unchanged, if no starts fit or the work stopped.</returns>
    public long? Place(ReadOnlySpan<int> order, ReadOnlySpan<Interval> ranges, Span<Spot> spots)
    {
        network.Clear();
        for (int rank = 0; rank < order.Length; rank++)
        {
            int facility = order[rank];
            ranks[facility] = rank;
            pulls[facility] = FlowTo(facility, order[..rank]) - FlowTo(facility, order[(rank + 1)..]);
            network.AddLonePiece(facility, ranges[facility], pulls[facility]);
        }
        KeepOrder(order, spots);
        foreach (var rule in hall.Distances)
            KeepDistance(rule);
        foreach (var (one, other) in hall.LevelPairs)
            KeepLevel(one, other);
        if (!network.Settle(double.PositiveInfinity) || network.Shortfall > 0)
            return null;

        long cost = 0;
        foreach (int facility in order)
        {
            long start = network.Shift(facility);
            spots[facility] = spots[facility] with { Start = start };
            cost += pulls[facility] * (2 * start + hall.Widths[facility]);
        }

        // On two rows the unit is already a half.
        return cost / hall.RowCount;
    }

    private long FlowTo(int facility, ReadOnlySpan<int> others)
    {
        long flow = 0;
        foreach (int other in others)
            flow += hall.Flow(facility, other);
        return flow;
    }

    private void KeepOrder(ReadOnlySpan<int> order, ReadOnlySpan<Spot> spots)
    {
        Array.Fill(lastInRow, NoFacility);
        int previous = NoFacility;
        foreach (int facility in order)
        {
            int neighbour = lastInRow[spots[facility].Row];
            if (neighbour != NoFacility)
                network.AddRule(new Arc(neighbour, facility, hall.Widths[neighbour]));
            if (previous != neighbour)
                network.AddRule(InOrderOfCentres(previous, facility));
            lastInRow[spots[facility].Row] = facility;
            previous = facility;
        }
    }

    private Arc InOrderOfCentres(int left, int right) => new(left, right, (hall.Widths[left] - hall.Widths[right]) / 2);

    private void KeepLevel(int one, int other) =>
        network.AddRule(ranks[one] < ranks[other] ? InOrderOfCentres(other, one) : InOrderOfCentres(one, other));

    private void KeepDistance(DistanceRule rule)
    {
        var (left, right) = ranks[rule.One] < ranks[rule.Other] ? (rule.One, rule.Other) : (rule.Other, rule.One);
        if (rule.IsLeast)
            network.AddRule(new Arc(left, right, hall.Length(left) + rule.Distance));
        else
            network.AddRule(new Arc(right, left, -hall.Length(left) - rule.Distance));
    }
}
