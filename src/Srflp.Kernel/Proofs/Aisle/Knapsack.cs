using System.Runtime.CompilerServices;
using Srflp.Simd;

namespace Srflp.Proofs.Aisle;

/// <summary>
/// The most that some flows can gain in a recess. Each part of a facility gains its share of the facility's flow, times
/// its distance from the end of the recess. So the densest go deepest.
/// </summary>
/// <param name="capacity">The most facilities.</param>
/// <param name="fractionBits">A density is a flow for each unit of width, with so many bits after the point.</param>
internal sealed class Knapsack(int capacity, int fractionBits)
{
    // By falling density.
    private readonly Occupant[] items = new Occupant[capacity];
    private int count;

    public void Clear() => count = 0;

    public void Add(Occupant item)
    {
        if (item.Flow == 0)
            return;
        int place = count++;
        for (; place > 0 && item.IsDenserThan(items[place - 1]); place--)
            items[place] = items[place - 1];
        items[place] = item;
    }

    [MethodImpl(Hot.Inline)]
    public long Gain(long room)
    {
        long gain = 0;
        for (int place = 0; place < count && room > 0; place++)
        {
            ref readonly Occupant item = ref items[place];
            gain += item.Gain(room, fractionBits);
            room -= item.Width;
        }
        return gain;
    }
}

/// <summary>A facility in a recess.</summary>
/// <param name="Flow">What pulls it to the left. It may be negative.</param>
/// <param name="Width">Its width.</param>
/// <param name="Density">At least the one divided by the other, in fixed point.</param>
internal readonly record struct Occupant(long Flow, long Width, long Density)
{
    /// <summary>
    /// Exact, unlike <see cref="Density"/>: a wrong order would make a gain too small, and a proof false.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public bool IsDenserThan(in Occupant other) => Flow * other.Width > other.Flow * Width;

    /// <summary>At least what it gains at the far end of a room.</summary>
    [MethodImpl(Hot.Inline)]
    public long Gain(long room, int fractionBits)
    {
        long used = Math.Min(room, Width);
        long flowInRoom = Math.Min(Branchless.ShiftRoundingUp(Density * used, fractionBits), Math.Max(Flow, 0));
        return Branchless.ShiftRoundingUp(flowInRoom * (2 * room - used), 1);
    }
}
