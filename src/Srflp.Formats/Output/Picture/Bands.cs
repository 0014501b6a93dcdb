namespace Srflp.Formats.Output.Picture;

/// <summary>
/// A layout at the resolution of a drawing: runs of neighbours, and the flows between the runs.
/// While the drawing has room, each band is one facility.
/// </summary>
internal sealed class Bands
{
    private readonly long[] flows;

    public Bands(Layout layout, int most)
    {
        int n = layout.Order.Count;
        (Layout, Size) = (layout, (n + most - 1) / most);
        Count = (n + Size - 1) / Size;
        flows = new long[Count * Count];
        var matrix = layout.Instance.Directed ?? layout.Instance.Problem.Flows;
        int[] bandOf = [.. Enumerable.Range(0, n).Select(facility => layout.SlotOf(facility) / Size)];
        for (int from = 0; from < n; from++)
        {
            var row = flows.AsSpan(bandOf[from] * Count, Count);
            for (int to = 0; to < n; to++)
                row[bandOf[to]] += matrix[from, to];
        }
    }

    public Layout Layout { get; }

    /// <summary>The facilities in a band; the last may have fewer.</summary>
    public int Size { get; }

    public int Count { get; }

    public bool IsDirected => Layout.Instance.Directed is not null;

    /// <summary>In units. Unless flows are directed, both ways give the pair's flow.</summary>
    public long this[int from, int to] => flows[from * Count + to];

    public decimal Flow(int from, int to) => Layout.Instance.Scale.Flow(this[from, to]);

    public IEnumerable<int> Members(int band) =>
        Enumerable.Range(band * Size, SizeOf(band)).Select(slot => Layout.Order[slot]);

    public int SizeOf(int band) => Math.Min(Size, Layout.Order.Count - band * Size);

    public string Name(int band) =>
        string.Join(", ", Members(band).Select(facility => Layout.Instance.Names[facility]));

    public decimal Start(int band) => Layout.Start(Layout.Order[band * Size]);

    public decimal End(int band)
    {
        int last = Layout.Order[band * Size + SizeOf(band) - 1];
        return Layout.Start(last) + Layout.Instance.Length(last);
    }
}
