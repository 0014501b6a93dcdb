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
    public const int Group = Arena.MaxLanes;

    private readonly Buffer<T> least = arena.Take<T>(Group);

    /// <summary>
    /// The least change of cost, 0 or less, of the facility at this place in the group that was scanned.
    /// </summary>
    public long this[int member] => least.Get(member);

    /// <summary>Scans the facilities from <paramref name="first"/>, a multiple of <see cref="Group"/>.</summary>
    public void Scan(int first)
    {
        for (int member = 0; member < Group && first + member < row.Count; member += 2 * TV.Count)
            ScanTwoVectors(first + member, member);
    }

    private void ScanTwoVectors(nint a, nint member)
    {
        var (order, lengths, pulls, flows, stride) = (
            row.Order,
            row.Lengths,
            row.Pulls,
            row.Flows.Slice(a, row.Flows.Length - a),
            row.Stride
        );
        Carrier x = new(row, a),
            y = new(row, a + TV.Count);
        TV here = default,
            one = TV.All(Number.Of<T>(1));
        for (nint slot = 0, n = row.Count; slot < n; slot++, here += one)
        {
            nint b = order[slot];
            flows.Prefetch(order[slot + Row<TV, T, TFlow>.LookAhead] * stride);
            TV length = TV.All(lengths[b]),
                pull = TV.All(pulls[b]);
            x.Pass(Number.LoadFlows<TV, T, TFlow>(flows, b * stride), length, pull, here);
            y.Pass(Number.LoadFlows<TV, T, TFlow>(flows, b * stride + TV.Count), length, pull, here);
        }
        (x.Least - x.Home).Store(least, member);
        (y.Least - y.Home).Store(least, member + TV.Count);
    }

    // Costs count from the left end. Home is the cost at the facility's own slot.
    private struct Carrier
    {
        public TV Least,
            Home;
        private readonly TV length,
            slot;
        private TV pull,
            cost;

        [MethodImpl(Hot.Inline)]
        public Carrier(Row<TV, T, TFlow> row, nint a)
        {
            length = TV.Load(row.Lengths, a);
            slot = TV.Load(row.Slots, a);
            pull = default(TV) - TV.Load(row.Totals, a);
        }

        [MethodImpl(Hot.Inline)]
        public void Pass(TV flow, TV otherLength, TV otherPull, TV here)
        {
            // The pull of a facility left of home does not yet count the mover as being on its left.
            TV leftOfHome = TV.Less(here, slot);
            pull += flow;
            TV step = otherLength * pull - length * (otherPull + leftOfHome - (flow ^ leftOfHome));
            pull += flow;
            cost += step;
            Home += step & leftOfHome;
            Least = TV.Min(Least, cost);
        }
    }
}
