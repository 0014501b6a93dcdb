using Srflp.Halls;
using Srflp.Runtime;

namespace Srflp.Search.Ruled;

/// <summary>
/// Makes the layouts that an annealing begins from. A sketch is a wanted spot for each facility, which need not obey
/// any rule.
/// </summary>
internal sealed class Sketches(Site site)
{
    // A mutant has a part of the row shifted or mirrored, or else some strays: facilities with little flow that go
    // anywhere, or change places. Each stray is the weakest of a few.
    private const int PartPercent = 50;
    private const double LongestPart = 0.3;
    private const int OneMoreStrayPercent = 60;
    private const int ExchangePercent = 60;
    private const int DrawsPerStray = 4;

    private readonly HallProblem hall = site.Hall;

    private IEnumerable<int> Facilities => Enumerable.Range(0, site.Count);

    /// <summary>Today's layout under a budget of moves, and otherwise random spots.</summary>
    public Spot[] Fresh(ref RandomStream random)
    {
        if (hall.HasBudget)
            return hall.Today!;
        long length = Math.Min(hall.End, hall.TotalWidth / hall.RowCount);
        double offset = random.NextDouble() * (hall.End - length);
        var sketch = new Spot[site.Count];
        for (int facility = 0; facility < sketch.Length; facility++)
            sketch[facility] = new Spot((long)(offset + random.NextDouble() * length), random.NextInt(hall.RowCount));
        return sketch;
    }

    /// <summary>
    /// What the first parent has in a random part of the hall keeps its spot. The second gives the rest.
    /// </summary>
    public Spot[] Child(Spot[] first, Spot[] second, ref RandomStream random)
    {
        long low = first.Min(spot => spot.Start);
        long length = first.Max(spot => spot.Start) - low;
        long from = low + (long)((random.NextDouble() - 0.25) * length);
        long to = from + (long)((0.25 + random.NextDouble() / 2) * length);
        Spot[] rest = site.HasAnchors || hall.HasBudget ? second : Aligned(second, first);
        return [.. first.Zip(rest, (own, other) => own.Start >= from && own.Start <= to ? own : other)];
    }

    /// <summary>A layout of one row, with a random change to its order.</summary>
    public Spot[] Mutant(Spot[] parent, ref RandomStream random)
    {
        Spot[] sketch = [.. parent];
        if (random.NextInt(100) < PartPercent)
        {
            ShiftPart(sketch, ref random);
            return sketch;
        }
        do SendStray(sketch, ref random);
        while (random.NextInt(100) < OneMoreStrayPercent);
        return sketch;
    }

    /// <summary>
    /// Fills the rows from the left, in the sketch's order and round the anchors. A layout that obeys the rules comes
    /// out as it went in.
    /// </summary>
    /// <param name="sketch">By facility.</param>
    /// <param name="isCautious">Whether to leave no gap by choice, and no overlap with an anchor.</param>
    public Spot[] Pour(Spot[] sketch, bool isCautious = false)
    {
        Spot[] spots = [.. sketch.Select((spot, facility) => Permitted(facility, spot))];
        if (isCautious)
            hall.Groups.ForEach(group => Gather(group, spots));
        bool IsFirm(int facility) =>
            site.Shapes[facility].IsAnchor
            || (hall.HasBudget && !hall.IsNew(facility) && spots[facility] == hall.Today![facility]);
        int[] firm = [.. Facilities.Where(IsFirm)];
        Front[] fronts = [.. Enumerable.Range(0, hall.RowCount).Select(row => FrontOf(row, firm, spots))];
        int[] loose = [.. Facilities.Except(firm).OrderBy(facility => site.CentreAt(facility, spots[facility].Start))];
        long widthLeft = loose.Sum(facility => hall.Widths[facility]);
        foreach (int facility in loose)
        {
            long width = hall.Widths[facility];
            var (wanted, row) = spots[facility];
            long spare = hall.AllowsGaps ? Math.Max(0, fronts.Sum(front => front.Room) - widthLeft) : 0;
            if (isCautious)
                wanted = hall.Ranges[facility].Low;

            // If half of it is enough, then too much and too little room even out along the hall.
            long roomNeeded = isCautious ? width : width / 2 + 1;
            long StartIn(int someRow) => fronts[someRow].StartFor(roomNeeded, wanted, spare);

            int opposite = site.Opposite(row);
            bool isCrowded =
                StartIn(row) > Math.Max(wanted, StartIn(opposite)) + site.MeanWidth || fronts[row].Room < roomNeeded;
            if (isCrowded && site.Shapes[facility].MayUse(opposite))
                row = opposite;
            long start = StartIn(row);
            fronts[row].Advance(start + width);
            spots[facility] = Permitted(facility, new Spot(start, row));
            widthLeft -= width;
        }
        return spots;
    }

    private void ShiftPart(Spot[] sketch, ref RandomStream random)
    {
        // A part that goes elsewhere is squeezed, so that it does not mingle with the facilities there.
        const int Squeeze = 8;
        long middle = sketch[random.NextInt(site.Count)].Start;
        double reach = random.NextDouble() * LongestPart * hall.TotalWidth / 2;
        long target = random.NextInt(2) == 0 ? middle : sketch[random.NextInt(site.Count)].Start;
        int direction = target == middle || random.NextInt(2) == 0 ? -1 : 1;
        for (int facility = 0; facility < sketch.Length; facility++)
        {
            long offset = sketch[facility].Start - middle;
            if (Math.Abs(offset) <= reach)
                sketch[facility] = new Spot(target + direction * offset / (target == middle ? 1 : Squeeze));
        }
    }

    private void SendStray(Spot[] sketch, ref RandomStream random)
    {
        int stray = AnyStray(ref random);
        if (random.NextInt(100) >= ExchangePercent)
        {
            sketch[stray] = new Spot((long)(random.NextDouble() * hall.End));
            return;
        }
        int other = AnyStray(ref random);
        (sketch[stray], sketch[other]) = (sketch[other], sketch[stray]);
    }

    private int AnyStray(ref RandomStream random)
    {
        int stray = random.NextInt(site.Count);
        for (int draw = 1; draw < DrawsPerStray; draw++)
        {
            int other = random.NextInt(site.Count);
            if (site.Flows.Totals[other] < site.Flows.Totals[stray])
                stray = other;
        }
        return stray;
    }

    private Spot Permitted(int facility, Spot spot)
    {
        Interval range = hall.Ranges[facility];
        int row = site.Shapes[facility].MayUse(spot.Row) ? spot.Row : site.Opposite(spot.Row);
        return new Spot(Math.Max(range.Low, Math.Min(range.High, spot.Start)), row);
    }

    private void Gather(int[] group, Spot[] spots)
    {
        int leader = group.FirstOrDefault(member => site.Shapes[member].IsAnchor, group[0]);
        foreach (int member in group)
            spots[member] = Permitted(member, spots[leader]);
    }

    private Front FrontOf(int row, int[] firm, Spot[] spots)
    {
        var inRow = firm.Where(facility => spots[facility].Row == row);
        var taken = inRow.Select(facility => new Interval(
            spots[facility].Start,
            spots[facility].Start + hall.Widths[facility]
        ));
        var stretches = hall.FreeStretches[row].Select(stretch => Piece.ForStretch(stretch, hall.Clearance));
        var free = stretches.Select(piece => new Interval(piece.Range.High, piece.Range.Low + piece.Width));
        return new Front([.. taken.Concat(free).OrderBy(obstacle => obstacle.Low)], hall.End);
    }

    // Where nothing is fixed, a layout is as good when it is shifted or mirrored.
    private Spot[] Aligned(Spot[] layout, Spot[] model)
    {
        double[] centres = [.. Facilities.Select(facility => layout[facility].Start + hall.Widths[facility] / 2.0)];
        double[] modelCentres = [.. Facilities.Select(facility => model[facility].Start + hall.Widths[facility] / 2.0)];
        double mean = centres.Average();
        double modelMean = modelCentres.Average();
        double covariance = centres.Zip(modelCentres, (centre, modelCentre) => (centre - mean) * modelCentre).Sum();
        int direction = covariance < 0 ? -1 : 1;
        long StartOf(int facility) =>
            (long)(modelMean + direction * (centres[facility] - mean) - hall.Widths[facility] / 2.0);
        return [.. layout.Select((spot, facility) => spot with { Start = StartOf(facility) })];
    }

    // How far a row is filled, and the obstacles that are still ahead.
    private sealed class Front(Interval[] obstacles, long end)
    {
        private int passed;
        private long edge;
        private long widthAhead = obstacles.Sum(obstacle => obstacle.High - obstacle.Low);

        public long Room => end - edge - widthAhead;

        // The first start with so much room before the next obstacle. Gaps may use up the spare length.
        public long StartFor(long roomNeeded, long wanted, long spare)
        {
            long start = edge;
            for (int next = passed; ; next++)
            {
                long gap = Math.Clamp(wanted - start, 0, spare);
                if (next == obstacles.Length || start + gap + roomNeeded <= obstacles[next].Low)
                    return start + gap;
                spare = Math.Max(0, spare - Math.Max(0, obstacles[next].Low - start));
                start = Math.Max(start, obstacles[next].High);
            }
        }

        public void Advance(long to)
        {
            edge = to;
            for (; passed < obstacles.Length && obstacles[passed].Low < edge; passed++)
            {
                widthAhead -= obstacles[passed].High - obstacles[passed].Low;
                edge = Math.Max(edge, obstacles[passed].High);
            }
        }
    }
}
