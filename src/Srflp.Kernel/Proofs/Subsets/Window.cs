using System.Diagnostics;
using System.Runtime.CompilerServices;
using Srflp.Moves;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Proofs.Subsets;

/// <summary>
/// The best order of a few adjacent slots. It depends on the rest of the row only through their pulls. The items are
/// the window's facilities from left to right, and costs leave out the flow that enters the window from the left,
/// which passes over all of them in any order.
/// </summary>
internal sealed class Window<TV, T, TFlow>
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    private const int OnlyClass = 0;

    private readonly Row<TV, T, TFlow> row;
    private readonly SubsetCosts costs = new(LaneBounds.MaxWindow, classes: 1);
    private readonly SubsetProgram<TV, T> program;

    // By set of items, its least cost at the window's left end.
    private readonly Buffer<T> best;

    public Window(Row<TV, T, TFlow> row, Arena arena)
    {
        this.row = row;
        program = new(costs, arena);
        int mostItems = Math.Clamp(row.Count, SubsetProgram<TV, T>.MinCount, LaneBounds.MaxWindow);
        best = arena.Take<T>(1 << mostItems);
    }

    /// <summary>
    /// Solves as many slots from <paramref name="first"/> on as <paramref name="stretch"/> is long. Returns the change
    /// of cost, 0 or less. If it is less, the stretch holds the better order.
    /// </summary>
    public long Solve(int first, Span<int> stretch, WorkCounter work)
    {
        long presentCost = Describe(first, stretch.Length);
        if (!program.Solve(best, work))
            return 0;
        int set = (1 << stretch.Length) - 1;
        long delta = best.Get(set) - presentCost;
        if (delta == 0)
            return 0;
        for (int slot = stretch.Length - 1; slot >= 0; slot--)
        {
            int item = BestLastItem(set);
            stretch[slot] = row.Order[first + item];
            set ^= 1 << item;
        }
        return delta;
    }

    // Sets up the costs, and returns that of the order as it is.
    private long Describe(int first, int width)
    {
        costs.Count = Math.Max(width, SubsetProgram<TV, T>.MinCount);
        if (width < costs.Count)
            costs.Clear();
        long cost = 0;
        long cut = 0;
        for (int item = 0; item < width; item++)
        {
            int facility = row.Order[first + item];
            long flowToEarlier = CopyFlows(first, width, item);
            long pull = row.Pulls.Get(facility);
            costs.Lengths[item] = row.Lengths.Get(facility);

            // Placing a facility lowers the cut by its pull. At the window's left end, its flows to the earlier items
            // would go to the right.
            long pullIfFirst = pull - 2 * flowToEarlier;
            costs.CutAlone(OnlyClass, item) = -pullIfFirst;

            cost += costs.Lengths[item] * (cut - flowToEarlier);
            cut -= pull;
        }
        return cost;
    }

    // Writes an item's flows to the other items, and returns the sum of those to the earlier ones.
    [MethodImpl(Hot.Inline)]
    private long CopyFlows(int first, int width, int item)
    {
        Span<long> itemFlows = costs.Flows(OnlyClass, item);
        var facilityFlows = row.FlowsOf(row.Order[first + item]);
        long flowToEarlier = 0;
        for (int earlier = 0; earlier < item; earlier++)
        {
            long flow = costs.Flows(OnlyClass, earlier)[item];
            itemFlows[earlier] = flow;
            flowToEarlier += flow;
        }
        for (int later = item + 1; later < width; later++)
            itemFlows[later] = facilityFlows.Get(row.Order[first + later]);
        return flowToEarlier;
    }

    // An item that ends a best order of the set.
    private int BestLastItem(int set)
    {
        long cut = costs.Cut(OnlyClass, set);
        foreach (int item in BitSet.Members(set))
        {
            long costEndingInItem = best.Get(set ^ (1 << item)) + costs.CostAsLast(item, set, cut);
            if (costEndingInItem == best.Get(set))
                return item;
        }
        throw new UnreachableException("a set's best cost is that of one of its orders");
    }
}
