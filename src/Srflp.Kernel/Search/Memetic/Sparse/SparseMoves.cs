using Srflp.Moves;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Memetic.Sparse;

/// <summary>
/// The moves for sparse flows, where a facility belongs near its few partners and whole stretches go astray.
/// </summary>
internal sealed class SparseMoves<TV, T, TFlow>(Workspace<TV, T, TFlow> workspace, Graph dominantFlows)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    private const int Margin = 4,
        MaxSlide = 400;

    // How far uphill, in units, a facility looks for a lower place beyond.
    private const double Slack = 2;

    private readonly Row<TV, T, TFlow> row = workspace.Row;
    private readonly Mover<TV, T, TFlow> mover = workspace.Mover;
    private readonly WorkCounter workCounter = workspace.WorkCounter;
    private readonly StretchMoves<TV, T, TFlow> stretches = new(workspace.Row, workspace.Arena);
    private readonly Buffer<Target> choices = workspace.Arena.Take<Target>(workspace.Row.Count + 1);

    /// <summary>
    /// Moves each facility of some slots to a random one of the near targets that cost less than a random allowance.
    /// </summary>
    public void Sweep(int first, int last, double unit, double heat)
    {
        ref RandomStream random = ref workspace.RandomStream;
        long slack = (long)((Slack + heat) * unit);
        for (int k = first; k <= last; k++)
        {
            int from = first + random.NextInt(last - first + 1);
            long allowance = (long)(unit * heat * random.NextExponential());
            int count = Insertion<TV, T, TFlow>.Affordable(
                row,
                from,
                allowance,
                allowance + slack,
                choices,
                out int walked
            );
            var target = choices[random.NextInt(count)];
            if (target.Slot != from)
                mover.Insert(from, target, allowance + 1);
            if (!workCounter.Spend(walked))
                return;
        }
    }

    /// <summary>
    /// In a long row of tangled flows there is always some trifle to gain, so there the descent ends when a round gains
    /// little.
    /// </summary>
    public void Descend(int maxBlock)
    {
        for (long before = long.MaxValue; row.TwiceCost + Trifle() < before && !workCounter.Stopped; )
        {
            before = row.TwiceCost;
            for (
                long last = long.MaxValue;
                row.TwiceCost + 4 * Trifle() < last && !workCounter.Stopped;
                InsertionPass()
            )
                last = row.TwiceCost;
            StretchPass(maxBlock);
        }

        long Trifle() => row.Count <= 300 ? 0 : Math.Abs(row.TwiceCost) / 4000;
    }

    // Beyond its outermost partner a facility's own flows only grow longer.
    private void InsertionPass()
    {
        for (int slot = 0; slot < row.Count; slot++)
        {
            int low = slot,
                high = slot;
            foreach (var link in dominantFlows[row.Order[slot]])
                (low, high) = (Math.Min(low, row.SlotOf(link.Other)), Math.Max(high, row.SlotOf(link.Other)));
            // One with no partner only stands in the way, and an end of the row may be far.
            if (low == high && row.Pulls.Get(row.Order[slot]) == 0)
                (low, high) = slot < row.Count / 2 ? (0, slot) : (slot, row.Count);
            workspace.Descent.Improve(slot, low - Margin, high + Margin);
            if (!workCounter.Spend(high - low + 2 * Margin))
                return;
        }
    }

    private void StretchPass(int maxBlock)
    {
        for (int first = 0, n = row.Count; first < n - 1; first++)
        {
            if (!IsNeck(first))
                continue;
            StretchMove best = default;
            stretches.Begin(first);
            for (int last = first; last < Math.Min(n, first + maxBlock); last++)
            {
                var reversal = stretches.Grow();
                if (reversal.Delta < best.Delta)
                    best = reversal;
                if (!workCounter.Spend(row.Problem.Graph is null ? n : 8))
                    return;
                if (last == first || !IsNeck(last + 1))
                    continue;
                int low = Math.Max(stretches.Low - Margin, first - MaxSlide),
                    high = Math.Min(stretches.High + Margin, last + MaxSlide);
                stretches.Slide(Math.Max(0, low), ref best);
                stretches.Slide(Math.Min(n - 1, high), ref best);
                if (!workCounter.Spend(high - low))
                    return;
            }
            if (best.Delta == 0)
                continue;
            var outcome = stretches.Outcome(best, out int start);
            mover.Rearrange(start, outcome, best.Delta);
        }
    }

    // Whether the flow across the gap before a slot is a local minimum, with a slope on at least one side. Blocks end
    // there.
    private bool IsNeck(int slot)
    {
        if (slot == 0 || slot == row.Count)
            return true;
        long before = row.Pulls.Get(row.Order[slot - 1]),
            after = row.Pulls.Get(row.Order[slot]);
        return before >= 0 && after <= 0 && before != after;
    }
}
