using System.Numerics;
using Srflp.Moves;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Proofs.Subsets;

/// <summary>
/// The best order of a few adjacent slots. It depends on the rest of the row only through their pulls.
/// </summary>
internal sealed class Window<TV, T, TFlow>
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    private readonly Row<TV, T, TFlow> row;
    private readonly SubsetCosts costs = new(LaneBounds.MaxWindow, classes: 1);
    private readonly SubsetProgram<TV, T> program;
    private readonly Buffer<T> best;

    public Window(Row<TV, T, TFlow> row, Arena arena)
    {
        this.row = row;
        program = new(costs, arena);
        best = arena.Take<T>(1 << Math.Clamp(row.Count, SubsetProgram<TV, T>.MinCount, LaneBounds.MaxWindow));
    }

    /// <summary>
    /// Returns the change of cost, 0 or less. If less, <paramref name="stretch"/> is the better order of the slots from
    /// <paramref name="first"/>.
    /// </summary>
    public long Solve(int first, Span<int> stretch, WorkCounter workCounter)
    {
        long current = Describe(first, stretch.Length);
        int set = (1 << stretch.Length) - 1;
        if (!program.Solve(best, workCounter) || best.Get(set) == current)
            return 0;
        long delta = best.Get(set) - current;
        for (int slot = stretch.Length - 1; slot >= 0; slot--)
        {
            int item = LastOf(set);
            stretch[slot] = row.Order[first + item];
            set ^= 1 << item;
        }
        return delta;
    }

    // Returns the cost of the order as it is.
    private long Describe(int first, int width)
    {
        costs.Count = Math.Max(width, SubsetProgram<TV, T>.MinCount);
        if (width < costs.Count)
            costs.Clear();
        long current = 0,
            cut = 0;
        for (int k = 0; k < width; k++)
        {
            Span<long> inner = costs.Flows(0, k);
            int a = row.Order[first + k];
            var flows = row.FlowsOf(a);
            long before = 0,
                pull = row.Pulls.Get(a);
            for (int j = 0; j < k; j++)
                before += inner[j] = costs.Flows(0, j)[k];
            for (int j = k + 1; j < width; j++)
                inner[j] = flows.Get(row.Order[first + j]);
            (costs.Lengths[k], costs.Opening(0, k)) = (row.Lengths.Get(a), 2 * before - pull);
            current += costs.Lengths[k] * (cut - before);
            cut -= pull;
        }
        return current;
    }

    private int LastOf(int set)
    {
        long cut = costs.Cut(0, set);
        for (int rest = set; ; rest &= rest - 1)
        {
            int item = BitOperations.TrailingZeroCount(rest);
            if (best.Get(set ^ (1 << item)) + costs.Step(item, set, cut) == best.Get(set))
                return item;
        }
    }
}
