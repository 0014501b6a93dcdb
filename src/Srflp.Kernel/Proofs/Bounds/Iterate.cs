using System.Numerics;
using Srflp.Proofs.Bounds.Cuts;
using Srflp.Simd;

namespace Srflp.Proofs.Bounds;

/// <summary>
/// Three numbers for each of some triples i &lt; j &lt; k: the entries M[i][j,k], M[j][i,k] and M[k][i,j].
/// </summary>
internal readonly record struct TripleEntries<T>(Buffer<T> AtLowest, Buffer<T> AtSecond, Buffer<T> AtHighest)
    where T : unmanaged
{
    public static TripleEntries<T> Take(long count, Arena arena) =>
        new(arena.Take<T>(count), arena.Take<T>(count), arena.Take<T>(count));

    public TripleEntries<T> Slice(nint start, nint count) =>
        new(AtLowest.Slice(start, count), AtSecond.Slice(start, count), AtHighest.Slice(start, count));

    public TripleEntries<TOther> Cast<TOther>()
        where TOther : unmanaged => new(AtLowest.Cast<TOther>(), AtSecond.Cast<TOther>(), AtHighest.Cast<TOther>());
}

/// <summary>
/// All that the iteration keeps from one step to the next. With the prices of <see cref="ScaledCosts"/>,
/// <code>trial = point + prices + cone multipliers + multipliers of cuts and rules x their factors - excess</code>
/// at all times. Each projection changes its own multipliers, and the trial matrices by as much.
/// </summary>
internal sealed class Iterate<T> : IDisposable
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
{
    private readonly Arena arena = new();
    private readonly Buffer<T> trials;
    private readonly Buffer<T> coneMultipliers;
    private readonly Buffer<T> coneDiagonals;
    private readonly TripleEntries<T> point;
    private readonly TripleEntries<T> excess;
    private readonly nint[] tripleStarts;
    private readonly nint stride;

    /// <summary>
    /// Starts from the mean of all layouts, in which each of three facilities is the middle as often.
    /// </summary>
    public Iterate(int count, CutPool[] cuts)
    {
        Count = count;
        Cuts = cuts;
        stride = StrideFor(count);
        tripleStarts = new nint[count + 1];
        for (int highest = 0; highest < count; highest++)
            tripleStarts[highest + 1] = tripleStarts[highest] + Pairs.PaddedCount(highest);
        try
        {
            trials = arena.Take<T>(count * stride);
            coneMultipliers = arena.Take<T>(count * stride);
            coneDiagonals = arena.Take<T>(count * count);
            point = TripleEntries<T>.Take(tripleStarts[count], arena);
            excess = TripleEntries<T>.Take(tripleStarts[count], arena);
        }
        catch (OutOfMemoryException)
        {
            arena.Dispose();
            throw;
        }

        T mean = T.CreateTruncating(1.0 / 3);
        int entries = (int)tripleStarts[count];
        point.AtLowest.Span(0, entries).Fill(mean);
        point.AtSecond.Span(0, entries).Fill(mean);
        point.AtHighest.Span(0, entries).Fill(mean);
    }

    public int Count { get; }

    /// <summary>By centre.</summary>
    public CutPool[] Cuts { get; }

    /// <summary>All trial matrices, each <see cref="StrideFor"/> entries after the last.</summary>
    public Buffer<T> Trials => trials;

    public static int StrideFor(int count) => Arena.TableStride(Pairs.Count(count));

    /// <summary>A centre's trial matrix, in the order of <see cref="Pairs"/>, padded to whole vectors.</summary>
    public Buffer<T> Trial(int centre) => trials.Slice(centre * stride, stride);

    /// <summary>
    /// A centre's multiplier of the cone, which is a positive semidefinite matrix, without its diagonal.
    /// </summary>
    public Buffer<T> ConeMultiplier(int centre) => coneMultipliers.Slice(centre * stride, stride);

    public Buffer<T> ConeDiagonal(int centre) => coneDiagonals.Slice(centre * Count, Count);

    /// <summary>The point's entries for the triples with this highest facility, by the pair of the other two.</summary>
    public TripleEntries<T> Point(int highest) => point.Slice(tripleStarts[highest], Pairs.PaddedCount(highest));

    /// <summary>What the last projection of those triples took off the trial matrices.</summary>
    public TripleEntries<T> Excess(int highest) => excess.Slice(tripleStarts[highest], Pairs.PaddedCount(highest));

    /// <summary>No multiplier of a cut or entry of a cone's multiplier is larger. It is at least 1.</summary>
    public double LargestMultiplier()
    {
        double largest = 1;
        for (int centre = 0; centre < Count; centre++)
        {
            foreach (T entry in ConeDiagonal(centre).Span(0, Count))
                largest = double.MaxNumber(largest, double.CreateTruncating(entry));
            foreach (var list in Cuts[centre].Lists)
            {
                foreach (double multiplier in list.Multipliers)
                    largest = double.MaxNumber(largest, multiplier);
            }
        }
        return largest;
    }

    /// <summary>The same point and multipliers in doubles. The trial matrices have to be rebuilt from them.</summary>
    public Iterate<double> InDoubles()
    {
        var copy = new Iterate<double>(Count, Cuts);
        Widen(coneMultipliers, copy.coneMultipliers);
        Widen(coneDiagonals, copy.coneDiagonals);
        Widen(point.AtLowest, copy.point.AtLowest);
        Widen(point.AtSecond, copy.point.AtSecond);
        Widen(point.AtHighest, copy.point.AtHighest);
        return copy;
    }

    public void Dispose() => arena.Dispose();

    private static void Widen(Buffer<T> from, Buffer<double> to)
    {
        for (nint i = 0; i < from.Length; i++)
            to[i] = double.CreateTruncating(from[i]);
    }
}
