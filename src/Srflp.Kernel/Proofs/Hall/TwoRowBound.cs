using Srflp.Halls;
using static Srflp.Proofs.Hall.TwoRowExtension;

namespace Srflp.Proofs.Hall;

/// <summary>A lower bound on the cost of every layout that begins with a prefix on two rows.</summary>
internal sealed class TwoRowBound(HallProblem hall)
{
    private readonly long lowestCut = Completions.WithoutTable(hall).LowestCut;

    // The cut runs on to the last centre. From there to the wall it is at least the lowest cut.
    public Int128 Of(Zone zone, long overhang, OpenRows open, long cut)
    {
        if (open.Rest == 0)
            return zone.LeastCost();
        long slope = cut - lowestCut;
        return zone.LeastCost(Own, slope) - Math.BigMul(slope, overhang) + Math.BigMul(lowestCut, hall.End);
    }
}
