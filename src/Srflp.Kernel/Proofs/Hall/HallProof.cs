using System.Numerics;
using Srflp.Halls;
using Srflp.Runtime;

namespace Srflp.Proofs.Hall;

/// <summary>
/// A dynamic program over all orders and positions, in whole numbers. It builds layouts from the left, one facility a
/// layer, and drops a prefix only if it breaks a rule, cannot beat a known cost, or is no better than another prefix
/// of the same facilities.
/// </summary>
internal sealed class HallProof : IHallProof
{
    // Counted work, in the units of a table's entry, and memory, with what the collector needs besides.
    private const int WorkPerExtension = 40;
    private const int WorkPerRival = 3;
    private const int BytesPerSet = 300;
    private const int BytesPerPrefix = 300;

    private readonly HallProblem hall;
    private readonly SetRules rules;
    private readonly ProofLimits limits;
    private readonly WorkCounter work;
    private readonly Extension extension;
    private readonly long twiceCostToBeat;

    // With a budget: the facilities that may stay, by today's start, and those of them that are still to be placed.
    private readonly int[] stayers;
    private readonly List<int> waitingStayers = [];

    private Completions completions;
    private Dictionary<ulong, Prefixes> nextLayer = [];
    private double bytes;

    public HallProof(HallProblem hall, long twiceCostToBeat, ProofLimits limits)
    {
        this.hall = hall;
        this.twiceCostToBeat = twiceCostToBeat;
        this.limits = limits;
        rules = new SetRules(hall);
        extension = new Extension(hall, rules);
        work = new WorkCounter(() => limits.MayGoOn() && work!.Spent <= limits.Work);
        completions = Completions.WithoutTable(hall);
        var facilities = Enumerable.Range(0, hall.HasBudget ? hall.Count : 0);
        stayers = [.. facilities.Where(hall.MayStay).OrderBy(facility => hall.Today![facility].Start)];
    }

    public long TwiceBound { get; private set; } = long.MinValue;

    public Spot[]? Best { get; private set; }

    public bool HasTable { get; private set; }

    /// <summary>The counted work of the table of completions.</summary>
    public static double TableWork(int count) => count * Math.Pow(2, count);

    public ProofEnd Run()
    {
        try
        {
            return RunLayers();
        }
        catch (OutOfMemoryException)
        {
            // The system has a limit that could not be seen beforehand.
            return ProofEnd.OutOfMemory;
        }
        finally
        {
            nextLayer = [];
            limits.Work -= work.Spent;
        }
    }

    private ProofEnd RunLayers()
    {
        if (IsTableWorthwhile())
        {
            if (Completions.WithTable(hall, rules, work) is not { } table)
                return WhyStopped();
            completions = table;
            HasTable = true;
            bytes = Completions.TableBytes(hall.Count);
        }

        var empty = new Prefixes(cut: 0, awaited: 0);
        empty.Add(new Prefix(Zone.Whole(Extension.ZoneSize(0), hall.End), Moves: 0, long.MinValue, Last: null));
        nextLayer[0] = empty;
        double tableBytes = bytes;
        for (int slot = 0; slot < hall.Count && nextLayer.Count > 0; slot++)
        {
            var layer = nextLayer;
            nextLayer = [];
            double bytesBefore = bytes;
            foreach (var (placed, prefixes) in layer)
            {
                if (!work.Spend(hall.Count))
                    return WhyStopped();
                if (bytes > limits.MemoryFor(bytes))
                    return ProofEnd.OutOfMemory;
                Expand(placed, prefixes);
            }

            // A layer that was cut short proves nothing.
            if (work.Stopped)
                return WhyStopped();
            bytes = tableBytes + (bytes - bytesBefore);
            TwiceBound = Math.Max(TwiceBound, Cheapest()?.TwiceBound ?? twiceCostToBeat);
            limits.Report((slot + 1.0) / hall.Count);
        }
        Best = Cheapest() is { } best ? AtBestPositions(StepsOf(best)) : null;
        return ProofEnd.Proved;
    }

    // A small budget leaves so few sets that a table of all of them would be the larger part of the work.
    private bool IsTableWorthwhile()
    {
        const int SmallBudget = 3;
        const int SmallCount = 16;
        if (hall.Flows is null || hall.Count > Completions.MaxTableCount || TableWork(hall.Count) > limits.Work)
            return false;
        if (hall.Budget <= SmallBudget && hall.Count > SmallCount)
            return false;
        double need = Completions.TableBytes(hall.Count);
        return 2 * need <= limits.MemoryFor(2 * need);
    }

    private ProofEnd WhyStopped() => work.Spent > limits.Work ? ProofEnd.OutOfWork : ProofEnd.Stopped;

    private Prefix? Cheapest()
    {
        Prefix? cheapest = null;
        foreach (var prefixes in nextLayer.Values)
        {
            foreach (var prefix in prefixes.All)
            {
                if (cheapest is null || prefix.TwiceBound < cheapest.Value.TwiceBound)
                    cheapest = prefix;
            }
        }
        return cheapest;
    }

    private static Step[] StepsOf(Prefix prefix)
    {
        Stack<Step> steps = [];
        for (Step? step = prefix.Last; step is not null; step = step.Before)
            steps.Push(step);
        return [.. steps];
    }

    private Spot[] AtBestPositions(Step[] steps)
    {
        var pieces = new Piece[hall.Count];
        ulong placed = 0;
        foreach (Step step in steps)
        {
            pieces[step.Facility] = new Piece(
                hall.Widths[step.Facility],
                step.Starts,
                rules.Pull(step.Facility, placed)
            );
            placed |= SetRules.Only(step.Facility);
        }
        int[] order = [.. steps.Select(step => step.Facility)];
        var placer = new Placer(hall, hall.Count);
        placer.Pool(order, pieces);
        placer.Finish(order, Orders.SlotsOf(order), pieces, allowance: double.PositiveInfinity);
        return Array.ConvertAll(placer.Starts, start => new Spot(start));
    }

    private void Expand(ulong placed, Prefixes prefixes)
    {
        waitingStayers.Clear();
        foreach (int stayer in stayers)
        {
            if (!SetRules.Has(placed, stayer))
                waitingStayers.Add(stayer);
        }

        long widthLeft = hall.TotalWidth - rules.Width(placed);
        long leastBound = long.MaxValue;
        long earliest = long.MaxValue;
        int fewestMoves = int.MaxValue;
        foreach (ref readonly Prefix prefix in prefixes.All)
        {
            leastBound = Math.Min(leastBound, prefix.TwiceBound);
            earliest = Math.Min(earliest, prefix.Zone.Range(Extension.Next).Low);
            fewestMoves = Math.Min(fewestMoves, prefix.Moves);
        }

        foreach (int facility in SetRules.MembersOf(rules.Candidates(placed)))
        {
            ulong after = placed | SetRules.Only(facility);
            long otherWidth = widthLeft - hall.Widths[facility];
            long twiceRest = completions.TwiceLeast(after, otherWidth);
            if (twiceRest == Completions.Impossible || !MayFit(facility, after, earliest, fewestMoves))
                continue;

            ulong awaited = (prefixes.Awaited | rules.PartnersOf(facility)) & ~after;
            var placing = new Placing(facility, rules.Pull(facility, placed), prefixes.Awaited, awaited);
            var target = new Target(after, prefixes.Cut - placing.Pull, hall.End - otherWidth, twiceRest);

            // A prefix's bound counts the best way on, and this way is dearer by a known amount.
            long twiceOwn = hall.Widths[facility] * (prefixes.Cut + target.Cut);
            long detour = placed == 0 ? 0 : twiceOwn + twiceRest - completions.TwiceLeast(placed, widthLeft);
            if (leastBound + detour >= twiceCostToBeat)
                continue;
            long latestNext = Math.Min(target.LatestByWidth, LatestByRanges(after));
            foreach (ref readonly Prefix prefix in prefixes.All)
            {
                if (prefix.TwiceBound + detour < twiceCostToBeat && !work.Stopped)
                    Place(prefix, placing, target, latestNext);
            }
        }
    }

    // A quick test, which spares most of the work under a small budget.
    private bool MayFit(int facility, ulong after, long earliest, int fewestMoves)
    {
        if (!hall.HasBudget)
            return true;
        long end = earliest + hall.Widths[facility];
        long endIfStaying = Math.Max(earliest, hall.Today![facility].Start) + hall.Widths[facility];
        return end <= LatestByBudget(facility, after, fewestMoves + 1)
            || endIfStaying <= LatestByBudget(facility, after, fewestMoves);
    }

    private long LatestByRanges(ulong placed)
    {
        long latest = hall.End;
        foreach (int facility in SetRules.MembersOf(rules.All & ~placed))
            latest = Math.Min(latest, hall.Ranges[facility].High);
        return latest;
    }

    // Each facility whose place of today is passed must move, and so must each that may not stay.
    private long LatestByBudget(int justPlaced, ulong placed, int moves)
    {
        int ownRank = waitingStayers.IndexOf(justPlaced);
        int mayStay = waitingStayers.Count - (ownRank < 0 ? 0 : 1);
        int mustMove = hall.Count - BitOperations.PopCount(placed) - mayStay;
        int mayBePassed = hall.Budget - moves - mustMove;
        if (mayBePassed < 0)
            return -1;
        if (mayBePassed >= mayStay)
            return hall.End;
        bool skipsItself = ownRank >= 0 && ownRank <= mayBePassed;
        return hall.Today![waitingStayers[mayBePassed + (skipsItself ? 1 : 0)]].Start;
    }

    private void Place(in Prefix prefix, in Placing placing, in Target target, long latestNext)
    {
        int facility = placing.Facility;
        int moves = prefix.Moves;
        if (hall.HasBudget)
        {
            long latestIfStaying = Math.Min(latestNext, LatestByBudget(facility, target.Placed, moves));
            if (waitingStayers.Contains(facility))
                PlaceWithin(
                    Interval.Point(hall.Today![facility].Start),
                    prefix,
                    placing,
                    target,
                    latestIfStaying,
                    moves
                );
            moves++;
            latestNext = Math.Min(latestNext, LatestByBudget(facility, target.Placed, moves));
        }
        foreach (var starts in rules.AllowedStarts[facility])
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
        if (reached.IsEmpty || reached.Low + hall.Widths[placing.Facility] > latestNext)
            return;
        int size = Extension.ZoneSize(placing.AwaitedAfter);
        work.Spend(WorkPerExtension * size * size);
        Step? step = null;
        foreach (Zone zone in extension.Extend(prefix.Zone, placing, starts, latestNext))
        {
            Int128 twiceBound = TwiceBoundOf(zone, target);
            if (twiceBound >= twiceCostToBeat)
                continue;
            if (!nextLayer.TryGetValue(target.Placed, out var rivals))
            {
                rivals = new Prefixes(target.Cut, placing.AwaitedAfter);
                nextLayer[target.Placed] = rivals;
                bytes += BytesPerSet;
            }
            step ??= new Step(placing.Facility, starts, prefix.Last);
            int countBefore = rivals.All.Length;
            rivals.Add(new Prefix(zone, moves, (long)Int128.Max(twiceBound, prefix.TwiceBound), step));
            bytes += (rivals.All.Length - countBefore) * (BytesPerPrefix + Zone.Bytes(size));
            work.Spend(WorkPerRival * size * countBefore);
        }
    }

    // The cut runs on to the next start. From there the other widths add their least, and the room that is left may be
    // one gap at the lowest cut.
    private Int128 TwiceBoundOf(Zone zone, in Target target)
    {
        long lowestCut = target.Placed == rules.All ? 0 : completions.LowestCut;
        Int128 upToGaps = zone.LeastCost(Extension.Next, 2 * (target.Cut - lowestCut));
        return upToGaps + Math.BigMul(2 * lowestCut, target.LatestByWidth) + target.TwiceRest;
    }

    // The set that a step leads to, its cut, the latest next start that leaves room for the rest, and its completion.
    private readonly record struct Target(ulong Placed, long Cut, long LatestByWidth, long TwiceRest);
}
