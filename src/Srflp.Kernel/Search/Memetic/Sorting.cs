using Srflp.Simd;

namespace Srflp.Search.Memetic;

internal static class Sorting
{
    /// <summary>
    /// Sorts facilities by their values, and those of nearly equal values by number. <paramref name="keys"/> is
    /// scratch.
    /// </summary>
    public static void ByValue(Span<int> facilities, Buffer<double> values, Buffer<ulong> keys)
    {
        const ulong Facility = (1 << 14) - 1;
        for (int k = 0; k < facilities.Length; k++)
        {
            // These bits order as the doubles do.
            long bits = BitConverter.DoubleToInt64Bits(values[facilities[k]]);
            keys[k] = ((ulong)(bits ^ ((bits >> 63) | long.MinValue)) & ~Facility) | (uint)facilities[k];
        }
        keys.Span(0, facilities.Length).Sort();
        for (int k = 0; k < facilities.Length; k++)
            facilities[k] = (int)(keys[k] & Facility);
    }
}
