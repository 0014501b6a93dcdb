using System.Numerics;

namespace Srflp.Proofs.Certificates;

/// <summary>
/// The squares of one centre: each is weight x (sum of coefficient x side)^2, where a facility's side of the centre is
/// 1 or -1. Each is kept in the smallest form that holds it. Adding one that is not valid throws.
/// </summary>
internal sealed class Squares
{
    private readonly List<int[]> dense = [];

    // For each facility, the sum of its squared coefficients in the dense squares.
    private ulong[]? denseNorms;

    public Squares(int facilityCount, int centre)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(centre);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(centre, facilityCount);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(facilityCount, short.MaxValue);
        FacilityCount = facilityCount;
        Centre = centre;
        Sparse = new(facilityCount, centre);
    }

    public int FacilityCount { get; }

    public int Centre { get; }

    /// <summary>
    /// Squares of weight 1, as a coefficient for each facility. No facility's squared coefficients sum to more than
    /// <see cref="long.MaxValue"/>. By Cauchy-Schwarz, no sum of products of two facilities' coefficients does either.
    /// </summary>
    public IReadOnlyList<int[]> Dense => dense;

    public SquareList<long, int> Sparse { get; }

    /// <summary>Squares whose numbers are too large for <see cref="Sparse"/>, if there are any.</summary>
    public SquareList<Int128, long>? Wide { get; private set; }

    /// <summary>Squares whose numbers are too large for <see cref="Wide"/>, if there are any.</summary>
    public SquareList<BigInteger, BigInteger>? Huge { get; private set; }

    /// <summary>At least the sum, over the squares, of weight x (sum of the coefficients' sizes)^2.</summary>
    public BigInteger SizeLimit
    {
        get
        {
            // A sum of n numbers, squared, is at most n times the sum of their squares.
            BigInteger denseLimit = (BigInteger)FacilityCount * FacilityCount * long.MaxValue;
            return denseLimit + Sparse.SizeLimit + (Wide?.SizeLimit ?? 0) + (Huge?.SizeLimit ?? 0);
        }
    }

    /// <summary>Adds a square of weight 1. The centre's own coefficient must be 0.</summary>
    public void AddDense(ReadOnlySpan<int> coefficientByFacility)
    {
        if (coefficientByFacility.Length != FacilityCount || coefficientByFacility[Centre] != 0)
            throw new ArgumentException("a dense square needs a coefficient for each facility, and 0 for its centre");

        int[] coefficients = coefficientByFacility.ToArray();
        if (TryAddToNorms(coefficients))
        {
            dense.Add(coefficients);
            return;
        }
        int[] facilities = [.. Enumerable.Range(0, FacilityCount).Where(facility => coefficients[facility] != 0)];
        AddSparse(1, facilities, Array.ConvertAll(facilities, facility => coefficients[facility]));
    }

    /// <summary>Adds a square. Its facilities may come in any order.</summary>
    public void AddSparse(long weight, ReadOnlySpan<int> facilities, ReadOnlySpan<int> coefficients) =>
        Sparse.Add(weight, facilities, coefficients);

    /// <summary>Adds a square with numbers of any size.</summary>
    public void Add(BigInteger weight, ReadOnlySpan<int> facilities, ReadOnlySpan<BigInteger> coefficients)
    {
        // These lengths leave out the sign bit.
        long weightBits = weight.GetBitLength();
        long coefficientBits = 0;
        foreach (var coefficient in coefficients)
            coefficientBits = Math.Max(coefficientBits, coefficient.GetBitLength());

        if (weightBits < 64 && coefficientBits < 32)
        {
            if (weight.IsOne && 2 * facilities.Length > FacilityCount)
                AddDense(ByFacility(facilities, coefficients));
            else
                Sparse.Add((long)weight, facilities, coefficients);
        }
        else if (weightBits < 128 && coefficientBits < 64)
        {
            Wide ??= new(FacilityCount, Centre);
            Wide.Add((Int128)weight, facilities, coefficients);
        }
        else
        {
            Huge ??= new(FacilityCount, Centre);
            Huge.Add(weight, facilities, coefficients);
        }
    }

    private int[] ByFacility(ReadOnlySpan<int> facilities, ReadOnlySpan<BigInteger> coefficients)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(coefficients.Length, facilities.Length);
        int[] byFacility = new int[FacilityCount];
        bool[] isTaken = new bool[FacilityCount];
        isTaken[Centre] = true;
        for (int term = 0; term < facilities.Length; term++)
        {
            int facility = facilities[term];
            if (facility < 0 || facility >= FacilityCount || isTaken[facility])
                throw new ArgumentException("a square needs different facilities, other than its centre");
            isTaken[facility] = true;
            byFacility[facility] = (int)coefficients[term];
        }
        return byFacility;
    }

    /// <summary>Counts a square as dense, unless that would break the promise of <see cref="Dense"/>.</summary>
    private bool TryAddToNorms(int[] coefficients)
    {
        denseNorms ??= new ulong[FacilityCount];
        for (int facility = 0; facility < FacilityCount; facility++)
        {
            // The two are below 2^63 and at most 2^62, so their sum fits.
            if (denseNorms[facility] + Squared(coefficients[facility]) > long.MaxValue)
                return false;
        }
        for (int facility = 0; facility < FacilityCount; facility++)
            denseNorms[facility] += Squared(coefficients[facility]);
        return true;
    }

    private static ulong Squared(int number) => (ulong)((long)number * number);
}
