using System.Numerics;
using Srflp.Halls;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Proofs.Hall;

/// <summary>
/// For each set of facilities, the least that the others cost if two rows are merged into one by random keys, as
/// docs/aisle-method.md explains. Unlike the tables of an aisle without rules, it knows how far along the row a range
/// puts its facility, and takes the widest free stretches as further items, without flows.
/// </summary>
internal sealed class TwoRowCompletions
{
    // Each door doubles the table.
    private const int MostDoors = 3;
    private const int MostItemsWithDoors = 21;

    private readonly HallProblem hall;
    private readonly SetRules rules;
    private readonly Door[] doors;
    private readonly long widest;

    // By the set of the items that are placed. The doors follow the facilities.
    private long[] twiceLeast = [];

    public TwoRowCompletions(HallProblem hall, SetRules rules)
    {
        this.hall = hall;
        this.rules = rules;
        widest = rules.Widest(rules.All);
        int doorCount = Math.Clamp(MostItemsWithDoors - hall.Count, 0, MostDoors);
        doors = [.. DoorsOf(hall).OrderByDescending(door => door.MergedWidth).Take(doorCount)];
    }

    public int ItemCount => hall.Count + doors.Length;

    /// <summary>False if the work was stopped.</summary>
    public bool Fill(WorkCounter work)
    {
        ulong all = BitSet.Only(ItemCount) - 1;
        long[] cuts = new long[1 << hall.Count];
        twiceLeast = new long[1 << ItemCount];
        for (long index = (long)all - 1; index >= 0; index--)
        {
            if (!work.Spend(ItemCount))
                return false;
            ulong items = (ulong)index;
            ulong placed = items & rules.All;
            if (placed != rules.All)
            {
                int absent = BitOperations.TrailingZeroCount(~placed);
                cuts[placed] = cuts[placed | BitSet.Only(absent)] + rules.Pull(absent, placed);
            }

            long widthBefore = rules.Width(placed);
            long least = Completions.Impossible;
            foreach (int next in BitSet.Members(all & ~items))
            {
                ulong after = items | BitSet.Only(next);
                if (twiceLeast[after] == Completions.Impossible || !MayFollow(next, widthBefore))
                    continue;
                long width = next < hall.Count ? hall.Widths[next] : doors[next - hall.Count].MergedWidth;
                least = Math.Min(least, width * (cuts[placed] + cuts[after & rules.All]) + twiceLeast[after]);
            }
            twiceLeast[items] = least;
        }
        return true;
    }

    /// <summary>
    /// Twice the least cost on one row of the facilities outside a set, with the doors that no edge has entered, or
    /// <see cref="Completions.Impossible"/>.
    /// </summary>
    /// <param name="placed">The set.</param>
    /// <param name="latestEdges">For the rows 0 and 1.</param>
    public long TwiceLeast(ulong placed, ReadOnlySpan<long> latestEdges)
    {
        for (int index = 0; index < doors.Length; index++)
        {
            Door door = doors[index];
            long edge = door.Row is { } row ? latestEdges[row] : Math.Max(latestEdges[0], latestEdges[1]);
            if (edge > door.Start)
                placed |= BitSet.Only(hall.Count + index);
        }
        return twiceLeast[placed];
    }

    // A clearance may reach into a free stretch.
    private static IEnumerable<Door> DoorsOf(HallProblem hall) =>
        from row in Enumerable.Range(0, 2)
        from stretch in hall.FreeStretches[row]
        let isInBoth = hall.FreeStretches[1 - row].Contains(stretch)
        let start = stretch.Low + hall.Clearance
        where start < stretch.High && !(isInBoth && row == 1)
        select new Door(start, stretch.High - start, isInBoth ? null : row);

    // Whether there is room for so much width with lower keys than an item's, and for all other width with higher ones.
    private bool MayFollow(int item, long before)
    {
        long after = hall.TotalWidth - before;
        if (item < hall.Count)
            return HasRoom(hall.Ranges[item], hall.Widths[item], before, after - hall.Widths[item]);
        Door door = doors[item - hall.Count];
        return door.Row is null
            ? before <= 2 * door.Start && after <= 2 * (hall.End - door.Start - door.Width)
            : HasRoom(Interval.Point(door.Start), door.Width, before, after);
    }

    // In the other row, a facility on either side of the key may reach past the whole item.
    private bool HasRoom(Interval starts, long width, long before, long after) =>
        before <= 2 * starts.High + width + widest && after <= 2 * (hall.End - starts.Low) - width + widest;

    // A free stretch of one row, or of both if it has no row.
    private readonly record struct Door(long Start, long Width, int? Row)
    {
        public long MergedWidth => Row is null ? 2 * Width : Width;
    }
}
