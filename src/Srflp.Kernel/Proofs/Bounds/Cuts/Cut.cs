using System.Diagnostics;
using System.Runtime.CompilerServices;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Proofs.Bounds.Cuts;

/// <summary>
/// An odd-clique inequality: an odd number of sides, each taken with a sign, cannot sum to 0, so the square of their
/// sum is at least 1. In a centre's matrix M that reads: the sum over its pairs of sign x sign x M is at least
/// -(size - 1) / 2. With three facilities it is a triangle inequality.
/// </summary>
internal struct Cut
{
    public const int LargestSize = 13;

    // Twice the facility, plus 1 for a negative sign; in rising order.
    private Members members;
    private byte size;
    private byte negatives;

    public readonly int Size => size;

    /// <summary>The members with a negative sign. After <see cref="Normalise"/> they are the minority.</summary>
    public readonly int Negatives => negatives;

    [MethodImpl(Hot.Inline)]
    public readonly int Facility(int member) => members[member] >> 1;

    [MethodImpl(Hot.Inline)]
    public readonly int Sign(int member) => 1 - 2 * (members[member] & 1);

    /// <summary>Adds a facility that is not yet a member.</summary>
    public void Add(int facility, bool isNegative)
    {
        Debug.Assert(size < LargestSize);
        int signBit = isNegative ? 1 : 0;
        short added = (short)(2 * facility + signBit);
        int place = size;
        for (; place > 0 && members[place - 1] > added; place--)
            members[place] = members[place - 1];
        members[place] = added;
        size++;
        negatives += (byte)signBit;
    }

    /// <summary>Changing every sign gives the same inequality. This picks one of the two forms.</summary>
    public void Normalise()
    {
        if (negatives <= size / 2)
            return;
        for (int member = 0; member < size; member++)
            members[member] ^= 1;
        negatives = (byte)(size - negatives);
    }

    /// <summary>
    /// A hash of a normalised cut. Two cuts that share one are taken as equal, which only loses a cut.
    /// </summary>
    public readonly ulong Key()
    {
        const ulong Multiplier = 0x9E3779B97F4A7C15;
        ulong key = 0;
        for (int member = 0; member < size; member++)
            key = (key + (ulong)members[member] + 1) * Multiplier;
        return RandomStream.Mix(key);
    }

    [InlineArray(LargestSize)]
    private struct Members
    {
        private short first;
    }
}
