using System.Numerics;
using System.Runtime.InteropServices;

namespace Srflp.Proofs.Certificates;

/// <summary>
/// Squares of one centre, each a weight and a list of terms. All terms lie end to end in two arrays. What is in the
/// list is valid: no weight is negative, and a square's facilities exist, rise, and leave out the centre.
/// </summary>
internal sealed class SquareList<TWeight, TCoefficient>(int facilityCount, int centre)
    where TWeight : IBinaryInteger<TWeight>
    where TCoefficient : IBinaryInteger<TCoefficient>
{
    private readonly List<TWeight> weights = [];
    private readonly List<int> starts = [0];
    private readonly List<short> facilities = [];
    private readonly List<TCoefficient> coefficients = [];
    private long mostBits;

    public int Count => weights.Count;

    /// <summary>At least the sum, over the squares, of weight x (sum of the coefficients' sizes)^2.</summary>
    public BigInteger SizeLimit => (BigInteger)Count << checked((int)mostBits);

    public TWeight Weight(int square) => weights[square];

    public ReadOnlySpan<short> Facilities(int square) => TermsOf(square, facilities);

    public ReadOnlySpan<TCoefficient> Coefficients(int square) => TermsOf(square, coefficients);

    /// <exception cref="OverflowException">A coefficient does not fit this list.</exception>
    public void Add<TGiven>(TWeight weight, ReadOnlySpan<int> givenFacilities, ReadOnlySpan<TGiven> givenCoefficients)
        where TGiven : IBinaryInteger<TGiven>
    {
        ArgumentOutOfRangeException.ThrowIfNegative(weight);
        int termCount = givenFacilities.Length;
        ArgumentOutOfRangeException.ThrowIfNotEqual(givenCoefficients.Length, termCount);

        var newFacilities = RoomAtEnd(facilities, termCount);
        var newCoefficients = RoomAtEnd(coefficients, termCount);
        int coefficientBits = 0;
        for (int term = 0; term < termCount; term++)
        {
            newFacilities[term] = checked((short)givenFacilities[term]);
            newCoefficients[term] = TCoefficient.CreateChecked(givenCoefficients[term]);
            coefficientBits = Math.Max(coefficientBits, Bits(newCoefficients[term]));
        }
        if (!Rises(newFacilities))
            newFacilities.Sort(newCoefficients);
        Validate(newFacilities);

        long sumBits = (long)coefficientBits + Bits(termCount);
        mostBits = Math.Max(mostBits, Bits(weight) + 2 * sumBits);
        weights.Add(weight);
        starts.Add(facilities.Count);
    }

    /// <summary>A power of two that the number's size does not pass, as its exponent.</summary>
    private static int Bits<T>(T number)
        where T : IBinaryInteger<T> => number.GetShortestBitLength();

    private static bool Rises(ReadOnlySpan<short> numbers)
    {
        for (int index = 1; index < numbers.Length; index++)
        {
            if (numbers[index - 1] >= numbers[index])
                return false;
        }
        return true;
    }

    private void Validate(ReadOnlySpan<short> sorted)
    {
        bool allExist = sorted.IsEmpty || (sorted[0] >= 0 && sorted[^1] < facilityCount);
        if (!allExist || !Rises(sorted) || sorted.Contains((short)centre))
            throw new ArgumentException("a square needs different facilities, other than its centre");
    }

    // This writes over whatever a refused square has left behind.
    private Span<T> RoomAtEnd<T>(List<T> terms, int termCount)
    {
        int start = starts[^1];
        CollectionsMarshal.SetCount(terms, checked(start + termCount));
        return CollectionsMarshal.AsSpan(terms)[start..];
    }

    private Span<T> TermsOf<T>(int square, List<T> terms) =>
        CollectionsMarshal.AsSpan(terms)[starts[square]..starts[square + 1]];
}
