using System.Numerics;
using Srflp.Halls;
using Srflp.Runtime;

namespace Srflp.Search.Ruled.Sweeping;

/// <summary>
/// The pieces of one row in the order of a guide, from either end. A sweep knows a piece by its rank in that order,
/// and a set of pieces by one bit for each rank. The pieces are the facilities, the free stretches and the far wall.
/// </summary>
internal sealed class Route
{
    public const int MostPieces = 128;

    private readonly HallProblem hall;
    private readonly Piece[] unranked;
    private readonly long[] twiceCentres;
    private readonly int[] order;
    private readonly int[] ranks;
    private readonly UInt128[] groups;
    private readonly (UInt128 Earlier, UInt128 Later)[] precedences;
    private readonly (UInt128 Facility, int Slot)[] pins;
    private readonly Placer placer;

    // The order that was costed last, from the left, and by piece its slot.
    private readonly int[] placed;
    private readonly int[] slots;
    private UInt128 facilities;
    private bool isBackwards;

    public Route(HallProblem hall, WorkCounter work)
    {
        this.hall = hall;
        unranked =
        [
            .. hall.Widths.Zip(hall.Ranges, (width, range) => new Piece(width, range, Pull: 0)),
            .. hall.FreeStretches[0].Select(stretch => Piece.ForStretch(stretch, hall.Clearance)),
        ];
        Count = unranked.Length + 1;
        Pieces = new Piece[Count];
        Pieces[^1] = new Piece(Width: 0, Interval.Point(hall.End), Pull: 0);
        TotalWidth = unranked.Sum(piece => piece.Width);
        twiceCentres = new long[unranked.Length];
        order = [.. Enumerable.Range(0, unranked.Length)];
        ranks = new int[unranked.Length];
        placer = new Placer(hall, unranked.Length, work);
        placed = new int[unranked.Length];
        slots = new int[unranked.Length];
        groups = new UInt128[hall.Groups.Count];
        precedences = new (UInt128, UInt128)[hall.Precedences.Count];
        pins = new (UInt128, int)[hall.Pins.Count];
        Distances = new DistanceRule[hall.Distances.Count];
    }

    public int Count { get; }

    /// <summary>By rank, with the pulls that they have in the guide.</summary>
    public Piece[] Pieces { get; }

    /// <summary>Between ranks, and from the end of one width to the start of the other.</summary>
    public DistanceRule[] Distances { get; }

    /// <summary>The pieces whose ranges are narrower than the hall.</summary>
    public UInt128 Limited { get; private set; }

    public long TotalWidth { get; }

    public UInt128 All => UInt128.MaxValue >> (MostPieces - Count);

    public static bool Suits(HallProblem hall) =>
        hall is { RowCount: 1, HasBudget: false } && hall.Count + hall.FreeStretches[0].Count < MostPieces;

    public static UInt128 Only(int rank) => UInt128.One << rank;

    public static bool Has(UInt128 set, int rank) => (set & Only(rank)) != 0;

    /// <summary>Writes the ranks of a set in rising order, and returns their number.</summary>
    public static int List(UInt128 set, int[] ranks)
    {
        const int WordBits = 64;
        int count = 0;
        for (ulong bits = (ulong)set; bits != 0; bits &= bits - 1)
            ranks[count++] = BitOperations.TrailingZeroCount(bits);
        for (ulong bits = (ulong)(set >> WordBits); bits != 0; bits &= bits - 1)
            ranks[count++] = WordBits + BitOperations.TrailingZeroCount(bits);
        return count;
    }

    /// <summary>Takes the order of a guide, which need not obey any rule.</summary>
    public void Load(Spot[] guide, bool backwards)
    {
        isBackwards = backwards;
        for (int piece = 0; piece < unranked.Length; piece++)
        {
            var (width, range, _) = unranked[piece];
            long wanted = piece < hall.Count ? guide[piece].Start : 0;
            long start = Math.Max(range.Low, Math.Min(range.High, wanted));
            twiceCentres[piece] = 2 * Seen(start, width) + width;
            order[piece] = piece;
        }
        twiceCentres.AsSpan().Sort(order.AsSpan());
        for (int rank = 0; rank < order.Length; rank++)
            ranks[order[rank]] = rank;
        for (int rank = 0; rank < order.Length; rank++)
        {
            var (width, range, _) = unranked[order[rank]];
            if (backwards)
                range = new Interval(Seen(range.High, width), Seen(range.Low, width));
            Pieces[rank] = new Piece(width, range, PullOf(order[rank], ranks));
        }
        RankRules();
    }

    public long Flow(int rank, int otherRank) =>
        IsFacility(rank) && IsFacility(otherRank) ? hall.Flow(order[rank], order[otherRank]) : 0;

    /// <summary>Those of the pieces that are left that the rules on the order allow next.</summary>
    public UInt128 Candidates(UInt128 left)
    {
        UInt128 candidates = left;
        foreach (UInt128 group in groups)
        {
            if ((group & left) != 0 && (group & ~left) != 0)
                candidates &= group | ~facilities;
        }
        foreach (var (earlier, later) in precedences)
        {
            if ((earlier & left) != 0)
                candidates &= ~later;
        }
        foreach (var (facility, slot) in pins)
        {
            bool isDue = slot == (int)UInt128.PopCount(facilities & ~left);
            candidates &= isDue ? facility | ~facilities : ~facility;
        }
        return candidates;
    }

    /// <summary>
    /// Twice the cost of an order of ranks at its best starts, or null if it breaks a rule in metres.
    /// </summary>
    public long? TwiceCostOf(int[] path)
    {
        for (int step = 0; step < path.Length; step++)
        {
            int slot = isBackwards ? path.Length - 1 - step : step;
            placed[slot] = order[path[step]];
            slots[placed[slot]] = slot;
        }
        for (int facility = 0; facility < hall.Count; facility++)
            unranked[facility].Pull = PullOf(facility, slots);
        placer.Pool(placed, unranked);
        bool fits = placer.Overlap == 0 && placer.Finish(placed, slots, unranked);
        return fits && placer.Shortfall == 0 ? placer.TwiceCost : null;
    }

    /// <summary>Writes the starts of the order that was costed last.</summary>
    public void CopyStartsTo(Spot[] spots)
    {
        for (int facility = 0; facility < spots.Length; facility++)
            spots[facility] = new Spot(placer.Starts[facility]);
    }

    private bool IsFacility(int rank) => rank < order.Length && order[rank] < hall.Count;

    // A start as it is seen from the end at which the sweep begins, or the other way round.
    private long Seen(long start, long width) => isBackwards ? hall.End - start - width : start;

    private long PullOf(int piece, int[] places)
    {
        if (piece >= hall.Count)
            return 0;
        FlowMatrix flows = hall.Flows!.Flows;
        long toLeft = 0;
        for (int other = 0; other < hall.Count; other++)
            toLeft += flows[piece, other] & ((places[other] - places[piece]) >> 31);
        return 2 * toLeft - hall.Flows.Totals[piece];
    }

    private void RankRules()
    {
        Limited = 0;
        for (int rank = 0; rank < Count; rank++)
            Limited |= Pieces[rank].Range == new Interval(0, hall.End - Pieces[rank].Width) ? 0 : Only(rank);
        facilities = 0;
        for (int facility = 0; facility < hall.Count; facility++)
            facilities |= Only(ranks[facility]);
        for (int index = 0; index < groups.Length; index++)
        {
            groups[index] = 0;
            foreach (int member in hall.Groups[index])
                groups[index] |= Only(ranks[member]);
        }
        for (int index = 0; index < precedences.Length; index++)
        {
            var (left, right) = hall.Precedences[index];
            var (earlier, later) = isBackwards ? (right, left) : (left, right);
            precedences[index] = (Only(ranks[earlier]), Only(ranks[later]));
        }
        for (int index = 0; index < pins.Length; index++)
        {
            var (facility, slot) = hall.Pins[index];
            pins[index] = (Only(ranks[facility]), isBackwards ? hall.Count - 1 - slot : slot);
        }
        for (int index = 0; index < Distances.Length; index++)
        {
            DistanceRule rule = hall.Distances[index];
            Distances[index] = rule with
            {
                One = ranks[rule.One],
                Other = ranks[rule.Other],
                Distance = rule.Distance - hall.Clearance,
            };
        }
    }
}
