using Srflp.Simd;

namespace Srflp.Rules;

/// <summary>
/// The slots after the facility in <paramref name="from"/> moves to <paramref name="to"/>. Equal slots mean no move.
/// </summary>
internal readonly struct AfterInsertion<T>(Buffer<T> slots, int from, int to) : ISlots
    where T : unmanaged
{
    public int Of(int facility)
    {
        int slot = (int)slots.Get(facility);
        if (slot == from)
            return to;
        if (slot > from)
            slot--;
        return slot >= to ? slot + 1 : slot;
    }
}
