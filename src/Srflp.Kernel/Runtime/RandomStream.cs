using System.Runtime.CompilerServices;

namespace Srflp.Runtime;

/// <summary>SplitMix64. Nothing here calls the platform's maths library, so a seed means the same everywhere.</summary>
internal struct RandomStream(ulong state)
{
    /// <summary>One of a seed's many independent streams.</summary>
    public RandomStream(long seed, long stream)
        : this(Mix(Mix((ulong)seed) + (ulong)stream)) { }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits() => Mix(state += 0x9E3779B97F4A7C15);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextInt(int bound) => (int)(((NextBits() >> 32) * (ulong)bound) >> 32);

    public double NextDouble() => (NextBits() >> 11) / (double)(1L << 53);

    /// <summary>
    /// Minus the logarithm of a uniform number, to about two decimals: enough for an acceptance test.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextExponential()
    {
        long bits = BitConverter.DoubleToInt64Bits((long)(NextBits() >> 11) + 1);
        double fraction = (bits & ((1L << 52) - 1)) / (double)(1L << 52);
        return 0.693147 * (1076 - (bits >> 52) - fraction * (1.3466 - 0.3466 * fraction));
    }

    /// <summary>Fills the span with a random order of 0 to its length less 1.</summary>
    public void FillPermutation(Span<int> order)
    {
        for (int i = 0; i < order.Length; i++)
        {
            int j = NextInt(i + 1);
            order[i] = order[j];
            order[j] = i;
        }
    }
}
