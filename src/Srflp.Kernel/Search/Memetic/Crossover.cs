using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Memetic;

/// <summary>
/// The ways to make one order of two. Without rules a layout and its mirror image are the same, and
/// <paramref name="mayMirror"/> lets the second parent be turned round to agree with the first.
/// </summary>
internal sealed class Crossover(int count, bool mayMirror, Arena arena)
{
    // By facility: its slot in the first parent, and the slot that it would like in the child.
    private readonly Buffer<int> firstSlots = arena.Take<int>(count);
    private readonly Buffer<int> wantedSlots = arena.Take<int>(count);
    private readonly Buffer<int> sortScratch = arena.Take<int>(count);

    /// <summary>Mirrors the second layout if that is allowed, and makes it more like the first.</summary>
    public void Align(Individual first, Individual second)
    {
        NoteSlotsOf(first);
        if (mayMirror)
            second.AlignWith(firstSlots.Span(0, count));
    }

    /// <summary>
    /// Uniform crossover: each facility asks for its slot in one parent or the other. Two that ask for the same slot
    /// keep the first parent's order.
    /// </summary>
    public void Mix(Individual first, Individual second, Span<int> child, ref RandomStream random)
    {
        Align(first, second);
        for (int secondSlot = 0; secondSlot < count; secondSlot++)
        {
            int facility = second.Order[secondSlot];
            long fromSecond = Branchless.MaskIfNegative((long)random.NextBits());
            wantedSlots[facility] = (int)Branchless.Select(fromSecond, secondSlot, firstSlots[facility]);
        }
        FacilitySort.ByKey(first.Order, wantedSlots, sortScratch, child);
    }

    /// <summary>
    /// The first parent, but with the facilities of the slots <paramref name="low"/> to <paramref name="high"/> in the
    /// order that the second gives them.
    /// </summary>
    public void Transplant(Individual first, Individual second, int low, int high, Span<int> child)
    {
        NoteSlotsOf(first);
        first.Order.CopyTo(child);
        int twiceMiddle = low + high;
        int newSlot = low;
        long covariance = 0;
        foreach (int facility in second.Order)
        {
            int oldSlot = firstSlots[facility];
            if (oldSlot < low || oldSlot > high)
                continue;
            child[newSlot] = facility;
            covariance += (2 * newSlot - twiceMiddle) * (2 * oldSlot - twiceMiddle);
            newSlot++;
        }

        // The second parent may hold this stretch the other way round.
        if (covariance < 0 && mayMirror)
            child[low..(high + 1)].Reverse();
    }

    /// <summary>
    /// Cuts the row at each gap where both layouts have the same set on the left. The stretches between such gaps do
    /// not affect each other's cost, so the child takes each one that is cheaper in the parent. That keeps every rule
    /// that both obey. Returns whether the child gained.
    /// </summary>
    public bool TakeBetterStretches(Individual child, Individual parent)
    {
        Align(child, parent);
        Buffer<int> childSlots = firstSlots;
        long costBefore = child.TwiceCost;
        int stretchStart = 0;
        long parentExcess = 0;
        int furthestChildSlot = 0;
        for (int slot = 0; slot < count; slot++)
        {
            parentExcess += parent.CostShares[slot] - child.CostShares[slot];
            furthestChildSlot = Math.Max(furthestChildSlot, childSlots[parent.Order[slot]]);
            bool sameSetSoFar = furthestChildSlot == slot;
            if (!sameSetSoFar)
                continue;
            if (parentExcess < 0)
            {
                int size = slot + 1 - stretchStart;
                Array.Copy(parent.Order, stretchStart, child.Order, stretchStart, size);
                Array.Copy(parent.CostShares, stretchStart, child.CostShares, stretchStart, size);
                child.TwiceCost += parentExcess;
            }
            stretchStart = slot + 1;
            parentExcess = 0;
        }
        return child.TwiceCost < costBefore;
    }

    private void NoteSlotsOf(Individual first)
    {
        for (int slot = 0; slot < count; slot++)
            firstSlots[first.Order[slot]] = slot;
    }
}
