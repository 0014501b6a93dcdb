using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Srflp.Simd;

namespace Srflp.Proofs.Bounds.Cuts;

/// <summary>
/// One centre's cuts of one shape, that is, of one size and one number of negative signs, with their multipliers.
/// Because they all have the same shape, the loops of a sweep have lengths that the processor can predict.
/// </summary>
internal sealed class CutList(int size, int negatives)
{
    private readonly List<Cut> cuts = [];
    private readonly List<double> multipliers = [];

    // For each cut, where its pairs are in the matrix: first those of unlike signs, then those of like signs.
    private readonly List<int> places = [];
    private readonly int pairCount = Pairs.Count(size);
    private readonly int unlikeCount = negatives * (size - negatives);

    public int Count => cuts.Count;

    public int Size => size;

    /// <summary>The matrix entries that a sweep visits.</summary>
    public int PlaceCount => places.Count;

    public ReadOnlySpan<Cut> Cuts => CollectionsMarshal.AsSpan(cuts);

    public Span<double> Multipliers => CollectionsMarshal.AsSpan(multipliers);

    public long Bytes => (long)Count * (Unsafe.SizeOf<Cut>() + sizeof(double)) + (long)PlaceCount * sizeof(int);

    public void Add(in Cut cut)
    {
        cuts.Add(cut);
        multipliers.Add(0);
        int start = places.Count;
        CollectionsMarshal.SetCount(places, start + pairCount);
        Span<int> added = CollectionsMarshal.AsSpan(places)[start..];
        int nextUnlike = 0;
        int nextLike = unlikeCount;
        for (int higher = 1; higher < size; higher++)
        {
            int rowStart = Pairs.RowStart(cut.Facility(higher));
            for (int lower = 0; lower < higher; lower++)
            {
                // Counting both ways spares a branch that no processor could predict.
                int isLike = cut.Sign(higher) == cut.Sign(lower) ? 1 : 0;
                added[nextUnlike + isLike * (nextLike - nextUnlike)] = rowStart + cut.Facility(lower);
                nextLike += isLike;
                nextUnlike += 1 - isLike;
            }
        }
    }

    /// <summary>Drops the cuts whose multiplier is 0. The last cut takes each one's place.</summary>
    public void DropIdle()
    {
        Span<int> allPlaces = CollectionsMarshal.AsSpan(places);
        int kept = Count;
        for (int index = kept - 1; index >= 0; index--)
        {
            if (multipliers[index] > 0)
                continue;
            kept--;
            cuts[index] = cuts[kept];
            multipliers[index] = multipliers[kept];
            allPlaces.Slice(kept * pairCount, pairCount).CopyTo(allPlaces[(index * pairCount)..]);
        }
        CollectionsMarshal.SetCount(cuts, kept);
        CollectionsMarshal.SetCount(multipliers, kept);
        CollectionsMarshal.SetCount(places, kept * pairCount);
    }

    /// <summary>
    /// Hildreth's method: for each cut in turn, moves the matrix until the cut holds exactly, or, if it holds with
    /// room to spare, takes back earlier moves as far as that room allows. The multiplier is the sum of the moves.
    /// </summary>
    public void Sweep<T>(Buffer<T> matrix)
        where T : unmanaged, IBinaryFloatingPointIeee754<T>
    {
        if (size == 3)
        {
            SweepTriangles(matrix);
            return;
        }
        ReadOnlySpan<int> rest = CollectionsMarshal.AsSpan(places);
        T leastSum = T.CreateTruncating(-(size / 2));
        T sharePerPair = T.CreateTruncating(1.0 / pairCount);
        foreach (ref double multiplier in Multipliers)
        {
            ReadOnlySpan<int> unlike = rest[..unlikeCount];
            ReadOnlySpan<int> like = rest[unlikeCount..pairCount];
            rest = rest[pairCount..];

            T lack = leastSum - (Sum(matrix, like) - Sum(matrix, unlike));
            T move = Move(ref multiplier, lack * sharePerPair);
            Shift(matrix, like, move);
            Shift(matrix, unlike, -move);
        }
    }

    /// <summary>
    /// Adds each cut's multiplier x signs to the matrix, and returns what the cuts take off the bound.
    /// </summary>
    public double AddPrices<T>(Buffer<T> matrix)
        where T : unmanaged, IBinaryFloatingPointIeee754<T>
    {
        ReadOnlySpan<int> rest = CollectionsMarshal.AsSpan(places);
        double sum = 0;
        foreach (double multiplier in Multipliers)
        {
            T price = T.CreateTruncating(multiplier);
            Shift(matrix, rest[..unlikeCount], -price);
            Shift(matrix, rest[unlikeCount..pairCount], price);
            rest = rest[pairCount..];
            sum += multiplier;
        }
        return sum * (size / 2);
    }

    /// <summary>As much of the wanted move as leaves the multiplier at 0 or above.</summary>
    [MethodImpl(Hot.Inline)]
    private static T Move<T>(ref double multiplier, T wanted)
        where T : unmanaged, IBinaryFloatingPointIeee754<T>
    {
        T before = T.CreateTruncating(multiplier);
        T move = T.MaxNative(-before, wanted);
        multiplier = double.CreateTruncating(before + move);
        return move;
    }

    [MethodImpl(Hot.Inline)]
    private static T Sum<T>(Buffer<T> matrix, ReadOnlySpan<int> at)
        where T : unmanaged, IBinaryFloatingPointIeee754<T>
    {
        T sum = at.Length % 2 == 1 ? matrix[at[^1]] : T.Zero;
        foreach (ref readonly TwoPlaces two in MemoryMarshal.Cast<int, TwoPlaces>(at))
            sum += matrix[two.First] + matrix[two.Second];
        return sum;
    }

    [MethodImpl(Hot.Inline)]
    private static void Shift<T>(Buffer<T> matrix, ReadOnlySpan<int> at, T amount)
        where T : unmanaged, IBinaryFloatingPointIeee754<T>
    {
        if (at.Length % 2 == 1)
            matrix[at[^1]] += amount;
        foreach (ref readonly TwoPlaces two in MemoryMarshal.Cast<int, TwoPlaces>(at))
        {
            matrix[two.First] += amount;
            matrix[two.Second] += amount;
        }
    }

    // Most cuts are triangles, and without its inner loops their sweep is twice as fast.
    private void SweepTriangles<T>(Buffer<T> matrix)
        where T : unmanaged, IBinaryFloatingPointIeee754<T>
    {
        ReadOnlySpan<int> rest = CollectionsMarshal.AsSpan(places);
        T signOfFirstTwo = unlikeCount > 0 ? T.NegativeOne : T.One;
        T third = T.CreateTruncating(1.0 / 3);
        foreach (ref double multiplier in Multipliers)
        {
            ref T c = ref matrix[rest[2]];
            ref T b = ref matrix[rest[1]];
            ref T a = ref matrix[rest[0]];
            rest = rest[3..];

            T lack = (T.NegativeOne - c) - signOfFirstTwo * (a + b);
            T move = Move(ref multiplier, lack * third);
            a += signOfFirstTwo * move;
            b += signOfFirstTwo * move;
            c += move;
        }
    }

    // Taking places two at a time halves the loops' own work, which is as much as the additions'.
    private readonly record struct TwoPlaces(int First, int Second);
}
