using static Srflp.Graph;

namespace Srflp;

/// <summary>
/// Flows from each facility, for code that need not know whether they are held as a matrix or as sorted lists.
/// </summary>
internal sealed class FlowRows
{
    public FlowRows(FlowMatrix matrix) => Matrix = matrix;

    public FlowRows(Graph lists) => Lists = lists;

    /// <summary>Null if they are held as lists.</summary>
    public FlowMatrix? Matrix { get; }

    /// <summary>Null if they are held as a matrix.</summary>
    public Graph? Lists { get; }

    public int Count => Lists?.Count ?? Matrix!.Count;

    /// <summary>The memory that they take.</summary>
    public long Bytes => Lists?.Bytes ?? Matrix!.Bytes;

    public long this[int from, int to] => Lists is null ? Matrix![from, to] : Search(Lists[from], to);

    /// <summary>The flows from a facility that are not 0, by their other end.</summary>
    public Enumerator From(int facility) => new(this, facility);

    /// <summary>The flows that are not 0.</summary>
    public long CountFlows()
    {
        if (Lists is not null)
            return Lists.LinkCount;
        long count = 0;
        for (int from = 0; from < Count; from++)
        {
            int zeros = Matrix!.IsWide ? Matrix.Row<long>(from).Count(0) : Matrix.Row<short>(from).Count((short)0);
            count += Count - zeros;
        }

        // The rows are views that do not keep the matrix alive.
        GC.KeepAlive(this);
        return count;
    }

    private static long Search(ReadOnlySpan<Link> links, int other)
    {
        int place = links.BinarySearch(new Partner(other));
        return place < 0 ? 0 : links[place].Flow;
    }

    public ref struct Enumerator(FlowRows rows, int facility)
    {
        private readonly FlowMatrix? matrix = rows.Matrix;
        private readonly ReadOnlySpan<Link> links = rows.Lists is { } lists ? lists[facility] : [];

        // A place in the list, or a column of the matrix.
        private int next;

        public Link Current { get; private set; }

        public readonly Enumerator GetEnumerator() => this;

        public bool MoveNext()
        {
            int end = matrix?.Count ?? links.Length;
            while (next < end)
            {
                Current = matrix is null ? links[next] : new Link(next, matrix[facility, next]);
                next++;
                if (Current.Flow != 0)
                    return true;
            }
            return false;
        }
    }

    private readonly struct Partner(int facility) : IComparable<Link>
    {
        public int CompareTo(Link link) => facility.CompareTo(link.Other);
    }
}
