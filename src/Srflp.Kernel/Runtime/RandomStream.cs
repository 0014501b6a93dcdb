using System.Runtime.CompilerServices;

namespace Srflp.Runtime;

/// <summary>
/// Random numbers by SplitMix64. Nothing here calls the platform's maths library, so a seed means the same everywhere.
/// This is a struct that changes with each draw: pass it by <c>ref</c>.
/// </summary>
internal struct RandomStream(ulong state)
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    // The parts of an IEEE 754 double.
    private const int Precision = 53;
    private const int FractionBits = 52;
    private const int ExponentBias = 1023;

    /// <summary>One of a seed's many independent streams.</summary>
    public RandomStream(long seed, long stream)
        : this(Mix(Mix((ulong)seed) + (ulong)stream)) { }

    /// <summary>The generator's scrambler, which also serves as a hash function.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    /// <summary>64 random bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits()
    {
        state += GoldenGamma;
        return Mix(state);
    }

    /// <summary>A whole number from 0 up to, but not including, <paramref name="bound"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextInt(int bound)
    {
        // Scaling a 32-bit fraction needs no division.
        ulong fraction = NextBits() >> 32;
        return (int)((fraction * (ulong)bound) >> 32);
    }

    /// <summary>A number from 0 up to, but not including, 1.</summary>
    public double NextDouble() => (NextBits() >> (64 - Precision)) / (double)(1L << Precision);

    /// <summary>
    /// Minus the logarithm of a uniform number, to about two decimals. Annealing accepts a move whose change of cost
    /// is below the temperature times this, which is the Metropolis rule.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextExponential()
    {
        const double Ln2 = 0.693147;

        // The uniform number is draw / 2^53. As a double, draw is 2^exponent * (1 + fraction).
        long draw = (long)(NextBits() >> (64 - Precision)) + 1;
        long bits = BitConverter.DoubleToInt64Bits(draw);
        long exponent = (bits >> FractionBits) - ExponentBias;
        double fraction = (bits & ((1L << FractionBits) - 1)) / (double)(1L << FractionBits);

        // A parabola that is close to log2(1 + fraction), and exact at both ends.
        double log2OfMantissa = fraction * (1.3466 - 0.3466 * fraction);
        return Ln2 * (Precision - exponent - log2OfMantissa);
    }

    /// <summary>Fills the span with 0, 1, 2 and so on in a random order, by the inside-out shuffle.</summary>
    public void FillPermutation(Span<int> order)
    {
        for (int next = 0; next < order.Length; next++)
        {
            int place = NextInt(next + 1);
            order[next] = order[place];
            order[place] = next;
        }
    }
}
