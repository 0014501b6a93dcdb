using Srflp.Halls;
using Srflp.Proofs.Subsets;

namespace Srflp.Proofs.Aisle;

/// <summary>
/// Chooses the tables of a <see cref="RestBound"/>. One table over all subsets is exact. Where that is too large, four
/// tables each leave out a few facilities, which about doubles the labels for each two that they leave out.
/// </summary>
internal static class TablePlan
{
    // Up to this many facilities the tables keep to 1 GiB, so that the whole proof keeps to 2. Each further facility
    // may double that.
    private const int ModestCount = 30;
    private const double ModestBytes = 1L << 30;

    // With fewer, four tables would be no smaller than one.
    private const int FewestLeftOut = 3;

    /// <summary>The tightest tables that leave half of the memory for the labels, or null if none do.</summary>
    /// <param name="hall">The hall.</param>
    /// <param name="order">By item of the tables, its facility.</param>
    /// <param name="memoryFor">Given a need in bytes, the bytes that may be used.</param>
    public static Partition? Choose(HallProblem hall, int[] order, Func<double, long> memoryFor)
    {
        double mostBytes = Math.ScaleB(ModestBytes, Math.Max(0, hall.Count - ModestCount));
        bool Fits(Partition partition)
        {
            double bytes = RestBound.Bytes(hall, partition);
            return partition.CanBeBuilt && bytes <= mostBytes && 2 * bytes <= memoryFor(2 * bytes);
        }

        return Choices(hall, order).FirstOrDefault(Fits);
    }

    private static IEnumerable<Partition> Choices(HallProblem hall, int[] order)
    {
        const int Parts = Partition.PartsAroundCore;
        yield return new Partition(hall.Count, parts: 3);

        // Leaving out the lightest changes the others' best order least.
        int[] byFlow = [.. Enumerable.Range(0, hall.Count).OrderBy(item => hall.Flows!.Totals[order[item]])];
        for (int leftOut = FewestLeftOut; Parts * leftOut < hall.Count; leftOut++)
        {
            HashSet<int> core = [.. byFlow.Skip(Parts * leftOut)];
            yield return new Partition(hall.Count, Parts, core.Contains);
        }
    }
}
