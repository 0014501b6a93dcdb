using System.Numerics;
using Srflp.Halls;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Ruled.Sweeping;

/// <summary>How a job sweeps.</summary>
/// <param name="Width">The most parts in a stage.</param>
/// <param name="Lookahead">How many of the guide's next pieces may come next.</param>
/// <param name="LatePrice">What a forecast charges a late piece for each unit of length.</param>
internal readonly record struct SweepStyle(int Width, int Lookahead, float LatePrice);

/// <summary>
/// A beam search that builds one row from an end, piece by piece, near the order of a guide. It finds the facilities
/// that fill the room between two fixed ones, which annealing finds only by luck. Parts compete with those that end at
/// about the same position, which is their stage.
/// </summary>
internal sealed class RowSweep
{
    private const int StagesPerPiece = 2;
    private const int WorkPerBlock = 40;
    private const int NoPart = -1;

    private readonly HallProblem hall;
    private readonly WorkCounter work;
    private readonly Route route;
    private readonly Forecaster forecaster;
    private readonly Beams beams;
    private readonly int stageCount;
    private readonly double stagesPerUnit;
    private readonly int[] listed = new int[Route.MostPieces];

    // By rank, the starts that are open after the part at hand.
    private readonly Interval[] ranges;

    // The ranks of the best layout in the order of the sweep, without the far wall.
    private readonly int[] path;
    private Part? best;
    private int lookahead;

    // A hash of what the distance rules ask of the rest, after the part at hand.
    private ulong obligations;

    public RowSweep(HallProblem hall, int mostWidth, Arena arena, WorkCounter work)
    {
        this.hall = hall;
        this.work = work;
        route = new Route(hall, work);
        forecaster = new Forecaster(route, arena);
        path = new int[route.Count - 1];
        ranges = new Interval[route.Count];
        stagesPerUnit = (double)StagesPerPiece * route.Count / Math.Max(1, hall.End);

        // Each piece leads at least one stage on, however narrow it is.
        stageCount = 2 * ((StagesPerPiece + 1) * route.Count + 2);
        beams = new Beams(stageCount, mostWidth);
    }

    /// <summary>Replaces a guide by the layout that a sweep finds, if that obeys the rules and beats a cost.</summary>
    public bool TryImprove(Spot[] spots, ref long twiceCost, SweepStyle style, bool backwards)
    {
        if (!TrySweep(spots, style, backwards) || route.TwiceCostOf(path) is not { } found || found >= twiceCost)
            return false;
        twiceCost = found;
        route.CopyStartsTo(spots);
        return true;
    }

    // Writes the path, unless no part gets through.
    private bool TrySweep(Spot[] spots, SweepStyle style, bool backwards)
    {
        route.Load(spots, backwards);
        forecaster.Load(style.LatePrice);
        work.Spend(route.Count * route.Count);
        for (int rank = 0; rank < route.Count; rank++)
            ranges[rank] = route.Pieces[rank].Range;
        best = null;
        lookahead = style.Lookahead;
        beams.Clear(style.Width);
        beams.Add(
            stage: 0,
            new Part(Front: default, route.All, route.TotalWidth, Last: NoPart, Before: NoPart),
            forecast: 0,
            obligations: 0
        );
        for (int stage = 0; stage < stageCount && !work.Stopped; stage++)
        {
            var (first, end) = beams.PlacesOf(stage);
            for (int place = first; place < end; place++)
                Expand(place, stage);
        }
        if (best is not { } whole)
            return false;
        int lastPlace = whole.Before;
        for (int slot = path.Length - 1; slot >= 0; slot--)
        {
            path[slot] = beams[lastPlace].Last;
            lastPlace = beams[lastPlace].Before;
        }
        return true;
    }

    private void Expand(int place, int stage)
    {
        ref readonly Part part = ref beams[place];
        forecaster.Consider(part.Left);
        ReadOnlySpan<int> left = forecaster.Left;
        UInt128 candidates = route.Candidates(part.Left) & ~ApplyDistances(place);
        Deadline deadline = DeadlineOf(part.Left & route.Limited);

        int lastRank = left[Math.Min(lookahead, left.Length) - 1];
        for (int block = left[0] / Octet.Count * Octet.Count; block <= lastRank; block += Octet.Count)
        {
            uint lanes = (byte)(candidates >> block);
            if (lanes != 0)
                Choose(place, stage, block, lanes, deadline);
        }
    }

    // Tries each piece of a block of eight ranks whose lane is set.
    private void Choose(int place, int stage, int block, uint lanes, in Deadline deadline)
    {
        int rejoining = forecaster.Rejoining;
        ref readonly Part part = ref beams[place];
        Octet pulls = forecaster.PullsIfNext(block);
        Octet rests = forecaster.Forecast(part.Front, block, pulls);
        work.Spend(WorkPerBlock + forecaster.Left.Length / 2);
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            int rank = block + lane;
            long width = route.Pieces[rank].Width;
            var (low, high) = ranges[rank];
            long start = Math.Max(part.Front.Edge, low);
            int nextStage = StageAfter(stage, start + width, rank == rejoining);
            long latestEnd = rank == deadline.Rank ? deadline.Second : deadline.First;
            bool fits = start <= high && start + width <= latestEnd && start + part.WidthLeft <= hall.End;
            double forecast = part.Front.Cost + rests.At(lane);
            if (!fits || !beams.Wants(nextStage, forecast))
                continue;

            long? leeway = high + width < latestEnd ? high - start : null;
            Front front = part.Front.After(start, width, part.Front.Cut - pulls.At(lane), leeway);
            var longer = new Part(front, part.Left & ~Route.Only(rank), part.WidthLeft - width, rank, place);
            if (longer.Left != 0)
                beams.Add(nextStage, longer, forecast, obligations);
            else if (best is null || front.Cost < best.Value.Front.Cost)
                best = longer;
        }
    }

    // Parts with the same pieces as a beginning of the guide have stages of their own, so that forecasts which are too
    // hopeful cannot crowd out what is good in the guide.
    private int StageAfter(int stage, long edge, bool rejoinsGuide) =>
        2 * Math.Max(stage / 2 + 1, (int)(edge * stagesPerUnit)) + (rejoinsGuide ? 1 : 0);

    private Deadline DeadlineOf(UInt128 pieces)
    {
        var deadline = new Deadline(NoPart, long.MaxValue, long.MaxValue);
        foreach (int rank in listed.AsSpan(0, Route.List(pieces, listed)))
        {
            long high = ranges[rank].High;
            if (high < deadline.First)
                deadline = new Deadline(rank, high, deadline.First);
            else if (high < deadline.Second)
                deadline = deadline with { Second = high };
        }
        return deadline;
    }

    // Narrows the ranges of those that must be near a placed piece, and returns those that are still too near one.
    private UInt128 ApplyDistances(int place)
    {
        ref readonly Part part = ref beams[place];
        foreach (var rule in route.Distances)
        {
            ranges[rule.One] = route.Pieces[rule.One].Range;
            ranges[rule.Other] = route.Pieces[rule.Other].Range;
        }
        UInt128 tooNear = 0;
        obligations = 0;
        foreach (var rule in route.Distances)
        {
            bool isOneLeft = Route.Has(part.Left, rule.One);
            if (isOneLeft == Route.Has(part.Left, rule.Other))
                continue;
            var (placed, awaited) = isOneLeft ? (rule.Other, rule.One) : (rule.One, rule.Other);
            long end = EdgeOf(placed, place, earliest: part.Front.Edge - rule.Distance - 1);
            forecaster.SetEnd(placed, end);
            long limit = end + rule.Distance;
            if (!rule.IsLeast || limit > part.Front.Edge)
                obligations = RandomStream.Mix(obligations + (ulong)limit);
            if (!rule.IsLeast)
                ranges[awaited] = ranges[awaited].Within(new Interval(0, limit));
            else if (Math.Max(part.Front.Edge, ranges[awaited].Low) < limit)
                tooNear |= Route.Only(awaited);
        }
        return tooNear;
    }

    // Where a piece of a part ends, or else some edge that is as early as makes no difference.
    private long EdgeOf(int rank, int place, long earliest)
    {
        while (beams[place].Last != rank && beams[place].Front.Edge > earliest)
            place = beams[place].Before;
        return beams[place].Front.Edge;
    }

    // Of the pieces that are left: the one that must start first, its latest start, and the next such start.
    private readonly record struct Deadline(int Rank, long First, long Second);
}
