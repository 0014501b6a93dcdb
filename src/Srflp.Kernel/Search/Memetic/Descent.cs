using Srflp.Moves;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Memetic;

/// <summary>
/// Insertion descent: cheap passes over near targets, and a pass over all targets when those find nothing.
/// </summary>
internal sealed class Descent<TV, T, TFlow>(
    Row<TV, T, TFlow> row,
    Mover<TV, T, TFlow> mover,
    Arena arena,
    WorkCounter workCounter
)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    private const int Reach = 4,
        LongRow = 1500;

    private readonly Buffer<bool> unsettled = arena.Take<bool>(row.Count);
    private readonly InsertionScan<TV, T, TFlow> scan = new(row, arena);
    private readonly Buffer<long> deltas = arena.Take<long>(row.Count);

    public void Run()
    {
        long before;
        do
        {
            before = row.TwiceCost;
            Relax();
        } while ((FarPass() || (mover.Rules is not null && ChainPass())) && Gained(before));
    }

    /// <summary>
    /// The cheap part of a descent. In a long row facilities have far to walk, and gliding gets them there sooner.
    /// </summary>
    public void Relax()
    {
        for (
            long before = long.MaxValue;
            row.Count > LongRow && Gained(before) && !workCounter.Stopped;
            DescendNearby()
        )
            before = row.TwiceCost;
        Settle();
    }

    /// <summary>
    /// Short insertions until none gains. One changes nothing outside the slots that it spans, so only those are looked
    /// at again.
    /// </summary>
    public void Settle()
    {
        Span<bool> open = unsettled.Span(0, row.Count);
        open.Fill(true);
        for (bool again = true; again && workCounter.Spend(2 * Reach * row.Count); )
        {
            again = false;
            for (int slot = 0; slot < open.Length; slot++)
            {
                if (!open[slot])
                    continue;
                open[slot] = false;
                var best = Insertion<TV, T, TFlow>.BestAround(
                    row,
                    slot,
                    Math.Max(slot - Reach, 0),
                    Math.Min(slot + Reach, open.Length - 1)
                );
                if (best.Delta == 0 || !mover.Insert(slot, best))
                    continue;
                open[Math.Max(Math.Min(slot, best.Slot) - 1, 0)..Math.Min(Math.Max(slot, best.Slot) + 2, open.Length)]
                    .Fill(true);
                again = true;
            }
        }
    }

    /// <summary>One pass in which each facility walks on for as long as its last few steps have gained.</summary>
    public void DescendNearby()
    {
        for (int a = 0, stride = Math.Max(8, row.Count / 128); a < row.Count; a++)
        {
            int slot = row.SlotOf(a);
            var best = Insertion<TV, T, TFlow>.Downhill(row, slot, stride);
            if (best.Delta < 0)
                mover.Insert(slot, best);
            if (!workCounter.Spend(2 * stride + Math.Abs(best.Slot - slot)))
                return;
        }
    }

    public bool FarPass()
    {
        bool improved = false;
        for (int a = 0, n = row.Count; a < n; a++)
        {
            if (!workCounter.Spend(n / 4))
                return false;
            int member = a % InsertionScan<TV, T, TFlow>.Group;
            if (member == 0)
                scan.Scan(a);
            if (scan[member] < 0 && workCounter.Spend(n))
                improved |= Improve(row.SlotOf(a), 0, n) || (mover.Rules is not null && TryOtherTargets(row.SlotOf(a)));
        }
        return improved;
    }

    /// <summary>Moves the facility in a slot to its best target in a range, if that gains.</summary>
    public bool Improve(int slot, int low, int high)
    {
        var best = Insertion<TV, T, TFlow>.BestAround(row, slot, Math.Max(low, 0), Math.Min(high, row.Count - 1));
        return best.Delta < 0 && mover.Insert(slot, best);
    }

    // In a long row every pass finds some trifle, so a gain below a ten-millionth ends the descent.
    private bool Gained(long before) =>
        row.TwiceCost + (row.Count > LongRow ? Math.Abs(row.TwiceCost) / 10_000_000 : 0) < before;

    // The rules forbid the best target, so try the next few that keep the facility's own precedences.
    private bool TryOtherTargets(int slot)
    {
        int a = row.Order[slot],
            low = 0,
            high = row.Count - 1;
        if (mover.Rules!.PinnedSlot[a] >= 0)
            return false;
        foreach (int b in mover.Rules.Predecessors[a])
            low = Math.Max(low, row.SlotOf(b) + 1);
        foreach (int b in mover.Rules.Successors[a])
            high = Math.Min(high, row.SlotOf(b) - 1);
        Insertion<TV, T, TFlow>.Deltas(row, slot, low, high, deltas);
        for (int tries = 0; tries < 4; tries++)
        {
            int best = slot;
            for (int to = low; to <= high; to++)
                if (deltas[to] < deltas[best])
                    best = to;
            if (best == slot)
                break;
            if (mover.Insert(slot, new(best, deltas[best])))
                return true;
            deltas[best] = 0;
        }
        return false;
    }

    // No scan knows what a chain of required neighbours gains, so try it at near targets and at some far ones.
    private bool ChainPass()
    {
        bool improved = false;
        int stride = 1 + row.Count / 32;
        foreach (int a in mover.Rules!.Constrained)
        {
            if (mover.Rules.Neighbours[a] is not [int partner] || row.SlotOf(partner) < row.SlotOf(a))
                continue;
            for (int to = 0; to < row.Count; to++)
            {
                if ((to + a) % stride != 0 && Math.Abs(to - row.SlotOf(a)) > 2 * Reach)
                    continue;
                if (!workCounter.Spend(row.Count))
                    return false;
                improved |= mover.InsertWithOthers(row.SlotOf(a), to, 0);
            }
        }
        return improved;
    }
}
