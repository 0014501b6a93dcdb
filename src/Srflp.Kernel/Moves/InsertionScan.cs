using System.Runtime.CompilerServices;
using Srflp.Simd;

namespace Srflp.Moves;

/// <summary>
/// Every insertion of a group of facilities, one facility a lane. Each lane carries its facility from the left end
/// to the right, so a step loads one contiguous piece of one flow row: no gather, and nothing crosses lanes.
/// </summary>
internal sealed class InsertionScan<TV, T, TFlow>(Row<TV, T, TFlow> row, Arena arena)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    /// <summary>The same at every width, so that searches see the same stale values and take the same moves.</summary>
    public const int GroupSize = Arena.MaxLanes;

    private readonly Buffer<T> bestDeltas = arena.Take<T>(GroupSize);

    /// <summary>The least change of cost, 0 or less, of the facility at this place in the last group scanned.</summary>
    public long BestDelta(int member) => bestDeltas.Get(member);

    /// <summary>Scans the facilities from <paramref name="first"/>, a multiple of <see cref="GroupSize"/>.</summary>
    public void Scan(int first)
    {
        for (int member = 0; member < GroupSize && first + member < row.Count; member += 2 * TV.Count)
            ScanTwoVectors(first + member, member);
    }

    // Two vectors share the loads of each slot, and hide each other's latency.
    private void ScanTwoVectors(nint firstFacility, nint firstMember)
    {
        var order = row.Order;
        var lengths = row.Lengths;
        var pulls = row.Pulls;
        nint stride = row.Stride;
        nint count = row.Count;

        // The matrix is symmetric, so the movers' flows to a facility lie side by side in that facility's row.
        var columns = row.Flows.Slice(firstFacility, row.Flows.Length - firstFacility);
        var lower = new Movers(row, firstFacility);
        var upper = new Movers(row, firstFacility + TV.Count);
        TV slotInLanes = default;
        TV one = TV.All(Number.Of<T>(1));
        for (nint slot = 0; slot < count; slot++)
        {
            nint other = order[slot];
            columns.Prefetch(order[slot + Row<TV, T, TFlow>.LookAhead] * stride);
            TV length = TV.All(lengths[other]);
            TV pull = TV.All(pulls[other]);
            lower.Pass(Number.LoadFlows<TV, T, TFlow>(columns, other * stride), length, pull, slotInLanes);
            upper.Pass(Number.LoadFlows<TV, T, TFlow>(columns, other * stride + TV.Count), length, pull, slotInLanes);
            slotInLanes += one;
        }
        lower.BestDeltas().Store(bestDeltas, firstMember);
        upper.BestDeltas().Store(bestDeltas, firstMember + TV.Count);
    }

    // A vector of facilities on their way from the left end of the row. Costs are relative to standing there.
    private struct Movers
    {
        private readonly TV length;
        private readonly TV homeSlot;
        private TV pull;
        private TV cost;
        private TV leastCost;
        private TV costAtHome;

        [MethodImpl(Hot.Inline)]
        public Movers(Row<TV, T, TFlow> row, nint firstFacility)
        {
            length = TV.Load(row.Lengths, firstFacility);
            homeSlot = TV.Load(row.Slots, firstFacility);

            // At the left end, all of a facility's flow goes to the right.
            pull = default(TV) - TV.Load(row.Totals, firstFacility);
        }

        // One step of an insertion. When a mover meets itself the two terms cancel, so that needs no special case.
        [MethodImpl(Hot.Inline)]
        public void Pass(TV flow, TV otherLength, TV otherPull, TV otherSlot)
        {
            // The step needs the other's pull without the mover. The row counts the mover at home: as +flow for
            // those to the right of there, and as -flow for those to the left, which is (flow ^ mask) - mask.
            TV isLeftOfHome = TV.Less(otherSlot, homeSlot);
            TV otherPullWithoutMover = otherPull + isLeftOfHome - (flow ^ isLeftOfHome);
            TV pullWithoutOther = pull + flow;
            TV delta = otherLength * pullWithoutOther - length * otherPullWithoutMover;

            pull = pullWithoutOther + flow;
            cost += delta;
            costAtHome += delta & isLeftOfHome;
            leastCost = TV.Min(leastCost, cost);
        }

        [MethodImpl(Hot.Inline)]
        public readonly TV BestDeltas() => leastCost - costAtHome;
    }
}
