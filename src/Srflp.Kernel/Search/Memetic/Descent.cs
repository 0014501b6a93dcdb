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
    WorkCounter work
)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    // A near target is at most this many slots away.
    private const int NearReach = 4;

    // Above this many facilities, they have far to go, and every pass finds some tiny gain. There a descent begins
    // with downhill passes, and ends when a pass gains less than one part in so many.
    private const int LongRow = 1500;
    private const int NegligibleGainDivisor = 10_000_000;

    // A downhill walk ends after this many slots without a gain, or in a long row after this part of all slots.
    private const int LeastPatience = 8;
    private const int PatienceDivisor = 128;

    // How many targets a facility tries when the rules forbid its best one.
    private const int OtherTargetTries = 4;

    // About how many far targets a chain of required neighbours tries.
    private const int FarChainTargets = 32;

    private readonly InsertionScan<TV, T, TFlow> scan = new(row, arena);

    // Both by slot.
    private readonly Buffer<bool> needsLook = arena.Take<bool>(row.Count);
    private readonly Buffer<long> deltas = arena.Take<long>(row.Count);

    /// <summary>Descends until no insertion gains, however far.</summary>
    public void Run()
    {
        while (true)
        {
            long costBefore = row.TwiceCost;
            RunCheap();
            bool farMoveGained = FarPass() || ChainPass();
            if (!farMoveGained || !HasGainedSince(costBefore))
                return;
        }
    }

    /// <summary>The part of a descent that never scans the whole row for one facility.</summary>
    public void RunCheap()
    {
        long costBefore = long.MaxValue;
        while (row.Count > LongRow && HasGainedSince(costBefore) && !work.Stopped)
        {
            costBefore = row.TwiceCost;
            DownhillPass();
        }
        RunNear();
    }

    /// <summary>
    /// Moves facilities to near targets until none gains. A move changes nothing outside the slots that it spans, so
    /// only those and the two beside them are looked at again.
    /// </summary>
    public void RunNear()
    {
        Span<bool> pending = needsLook.Span(0, row.Count);
        pending.Fill(true);
        int lastSlot = pending.Length - 1;
        bool moved = true;
        while (moved && work.Spend(2 * NearReach * row.Count))
        {
            moved = false;
            for (int slot = 0; slot < pending.Length; slot++)
            {
                if (!pending[slot])
                    continue;
                pending[slot] = false;
                int low = Math.Max(slot - NearReach, 0);
                int high = Math.Min(slot + NearReach, lastSlot);
                Target best = Insertion<TV, T, TFlow>.BestAround(row, slot, low, high);
                if (best.Delta == 0 || !mover.Insert(slot, best))
                    continue;
                int firstTouched = Math.Max(Math.Min(slot, best.Slot) - 1, 0);
                int lastTouched = Math.Min(Math.Max(slot, best.Slot) + 1, lastSlot);
                pending[firstTouched..(lastTouched + 1)].Fill(true);
                moved = true;
            }
        }
    }

    /// <summary>One pass in which each facility walks on for as long as its last few steps have gained.</summary>
    public void DownhillPass()
    {
        int patience = Math.Max(LeastPatience, row.Count / PatienceDivisor);
        for (int facility = 0; facility < row.Count; facility++)
        {
            int slot = row.SlotOf(facility);
            Target best = Insertion<TV, T, TFlow>.Downhill(row, slot, patience);
            if (best.Delta < 0)
                mover.Insert(slot, best);
            if (!work.Spend(2 * patience + Math.Abs(best.Slot - slot)))
                return;
        }
    }

    /// <summary>One pass in which each facility moves to its best slot in the row. Returns whether any did.</summary>
    public bool FarPass()
    {
        int count = row.Count;
        bool improved = false;
        for (int facility = 0; facility < count; facility++)
        {
            if (!work.Spend(count / 4))
                return false;

            // The scan is of a whole group, and goes stale as its members move. So it only picks whom to look at.
            int member = facility % InsertionScan<TV, T, TFlow>.GroupSize;
            if (member == 0)
                scan.Scan(facility);
            if (scan.BestDelta(member) >= 0 || !work.Spend(count))
                continue;
            int slot = row.SlotOf(facility);
            improved |= Improve(slot, 0, count - 1) || TryOtherTargets(slot);
        }
        return improved;
    }

    /// <summary>
    /// Moves the facility in a slot to its best target in a range, if that gains. The range may reach past the row.
    /// </summary>
    public bool Improve(int slot, int low, int high)
    {
        low = Math.Max(low, 0);
        high = Math.Min(high, row.Count - 1);
        Target best = Insertion<TV, T, TFlow>.BestAround(row, slot, low, high);
        return best.Delta < 0 && mover.Insert(slot, best);
    }

    private bool HasGainedSince(long costBefore)
    {
        long negligible = row.Count > LongRow ? Math.Abs(row.TwiceCost) / NegligibleGainDivisor : 0;
        return row.TwiceCost + negligible < costBefore;
    }

    // Where rules forbid the best target, tries the next best among those that keep the facility's own precedences.
    private bool TryOtherTargets(int slot)
    {
        int facility = row.Order[slot];
        if (mover.Rules is not { } rules || rules.IsPinned(facility))
            return false;
        int low = 0;
        foreach (int predecessor in rules.Predecessors[facility])
            low = Math.Max(low, row.SlotOf(predecessor) + 1);
        int high = row.Count - 1;
        foreach (int successor in rules.Successors[facility])
            high = Math.Min(high, row.SlotOf(successor) - 1);

        Insertion<TV, T, TFlow>.Deltas(row, slot, low, high, deltas);
        for (int tries = 0; tries < OtherTargetTries; tries++)
        {
            int best = slot;
            for (int to = low; to <= high; to++)
            {
                if (deltas[to] < deltas[best])
                    best = to;
            }
            if (best == slot)
                return false;
            if (mover.Insert(slot, new Target(best, deltas[best])))
                return true;
            deltas[best] = 0;
        }
        return false;
    }

    // No scan knows what a chain of required neighbours gains, so each is tried at near targets and at some far ones.
    private bool ChainPass()
    {
        if (mover.Rules is not { } rules)
            return false;
        int farSpacing = 1 + row.Count / FarChainTargets;
        bool improved = false;
        foreach (int facility in rules.Constrained)
        {
            bool isLeftEndOfChain = rules.Neighbours[facility] is [int only] && row.SlotOf(only) > row.SlotOf(facility);
            if (!isLeftEndOfChain)
                continue;
            for (int to = 0; to < row.Count; to++)
            {
                bool isNear = Math.Abs(to - row.SlotOf(facility)) <= 2 * NearReach;
                bool isSampled = (to + facility) % farSpacing == 0;
                if (!isNear && !isSampled)
                    continue;
                if (!work.Spend(row.Count))
                    return false;
                improved |= mover.InsertCompound(row.SlotOf(facility), to, deltaLimit: 0);
            }
        }
        return improved;
    }
}
