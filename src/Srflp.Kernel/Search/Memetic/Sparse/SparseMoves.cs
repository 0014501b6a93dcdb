using System.Runtime.CompilerServices;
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
    // How many slots beyond its outermost partner a facility or a block still looks.
    private const int Margin = 4;

    // The most slots that a block slides.
    private const int MaxSlide = 400;

    // While annealing, a facility looks for a lower place beyond a hill of this many typical moves, plus the heat.
    private const double HillHeight = 2;

    // In a longer row of tangled flows there is always some tiny gain. There a descent ends when a round gains less
    // than one part in so many, and turns from insertions to blocks when a pass gains less than a few times that.
    private const int ShortRow = 300;
    private const int NegligibleGainDivisor = 4000;
    private const int InsertionGainFactor = 4;

    // The work of adding a facility to a block when its flows come as a list.
    private const int WorkPerListedFacility = 8;

    private readonly Row<TV, T, TFlow> row = workspace.Row;
    private readonly Mover<TV, T, TFlow> mover = workspace.Mover;
    private readonly WorkCounter work = workspace.Work;
    private readonly StretchMoves<TV, T, TFlow> block = new(workspace.Row, workspace.Arena);
    private readonly Buffer<Target> targets = workspace.Arena.Take<Target>(workspace.Row.Count + 1);

    /// <summary>
    /// One sweep of annealing over a range of slots, with as many steps as it has slots. A step draws a facility and
    /// a loss to allow, and moves the facility to a random one of the near targets that lose no more.
    /// </summary>
    public void Sweep(int first, int last, double heat, double typicalDelta)
    {
        ref RandomStream random = ref workspace.Random;
        int size = last - first + 1;
        double temperature = typicalDelta * heat;
        long hill = (long)((HillHeight + heat) * typicalDelta);
        for (int step = 0; step < size; step++)
        {
            int from = first + random.NextInt(size);
            long allowedLoss = (long)(temperature * random.NextExponential());
            int found = Insertion<TV, T, TFlow>.Affordable(
                row,
                from,
                allowedLoss,
                allowedLoss + hill,
                targets,
                out int walked
            );
            Target target = targets[random.NextInt(found)];
            if (target.Slot != from)
                mover.Insert(from, target, deltaLimit: allowedLoss + 1);
            if (!work.Spend(walked))
                return;
        }
    }

    /// <summary>Descends by insertions, and by reversing and sliding blocks of up to so many facilities.</summary>
    public void Descend(int maxBlock)
    {
        long costBefore = long.MaxValue;
        while (row.TwiceCost + NegligibleGain() < costBefore && !work.Stopped)
        {
            costBefore = row.TwiceCost;
            DescendByInsertions();
            BlockPass(maxBlock);
        }
    }

    private long NegligibleGain() => row.Count <= ShortRow ? 0 : Math.Abs(row.TwiceCost) / NegligibleGainDivisor;

    private void DescendByInsertions()
    {
        long costBefore = long.MaxValue;
        while (row.TwiceCost + InsertionGainFactor * NegligibleGain() < costBefore && !work.Stopped)
        {
            costBefore = row.TwiceCost;
            InsertionPass();
        }
    }

    private void InsertionPass()
    {
        for (int slot = 0; slot < row.Count; slot++)
        {
            var (low, high) = PromisingRange(slot);
            workspace.Descent.Improve(slot, low - Margin, high + Margin);
            if (!work.Spend(high - low + 2 * Margin))
                return;
        }
    }

    // The slots between a facility's outermost partners. Beyond them its own flows only grow longer.
    [MethodImpl(Hot.Inline)]
    private (int Low, int High) PromisingRange(int slot)
    {
        int facility = row.Order[slot];
        int low = slot;
        int high = slot;
        foreach (var link in dominantFlows[facility])
        {
            int partnerSlot = row.SlotOf(link.Other);
            low = Math.Min(low, partnerSlot);
            high = Math.Max(high, partnerSlot);
        }
        bool isUnconnected = low == high && row.Pulls.Get(facility) == 0;
        if (!isUnconnected)
            return (low, high);

        // It only stands in the way, so it looks as far as the nearer end of the row.
        return slot < row.Count / 2 ? (0, slot) : (slot, row.Count);
    }

    // From each bottleneck, takes the best move of a block that begins there.
    private void BlockPass(int maxBlock)
    {
        for (int first = 0; first < row.Count - 1; first++)
        {
            if (!IsBottleneck(first))
                continue;
            if (!FindBestBlockMove(first, maxBlock, out StretchMove best))
                return;
            if (best.Delta == 0)
                continue;
            ReadOnlySpan<int> stretch = block.Outcome(best, out int start);
            mover.Rearrange(start, stretch, best.Delta);
        }
    }

    // Any block may be reversed in place, but only one that ends at a bottleneck slides. False if the run stopped.
    private bool FindBestBlockMove(int first, int maxBlock, out StretchMove best)
    {
        int count = row.Count;
        int end = Math.Min(count, first + maxBlock);
        int workPerFacility = row.Problem.Graph is null ? count : WorkPerListedFacility;
        best = default;
        block.Begin(first);
        for (int last = first; last < end; last++)
        {
            StretchMove reversal = block.Grow();
            if (reversal.Delta < best.Delta)
                best = reversal;
            if (!work.Spend(workPerFacility))
                return false;
            if (last == first || !IsBottleneck(last + 1))
                continue;

            int low = Math.Max(block.LowestLinkedSlot - Margin, first - MaxSlide);
            int high = Math.Min(block.HighestLinkedSlot + Margin, last + MaxSlide);
            block.Slide(Math.Max(0, low), ref best);
            block.Slide(Math.Min(count - 1, high), ref best);
            if (!work.Spend(high - low))
                return false;
        }
        return true;
    }

    // Whether the flow across the gap before a slot is a local minimum, with a slope on at least one side.
    private bool IsBottleneck(int slot)
    {
        if (slot == 0 || slot == row.Count)
            return true;

        // From one gap to the next, that flow falls by the pull of the facility between them.
        long fallBefore = row.Pulls.Get(row.Order[slot - 1]);
        long fallAfter = row.Pulls.Get(row.Order[slot]);
        return fallBefore >= 0 && fallAfter <= 0 && fallBefore != fallAfter;
    }
}
