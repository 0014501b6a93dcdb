using Srflp.Simd;

namespace Srflp.Search.Memetic;

/// <summary>Sorts that allocate nothing. Keys and values are indexed by facility.</summary>
internal static class FacilitySort
{
    /// <summary>Sorts facilities by their values, and those of nearly equal values by number.</summary>
    public static void ByValue(Span<int> facilities, Buffer<double> values, Buffer<ulong> scratch)
    {
        // The facility takes the place of its value's lowest bits, which leaves plain numbers to sort.
        const ulong FacilityMask = (1 << Problem.FacilityBits) - 1;
        for (int k = 0; k < facilities.Length; k++)
        {
            int facility = facilities[k];
            scratch[k] = (OrderedBits(values[facility]) & ~FacilityMask) | (uint)facility;
        }
        scratch.Span(0, facilities.Length).Sort();
        for (int k = 0; k < facilities.Length; k++)
            facilities[k] = (int)(scratch[k] & FacilityMask);
    }

    /// <summary>A stable counting sort, for keys from 0 to the length of <paramref name="scratch"/> less 1.</summary>
    public static void ByKey(ReadOnlySpan<int> facilities, Buffer<int> keys, Buffer<int> scratch, Span<int> sorted)
    {
        Buffer<int> counts = scratch;
        counts.Span(0, (int)counts.Length).Clear();
        foreach (int facility in facilities)
            counts[keys[facility]]++;

        // Each key's count becomes the place where its facilities begin.
        Buffer<int> nextPlaces = scratch;
        int total = 0;
        for (nint key = 0; key < counts.Length; key++)
        {
            int count = counts[key];
            nextPlaces[key] = total;
            total += count;
        }

        foreach (int facility in facilities)
        {
            ref int place = ref nextPlaces[keys[facility]];
            sorted[place] = facility;
            place++;
        }
    }

    // A whole number that orders as the double does: a negative one has all bits inverted, any other its sign bit.
    private static ulong OrderedBits(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        long inverted = Branchless.MaskIfNegative(bits) | long.MinValue;
        return (ulong)(bits ^ inverted);
    }
}
