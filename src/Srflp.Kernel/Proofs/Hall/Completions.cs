using System.Numerics;
using Srflp.Halls;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Proofs.Hall;

/// <summary>
/// A lower bound on the cost to the right of a set of facilities. That cost is the cut at each point, summed along
/// the row. A table gives the least that the other facilities' own widths can add, and gaps add at least the lowest
/// cut, which is 0 unless a flow is negative.
/// </summary>
internal sealed class Completions
{
    public const int MaxTableCount = 26;

    /// <summary>The bound where no order of the other facilities obeys the rules.</summary>
    public const long Impossible = long.MaxValue;

    // By set. Null if there is no table.
    private readonly long[]? twiceLeast;

    private Completions(long[]? twiceLeast, long lowestCut)
    {
        this.twiceLeast = twiceLeast;
        LowestCut = lowestCut;
    }

    /// <summary>No cut is below this, which is at most 0.</summary>
    public long LowestCut { get; }

    /// <summary>The counted work of the table.</summary>
    public static double TableWork(int count) => count * Math.Pow(2, count);

    public static double TableBytes(int count) => 2 * sizeof(long) * Math.Pow(2, count);

    public static Completions WithoutTable(HallProblem hall)
    {
        long negativeFlow = hall.Flows is { } flows ? (flows.Totals.Sum() / 2 - flows.TotalAbsoluteFlow) / 2 : 0;
        return new Completions(twiceLeast: null, negativeFlow);
    }

    /// <summary>Null if the work was stopped.</summary>
    public static Completions? WithTable(HallProblem hall, SetRules rules, WorkCounter work)
    {
        long[] cuts = GC.AllocateUninitializedArray<long>(1 << hall.Count);
        long[] twiceLeast = GC.AllocateUninitializedArray<long>(1 << hall.Count);
        long spare = hall.End - hall.TotalWidth;
        long lowestCut = 0;
        cuts[rules.All] = 0;
        twiceLeast[rules.All] = 0;
        for (long index = (long)rules.All - 1; index >= 0; index--)
        {
            if (!work.Spend(hall.Count))
                return null;
            ulong placed = (ulong)index;
            int absent = BitOperations.TrailingZeroCount(~placed);
            long cut = cuts[placed | BitSet.Only(absent)] + rules.Pull(absent, placed);
            cuts[placed] = cut;
            lowestCut = Math.Min(lowestCut, cut);

            long width = rules.Width(placed);
            var reach = new Interval(width, width + spare);
            long least = Impossible;
            foreach (int next in BitSet.Members(rules.Candidates(placed)))
            {
                ulong after = placed | BitSet.Only(next);
                if (twiceLeast[after] != Impossible && Meets(rules.AllowedStarts(next), reach))
                    least = Math.Min(least, hall.Widths[next] * (cut + cuts[after]) + twiceLeast[after]);
            }
            twiceLeast[placed] = least;
        }
        return new Completions(twiceLeast, lowestCut);
    }

    /// <summary>Twice the least that the widths of the facilities outside a set can add.</summary>
    public long TwiceLeast(ulong placed, long otherWidth) => twiceLeast?[placed] ?? 2 * LowestCut * otherWidth;

    private static bool Meets(Interval[] allowed, Interval reach)
    {
        foreach (var starts in allowed)
        {
            if (!starts.Within(reach).IsEmpty)
                return true;
        }
        return false;
    }
}
