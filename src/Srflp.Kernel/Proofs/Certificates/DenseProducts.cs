using System.Numerics;
using System.Runtime.InteropServices;
using Srflp.Simd;

namespace Srflp.Proofs.Certificates;

/// <summary>
/// The Gram matrix of a centre's dense squares: for two facilities, the sum over the squares of the product of their
/// coefficients. This is most of a check's work, so it runs in 64-bit vector lanes, a few columns at a time.
/// <see cref="Squares.Dense"/> promises that the sums fit.
/// </summary>
internal sealed class DenseProducts
{
    private const int VectorsAtOnce = 4;

    private int squareCount;
    private int facilityCount;

    // The coefficients, one facility after another.
    private int[] byFacility = [];

    // The coefficients of the selected columns, one square after another.
    private long[] selected = [];

    /// <summary>The columns that are summed at once.</summary>
    public static int Width => VectorsAtOnce * Vector<long>.Count;

    /// <summary>Takes the coefficients of the facilities below <paramref name="endFacility"/>.</summary>
    public void Load(IReadOnlyList<int[]> squares, int endFacility)
    {
        squareCount = squares.Count;
        facilityCount = endFacility;
        if (byFacility.Length < checked(squareCount * facilityCount))
            byFacility = new int[squareCount * facilityCount];
        if (selected.Length < checked(squareCount * Width))
            selected = new long[squareCount * Width];

        for (int square = 0; square < squareCount; square++)
        {
            int[] coefficients = squares[square];
            for (int facility = 0; facility < facilityCount; facility++)
                byFacility[facility * squareCount + square] = coefficients[facility];
        }
    }

    /// <summary>Selects <see cref="Width"/> columns. Those past the last facility give sums with no meaning.</summary>
    public void SelectColumns(int first)
    {
        for (int column = 0; column < Width && first + column < facilityCount; column++)
        {
            var coefficients = CoefficientsOf(first + column);
            for (int square = 0; square < coefficients.Length; square++)
                selected[square * Width + column] = coefficients[square];
        }
    }

    /// <summary>The entries of one facility's row in the selected columns.</summary>
    public void SumProductsWith(int facility, Span<long> sums)
    {
        var coefficients = CoefficientsOf(facility);
        var columns = MemoryMarshal.Cast<long, Vector<long>>(selected.AsSpan());
        var sum0 = Vector<long>.Zero;
        var sum1 = Vector<long>.Zero;
        var sum2 = Vector<long>.Zero;
        var sum3 = Vector<long>.Zero;
        for (int square = 0; square < coefficients.Length; square++)
        {
            var own = new Vector<long>(coefficients[square]);
            var others = columns.Slice(square * VectorsAtOnce, VectorsAtOnce);
            sum0 += Widening.Multiply(own, others[0]);
            sum1 += Widening.Multiply(own, others[1]);
            sum2 += Widening.Multiply(own, others[2]);
            sum3 += Widening.Multiply(own, others[3]);
        }

        var results = MemoryMarshal.Cast<long, Vector<long>>(sums);
        results[0] = sum0;
        results[1] = sum1;
        results[2] = sum2;
        results[3] = sum3;
    }

    private ReadOnlySpan<int> CoefficientsOf(int facility) => byFacility.AsSpan(facility * squareCount, squareCount);
}
