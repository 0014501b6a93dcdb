using System.Runtime.CompilerServices;
using Srflp.Simd;

namespace Srflp.Proofs.Subsets;

/// <summary>One thread's place in the tables of a <see cref="TripleBound{TV, T}"/>. Its bounds are weighted.</summary>
internal interface IBoundCursor
{
    /// <summary>Goes to a set of items that are still to be placed, and returns the bound on their cost.</summary>
    long MoveTo(ulong rest);

    /// <summary>The bound once one of them is taken away.</summary>
    long Without(int item);
}

internal sealed class BoundCursor<TV, T>(TripleBound<TV, T> bound) : IBoundCursor
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
{
    // By group: where the table holds its items that are still to be placed, and the value there.
    private readonly nint[] groupEntries = new nint[bound.GroupCount];
    private readonly long[] groupBounds = new long[bound.GroupCount];
    private long boundOfRest;

    public long MoveTo(ulong rest)
    {
        nint[] entries = groupEntries;
        bound.Starts.AsSpan(0, entries.Length).CopyTo(entries);
        foreach (int item in BitSet.Members(rest))
        {
            foreach (var (group, bit) in bound.MembershipsOf(item))
                entries[group] += bit;
        }

        var table = bound.Table;
        long sum = 0;
        for (int group = 0; group < entries.Length; group++)
        {
            long value = table.Get(entries[group]);
            groupBounds[group] = value;
            sum += value;
        }
        boundOfRest = sum;
        return sum;
    }

    // Only the groups that hold the item change.
    [MethodImpl(Hot.Inline)]
    public long Without(int item)
    {
        var table = bound.Table;
        long sum = boundOfRest;
        foreach (var (group, bit) in bound.MembershipsOf(item))
            sum += table.Get(groupEntries[group] - bit) - groupBounds[group];
        return sum;
    }
}
