using System.Runtime.CompilerServices;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Ruled;

/// <summary>
/// The facilities of all rows by centre, which prices a change of an arrangement. The cost is the sum of pull x centre.
/// A change adds pull x shift for each facility, and twice flow x new distance for each pair that passes each other.
/// </summary>
internal sealed class CentreOrder(Site site, Arrangement arrangement, WorkCounter work)
{
    /// <summary>The delta of a change that is found to cost too much.</summary>
    public const long TooDear = long.MaxValue;

    private readonly int count = site.Count;
    private readonly FlowMatrix flows = site.Flows.Flows;
    private readonly bool hasNegativeFlow = site.Flows.HasNegativeFlow;
    private readonly int[] order = new int[site.Count];
    private readonly int[] ranks = new int[site.Count];
    private readonly long[] pulls = new long[site.Count];

    // The same as the order between calls.
    private readonly int[] trial = new int[site.Count];

    // The ranks of the first and last facility that the change on trial shifts.
    private int firstShifted;
    private int lastShifted;

    /// <summary>The sum of flow x distance of the doubled centres, without the changes on trial.</summary>
    public long Cost { get; private set; }

    public int this[int rank] => order[rank];

    public int RankOf(int facility) => ranks[facility];

    public void Load()
    {
        int[] sorted = [.. Enumerable.Range(0, count).OrderBy(facility => arrangement[facility].Centre)];
        sorted.CopyTo(order, 0);
        sorted.CopyTo(trial, 0);
        Cost = 0;
        foreach (var (rank, facility) in order.Index())
            ranks[facility] = rank;
        for (int facility = 0; facility < count; facility++)
        {
            long pull = 0;
            for (int other = 0; other < count; other++)
                pull += Math.Sign(ranks[facility] - ranks[other]) * flows[facility, other];
            pulls[facility] = pull;
            Cost += pull * arrangement[facility].Centre;
        }
    }

    /// <summary>The part of the delta that takes no passing into account. Call it first.</summary>
    public long LinearDelta()
    {
        long delta = 0;
        int first = count;
        int last = -1;
        foreach (int piece in arrangement.Touched)
        {
            long shift = arrangement[piece].Centre - arrangement.Kept(piece).Centre;
            if (shift == 0 || piece >= count)
                continue;
            delta += pulls[piece] * shift;
            first = Math.Min(first, ranks[piece]);
            last = Math.Max(last, ranks[piece]);
        }
        firstShifted = first;
        lastShifted = last;
        return delta;
    }

    /// <summary>Whether the delta is sure to be above the limit. Without negative flows, passing only adds.</summary>
    public bool Exceeds(long partialDelta, double limit) => partialDelta > limit && !hasNegativeFlow;

    /// <summary>
    /// The exact delta of the changes on trial, or perhaps <see cref="TooDear"/> if it is above the limit.
    /// </summary>
    public long Delta(long linearDelta, double limit)
    {
        long most = hasNegativeFlow || limit >= TooDear ? TooDear : (long)limit;
        return Sort(linearDelta, most, keeps: false);
    }

    /// <summary>Takes in the changes that were priced last.</summary>
    public void Keep(long delta)
    {
        Sort(0, TooDear, keeps: true);
        Cost += delta;
    }

    // An insertion sort meets exactly the pairs that pass each other.
    [MethodImpl(Hot.Inline)]
    private long Sort(long delta, long most, bool keeps)
    {
        int[] sorted = trial;
        int first = firstShifted;
        int end = firstShifted;
        int passes = 0;
        for (; end < sorted.Length && delta <= most; end++)
        {
            int facility = sorted[end];
            long centre = arrangement[facility].Centre;
            int rank = end;
            for (; rank > 0; rank--)
            {
                int other = sorted[rank - 1];
                long distance = arrangement[other].Centre - centre;
                if (distance <= 0)
                    break;
                long twiceFlow = 2 * flows[facility, other];
                delta += twiceFlow * distance;
                sorted[rank] = other;
                if (keeps)
                {
                    pulls[facility] -= twiceFlow;
                    pulls[other] += twiceFlow;
                }
            }
            if (rank == end && end > lastShifted)
                break;
            sorted[rank] = facility;
            passes += end - rank;
            first = Math.Min(first, rank);
        }
        work.Spend(passes + end - first);

        for (int rank = first; rank < end; rank++)
        {
            if (keeps)
            {
                order[rank] = sorted[rank];
                ranks[sorted[rank]] = rank;
            }
            else
            {
                sorted[rank] = order[rank];
            }
        }
        return delta <= most ? delta : TooDear;
    }
}
