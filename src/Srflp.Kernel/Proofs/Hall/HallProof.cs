using System.Numerics;
using Srflp.Halls;
using Srflp.Simd;

namespace Srflp.Proofs.Hall;

/// <summary>The proof for one row. Prefixes are rivals if they hold the same set of facilities.</summary>
internal sealed class HallProof : PrefixProof<ulong>
{
    private const int WorkPerExtension = 40;

    private readonly Extension extension;

    // With a budget: the facilities that may stay, by today's start, and those of them that are still to be placed.
    private readonly int[] stayers;
    private readonly List<int> waitingStayers = [];

    private Completions completions;

    public HallProof(HallProblem hall, long twiceCostToBeat, ProofLimits limits)
        : base(hall, twiceCostToBeat, limits)
    {
        extension = new Extension(hall, Rules);
        completions = Completions.WithoutTable(hall);
        var facilities = Enumerable.Range(0, hall.HasBudget ? hall.Count : 0);
        stayers = [.. facilities.Where(hall.MayStay).OrderBy(facility => hall.Today![facility].Start)];
    }

    protected override int? TableCount => Hall.Flows is null ? null : Hall.Count;

    protected override bool FillTable()
    {
        if (Completions.WithTable(Hall, Rules, Work) is not { } table)
            return false;
        completions = table;
        return true;
    }

    protected override (ulong State, Zone Zone) Beginning() => (0, Zone.Whole(Extension.ZoneSize(0), Hall.End));

    protected override Spot[] AtBestPositions(Step[] steps)
    {
        var pieces = new Piece[Hall.Count];
        ulong placed = 0;
        foreach (Step step in steps)
        {
            pieces[step.Facility] = new Piece(
                Hall.Widths[step.Facility],
                step.Starts,
                Rules.Pull(step.Facility, placed)
            );
            placed |= BitSet.Only(step.Facility);
        }
        int[] order = [.. steps.Select(step => step.Facility)];
        var placer = new Placer(Hall, Hall.Count);
        placer.Pool(order, pieces);
        placer.Finish(order, Orders.SlotsOf(order), pieces);
        return Array.ConvertAll(placer.Starts, start => new Spot(start));
    }

    protected override void Expand(ulong state, Prefixes prefixes)
    {
        ulong placed = state;
        waitingStayers.Clear();
        foreach (int stayer in stayers)
        {
            if (!BitSet.Has(placed, stayer))
                waitingStayers.Add(stayer);
        }

        long widthLeft = Hall.TotalWidth - Rules.Width(placed);
        long leastBound = long.MaxValue;
        long earliest = long.MaxValue;
        int fewestMoves = int.MaxValue;
        foreach (ref readonly Prefix prefix in prefixes.All)
        {
            leastBound = Math.Min(leastBound, prefix.TwiceBound);
            earliest = Math.Min(earliest, prefix.Zone.Range(Extension.Next).Low);
            fewestMoves = Math.Min(fewestMoves, prefix.Moves);
        }

        foreach (int facility in BitSet.Members(Rules.Candidates(placed)))
        {
            ulong after = placed | BitSet.Only(facility);
            long otherWidth = widthLeft - Hall.Widths[facility];
            long twiceRest = completions.TwiceLeast(after, otherWidth);
            if (twiceRest == Completions.Impossible || !MayFit(facility, after, earliest, fewestMoves))
                continue;

            ulong awaited = (prefixes.Awaited | Rules.PartnersOf(facility)) & ~after;
            var placing = new Placing(facility, Rules.Pull(facility, placed), prefixes.Awaited, awaited);
            var target = new Target(after, prefixes.Cut - placing.Pull, Hall.End - otherWidth, twiceRest);

            // A prefix's bound counts the best way on, and this way is dearer by a known amount.
            long twiceOwn = Hall.Widths[facility] * (prefixes.Cut + target.Cut);
            long detour = placed == 0 ? 0 : twiceOwn + twiceRest - completions.TwiceLeast(placed, widthLeft);
            if (leastBound + detour >= TwiceCostToBeat)
                continue;
            long latestNext = Math.Min(target.LatestByWidth, LatestByRanges(after));
            foreach (ref readonly Prefix prefix in prefixes.All)
            {
                if (prefix.TwiceBound + detour < TwiceCostToBeat && !Work.Stopped)
                    Place(prefix, placing, target, latestNext);
            }
        }
    }

    // A quick test, which spares most of the work under a small budget.
    private bool MayFit(int facility, ulong after, long earliest, int fewestMoves)
    {
        if (!Hall.HasBudget)
            return true;
        long end = earliest + Hall.Widths[facility];
        long endIfStaying = Math.Max(earliest, Hall.Today![facility].Start) + Hall.Widths[facility];
        return end <= LatestByBudget(facility, after, fewestMoves + 1)
            || endIfStaying <= LatestByBudget(facility, after, fewestMoves);
    }

    private long LatestByRanges(ulong placed)
    {
        long latest = Hall.End;
        foreach (int facility in BitSet.Members(Rules.All & ~placed))
            latest = Math.Min(latest, Hall.Ranges[facility].High);
        return latest;
    }

    // Each facility whose place of today is passed must move, and so must each that may not stay.
    private long LatestByBudget(int justPlaced, ulong placed, int moves)
    {
        int ownRank = waitingStayers.IndexOf(justPlaced);
        int mayStay = waitingStayers.Count - (ownRank < 0 ? 0 : 1);
        int mustMove = Hall.Count - BitOperations.PopCount(placed) - mayStay;
        int mayBePassed = Hall.Budget - moves - mustMove;
        if (mayBePassed < 0)
            return -1;
        if (mayBePassed >= mayStay)
            return Hall.End;
        bool skipsItself = ownRank >= 0 && ownRank <= mayBePassed;
        return Hall.Today![waitingStayers[mayBePassed + (skipsItself ? 1 : 0)]].Start;
    }

    private void Place(in Prefix prefix, in Placing placing, in Target target, long latestNext)
    {
        int facility = placing.Facility;
        int moves = prefix.Moves;
        if (Hall.HasBudget)
        {
            long latestIfStaying = Math.Min(latestNext, LatestByBudget(facility, target.Placed, moves));
            if (waitingStayers.Contains(facility))
                PlaceWithin(
                    Interval.Point(Hall.Today![facility].Start),
                    prefix,
                    placing,
                    target,
                    latestIfStaying,
                    moves
                );
            moves++;
            latestNext = Math.Min(latestNext, LatestByBudget(facility, target.Placed, moves));
        }
        foreach (var starts in Rules.AllowedStarts(facility))
            PlaceWithin(starts, prefix, placing, target, latestNext, moves);
    }

    private void PlaceWithin(
        Interval starts,
        in Prefix prefix,
        in Placing placing,
        in Target target,
        long latestNext,
        int moves
    )
    {
        Interval reached = starts.Within(prefix.Zone.Range(Extension.Next));
        if (reached.IsEmpty || reached.Low + Hall.Widths[placing.Facility] > latestNext)
            return;
        int size = Extension.ZoneSize(placing.AwaitedAfter);
        Work.Spend(WorkPerExtension * size * size);
        Step? step = null;
        foreach (Zone zone in extension.Extend(prefix.Zone, placing, starts, latestNext))
        {
            Int128 twiceBound = TwiceBoundOf(zone, target);
            if (twiceBound >= TwiceCostToBeat)
                continue;
            step ??= new Step(placing.Facility, starts, prefix.Last);
            var longer = new Prefix(zone, moves, (long)Int128.Max(twiceBound, prefix.TwiceBound), step);
            Keep(longer, RivalsIn(target.Placed, target.Cut, placing.AwaitedAfter), default(Dominance));
        }
    }

    // The cut runs on to the next start. From there the other widths add their least, and the room that is left may be
    // one gap at the lowest cut.
    private Int128 TwiceBoundOf(Zone zone, in Target target)
    {
        long lowestCut = target.Placed == Rules.All ? 0 : completions.LowestCut;
        Int128 upToGaps = zone.LeastCost(Extension.Next, 2 * (target.Cut - lowestCut));
        return upToGaps + Math.BigMul(2 * lowestCut, target.LatestByWidth) + target.TwiceRest;
    }

    // The set that a step leads to, its cut, the latest next start that leaves room for the rest, and its completion.
    private readonly record struct Target(ulong Placed, long Cut, long LatestByWidth, long TwiceRest);

    private readonly struct Dominance : IDominance
    {
        private const int WorkPerRival = 3;

        public bool Survives(in Prefix prefix, in Prefix rival) =>
            prefix.Zone.Size == Extension.ZoneSize(awaited: 0)
                ? prefix.Zone.TrimBy(rival.Zone)
                : !rival.Zone.Dominates(prefix.Zone);

        public long Work(int zoneSize, int rivals) => WorkPerRival * zoneSize * rivals;
    }
}
