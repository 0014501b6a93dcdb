using Srflp.Halls;
using Srflp.Simd;

namespace Srflp.Proofs.Aisle;

/// <summary>
/// With gaps, a layout costs as much as its mirror image. So only those need be tried in which one chosen facility
/// comes before another.
/// </summary>
/// <param name="Earlier">The set of the one that comes first. It is empty if all layouts are tried.</param>
/// <param name="Later">The set of the other.</param>
internal readonly record struct MirrorRule(ulong Earlier, ulong Later)
{
    /// <summary>Heavy facilities near the two ends of a good order rule out its mirror image soonest.</summary>
    public static MirrorRule For(HallProblem hall, int[] order)
    {
        if (!hall.AllowsGaps || order.Length < 2)
            return default;
        long[] totals = hall.Flows!.Totals;
        int middle = order.Length / 2;
        double Leverage(int slot) => Math.Abs(slot + 0.5 - middle) * totals[order[slot]];

        int left = Enumerable.Range(0, middle).MaxBy(Leverage);
        int right = Enumerable.Range(middle, order.Length - middle).MaxBy(Leverage);
        return new MirrorRule(BitSet.Only(order[left]), BitSet.Only(order[right]));
    }

    /// <summary>Those of the facilities still to come that may be next.</summary>
    public ulong Allowed(ulong rest) => (rest & Earlier) != 0 ? rest & ~Later : rest;
}
