using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Memetic;

/// <summary>
/// The ways to make one order of two. The second parent is mirrored to agree with the first, where
/// <paramref name="mayMirror"/>.
/// </summary>
internal sealed class Crossover(int count, bool mayMirror, Arena arena)
{
    private readonly Buffer<int> slots = arena.Take<int>(count),
        starts = arena.Take<int>(count + 1),
        keys = arena.Take<int>(count);

    /// <summary>Each facility takes its slot from one parent or the other.</summary>
    public void Mix(Individual first, Individual second, Span<int> child, ref RandomStream random)
    {
        Align(first, second);
        starts.Span(0, count + 1).Clear();
        for (int slot = 0; slot < count; slot++)
        {
            int a = second.Order[slot];
            starts[1 + (keys[a] = slots[a] + ((slot - slots[a]) & -(int)(random.NextBits() >> 63)))]++;
        }
        for (int slot = 0; slot < count; slot++)
            starts[slot + 1] += starts[slot];
        foreach (int a in first.Order)
            child[starts[keys[a]]++] = a;
    }

    /// <summary>
    /// The first parent, but with the facilities of some slots in the order that the second gives them.
    /// </summary>
    public void Transplant(Individual first, Individual second, int low, int high, Span<int> child)
    {
        Index(first);
        first.Order.CopyTo(child);
        int filled = low;
        long agreement = 0;
        foreach (int a in second.Order)
        {
            if (slots[a] < low || slots[a] > high)
                continue;
            agreement += (2 * filled - low - high) * (2 * slots[a] - low - high);
            child[filled++] = a;
        }
        if (agreement < 0 && mayMirror)
            child[low..(high + 1)].Reverse();
    }

    /// <summary>
    /// Where two layouts have the same set on the left, the stretches between are independent. Gives
    /// <paramref name="child"/> the cheaper of each, which keeps every rule that both obey, and returns whether it
    /// gained.
    /// </summary>
    public bool TakeBetterStretches(Individual child, Individual other)
    {
        Align(child, other);
        long before = child.TwiceCost,
            difference = 0;
        for (int slot = 0, first = 0, reach = 0; slot < count; slot++)
        {
            reach = Math.Max(reach, slots[other.Order[slot]]);
            difference += other.Shares[slot] - child.Shares[slot];
            if (reach > slot)
                continue;
            if (difference < 0)
            {
                other.Order.AsSpan(first..(slot + 1)).CopyTo(child.Order.AsSpan(first));
                other.Shares.AsSpan(first..(slot + 1)).CopyTo(child.Shares.AsSpan(first));
                child.TwiceCost += difference;
            }
            (first, difference) = (slot + 1, 0);
        }
        return child.TwiceCost < before;
    }

    private void Index(Individual layout)
    {
        for (int slot = 0; slot < count; slot++)
            slots[layout.Order[slot]] = slot;
    }

    public void Align(Individual first, Individual second)
    {
        Index(first);
        if (mayMirror)
            second.Align(slots.Span(0, count));
    }
}
