using System.Numerics;
using Srflp.Simd;

namespace Srflp.Proofs.Bounds.Cuts;

/// <summary>All the cuts of one centre, in one list for each shape.</summary>
internal sealed class CutPool
{
    private readonly CutList[] lists;

    public CutPool()
    {
        List<CutList> byShape = [];
        for (int size = 3; size <= Cut.LargestSize; size += 2)
        {
            for (int negatives = 0; negatives <= size / 2; negatives++)
                byShape.Add(new CutList(size, negatives));
        }
        lists = [.. byShape];
    }

    public ReadOnlySpan<CutList> Lists => lists;

    /// <summary>The matrix entries that a sweep visits.</summary>
    public long PlaceCount
    {
        get
        {
            long count = 0;
            foreach (var list in lists)
                count += list.PlaceCount;
            return count;
        }
    }

    public long Bytes
    {
        get
        {
            long bytes = 0;
            foreach (var list in lists)
                bytes += list.Bytes;
            return bytes;
        }
    }

    /// <summary>Adds a normalised cut, with a multiplier of 0.</summary>
    public void Add(in Cut cut)
    {
        // The sizes 3, 5, 7 ... have 2, 3, 4 ... shapes.
        int shapesOfSize = cut.Size / 2 + 1;
        int shapesOfSmallerSizes = Pairs.Count(shapesOfSize) - 1;
        lists[shapesOfSmallerSizes + cut.Negatives].Add(cut);
    }

    /// <inheritdoc cref="CutList.Sweep"/>
    public void Sweep<T>(Buffer<T> matrix)
        where T : unmanaged, IBinaryFloatingPointIeee754<T>
    {
        foreach (var list in lists)
            list.Sweep(matrix);
    }

    /// <inheritdoc cref="CutList.AddPrices"/>
    public double AddPrices<T>(Buffer<T> matrix)
        where T : unmanaged, IBinaryFloatingPointIeee754<T>
    {
        double allowance = 0;
        foreach (var list in lists)
            allowance += list.AddPrices(matrix);
        return allowance;
    }
}
