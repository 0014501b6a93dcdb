using System.Runtime.CompilerServices;
using Srflp.Simd;

namespace Srflp.Search.Ruled.Sweeping;

/// <summary>
/// Estimates what the rest of a layout will cost, if one piece comes next and the others follow in the guide's order.
/// It does so for eight ranks at once. A piece that comes too late for its range is let through, at a price.
/// </summary>
internal sealed class Forecaster
{
    // A late piece will stand further left than the forecast has it. So much of what its pull gains by that is counted.
    private const double LatePullShare = 0.75;

    // The price of missing a distance rule, in that of being late.
    private const double MissShare = 3;

    private readonly Route route;
    private readonly int stride;
    private float latePrice;

    // By two ranks, twice their flow: if the first is the lower, and if it is the higher. Otherwise 0.
    private readonly Buffer<float> ahead;
    private readonly Buffer<float> behind;

    // Ones, with one zero in the middle. The eight that begin some places before it mask the lane of that number.
    private readonly Buffer<float> ones;

    // By rank, the pulls in the guide, and after the part at hand.
    private readonly Buffer<float> guidePulls;
    private readonly Buffer<float> pulls;

    // By rank. The last is 1 for a piece with a range of its own, and otherwise 0.
    private readonly Buffer<float> widths;
    private readonly Buffer<float> lows;
    private readonly Buffer<float> highs;
    private readonly Buffer<float> limited;

    // By rank and lane, where a piece ends in the forecast.
    private readonly Buffer<float> ends;
    private readonly int[] left;
    private UInt128 leftSet;
    private int leftCount;

    public Forecaster(Route route, Arena arena)
    {
        this.route = route;
        stride = (route.Count + Octet.Count - 1) / Octet.Count * Octet.Count;
        ahead = arena.Take<float>(route.Count * stride);
        behind = arena.Take<float>(route.Count * stride);
        ones = arena.Take<float>(2 * stride);
        ones.All.Fill(1);
        ones[stride] = 0;
        guidePulls = arena.Take<float>(stride);
        pulls = arena.Take<float>(stride);
        widths = arena.Take<float>(stride);
        lows = arena.Take<float>(stride);
        highs = arena.Take<float>(stride);
        limited = arena.Take<float>(stride);
        ends = arena.Take<float>(route.Count * Octet.Count);
        left = new int[route.Count];
    }

    /// <summary>The ranks that are left after the part at hand, in rising order.</summary>
    public ReadOnlySpan<int> Left => left.AsSpan(0, leftCount);

    /// <summary>
    /// The rank that would leave just an end of the guide, if it came next. It may be none of the ranks.
    /// </summary>
    public int Rejoining => leftCount == 1 || left[1] == route.Count - leftCount + 1 ? left[0] : -1;

    /// <summary>Takes in the route's new order.</summary>
    public void Load(float newLatePrice)
    {
        latePrice = newLatePrice;
        for (int rank = 0; rank < route.Count; rank++)
        {
            var (width, range, pull) = route.Pieces[rank];
            guidePulls[rank] = pull;
            widths[rank] = width;
            lows[rank] = range.Low;
            highs[rank] = range.High;
            limited[rank] = Route.Has(route.Limited, rank) ? 1 : 0;
            for (int other = 0; other < rank; other++)
            {
                float twiceFlow = 2f * route.Flow(rank, other);
                ahead[other * stride + rank] = twiceFlow;
                behind[rank * stride + other] = twiceFlow;
            }
        }
    }

    /// <summary>Turns to a part, by the pieces that it leaves. There is at least one.</summary>
    public void Consider(UInt128 pieces)
    {
        leftSet = pieces;
        leftCount = Route.List(pieces, left);

        // A piece that was taken out of turn has gone to the left of those before it.
        guidePulls.All.CopyTo(pulls.All);
        int firstBlock = left[0] / Octet.Count * Octet.Count;
        for (int index = 1; index < leftCount; index++)
        {
            for (int taken = left[index - 1] + 1; taken < left[index]; taken++)
            {
                for (int block = firstBlock; block < taken; block += Octet.Count)
                    (Octet.Load(pulls, block) + Octet.Load(behind, taken * stride + block)).Store(pulls, block);
            }
        }
    }

    /// <summary>Says where a placed piece ends, if it shares a distance rule with one that is left.</summary>
    public void SetEnd(int rank, long end) => Octet.All(end).Store(ends, rank * Octet.Count);

    /// <summary>The pulls that the eight ranks from a block on have if they come next.</summary>
    public Octet PullsIfNext(int block)
    {
        Octet next = Octet.Load(pulls, block);
        foreach (int rank in Left)
        {
            if (rank >= block + Octet.Count)
                break;
            next -= Octet.Load(ahead, rank * stride + block);
        }
        return next;
    }

    /// <summary>
    /// For each of the eight ranks from a block on, the cost beyond a front if that piece comes next.
    /// </summary>
    /// <param name="front">That of the part at hand.</param>
    /// <param name="block">The first of the ranks.</param>
    /// <param name="nextPulls">From <see cref="PullsIfNext"/>.</param>
    public Octet Forecast(in Front front, int block, Octet nextPulls)
    {
        var fronts = new Fronts(front);
        Octet nextLimited = Octet.Load(limited, block);
        fronts.Wait(nextLimited, Octet.Load(lows, block), Octet.Load(highs, block), latePrice: default);
        fronts.Pass(Octet.Load(widths, block), nextPulls);
        Octet nextEnds = fronts.Edge;

        var (masks, pullsNow, flowsAhead, rowLength) = (ones, pulls, ahead, stride);
        foreach (int rank in Left)
        {
            Octet isLeft = Octet.Load(masks, rowLength + block - rank);
            Octet pull = isLeft * (Octet.All(pullsNow[rank]) + Octet.Load(flowsAhead, rank * rowLength + block));
            if (limited[rank] != 0)
            {
                Octet price = Octet.All(latePrice) - Octet.All((float)LatePullShare) * pull;
                fronts.Wait(isLeft, Octet.All(lows[rank]), Octet.All(highs[rank]), price);
            }
            fronts.Pass(isLeft * Octet.All(widths[rank]), pull);
            fronts.Edge.Store(ends, rank * Octet.Count);
        }
        return fronts.Cost + Octet.All((float)MissShare * latePrice) * MissedDistances(block, nextEnds);
    }

    private Octet MissedDistances(int block, Octet nextEnds)
    {
        Octet missed = default;
        foreach (var (one, other, distance, isLeast) in route.Distances)
        {
            if (!Route.Has(leftSet, one) && !Route.Has(leftSet, other))
                continue;
            Octet between = EndOf(other) - EndOf(one);
            Octet gap = Octet.Max(between - Octet.All(widths[other]), Octet.All(-widths[one]) - between);
            missed += Octet.Max(isLeast ? Octet.All(distance) - gap : gap - Octet.All(distance), default);
        }
        return missed;

        Octet EndOf(int rank) =>
            Octet.WhereEqual(Octet.Indices, Octet.All(rank - block), nextEnds, Octet.Load(ends, rank * Octet.Count));
    }

    // Eight rough copies of a front.
    private struct Fronts(in Front front)
    {
        private Octet edge = Octet.All(front.Edge);
        private Octet cut = Octet.All(front.Cut);
        private Octet rate = Octet.All(front.Rate);
        private Octet play = Octet.All(front.Play);
        private Octet playRate = Octet.All(front.PlayRate);
        private Octet costOfLimits;
        private Octet twiceCostOfWidths;

        public readonly Octet Edge => edge;

        public readonly Octet Cost => costOfLimits + Octet.All(0.5f) * twiceCostOfWidths;

        // Comes to a piece with a range, in the lanes where the mask is 1.
        [MethodImpl(Hot.Inline)]
        public void Wait(Octet mask, Octet low, Octet high, Octet latePrice)
        {
            Octet zero = default;
            Octet wait = mask * Octet.Max(low - edge, zero);
            Octet late = mask * Octet.Max(edge - high, zero);
            Octet saving = Octet.Min(wait, play) * Octet.Max(rate - playRate, zero);
            costOfLimits += wait * rate - saving + late * latePrice;
            edge += wait;
            play = Octet.WhereEqual(mask, zero, play, Octet.Max(high - edge, zero));
            playRate = Octet.WhereEqual(mask, zero, playRate, rate);
            rate = Octet.WhereEqual(mask, zero, rate, Octet.All(float.MaxValue));
        }

        [MethodImpl(Hot.Inline)]
        public void Pass(Octet width, Octet pull)
        {
            Octet cutAfter = cut - pull;
            twiceCostOfWidths += width * (cut + cutAfter);
            edge += width;
            cut = cutAfter;
            rate = Octet.Min(rate, cut);
        }
    }
}
