using System.Runtime.CompilerServices;
using Srflp.Simd;

namespace Srflp.Moves;

/// <summary>
/// The slots that an insertion passes: from beside the mover's own slot to the target, that included.
/// </summary>
internal readonly struct PassedSlots<TV, T>
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
{
    // The nearest slots outside the range.
    private readonly TV before;
    private readonly TV after;

    [MethodImpl(Hot.Inline)]
    public PassedSlots(int from, int to)
    {
        bool goesRight = from < to;
        before = TV.All(Number.Of<T>(goesRight ? from : to - 1));
        after = TV.All(Number.Of<T>(goesRight ? to + 1 : from));
    }

    /// <summary>All bits in each lane whose slot is passed.</summary>
    [MethodImpl(Hot.Inline)]
    public TV Mask(TV slots) => TV.Less(before, slots) & TV.Less(slots, after);
}
