using Srflp.Simd;

namespace Srflp.Rules;

/// <summary>The slots after the facility in <paramref name="from"/> moves to <paramref name="to"/>.</summary>
internal readonly struct AfterInsertion<T>(Buffer<T> slots, int from, int to) : ISlots
    where T : unmanaged
{
    /// <summary>The slots as they are.</summary>
    public static AfterInsertion<T> NoMove(Buffer<T> slots) => new(slots, from: 0, to: 0);

    public int Of(int facility)
    {
        int slot = (int)slots.Get(facility);
        if (slot == from)
            return to;

        // Taking the mover out closes a gap, and putting it back opens one.
        if (slot > from)
            slot--;
        if (slot >= to)
            slot++;
        return slot;
    }
}
