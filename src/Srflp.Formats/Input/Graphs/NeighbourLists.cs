namespace Srflp.Formats.Input.Graphs;

/// <summary>
/// The edges of an undirected graph whose file lists each from both its ends. That the two agree is what tells such a
/// file from other lines of numbers.
/// </summary>
internal sealed class NeighbourLists
{
    private readonly List<(int Low, int High, double Weight)> fromLow = [];
    private readonly List<(int Low, int High, double Weight)> fromHigh = [];

    /// <summary>How many neighbours have been listed, which is twice the number of edges.</summary>
    public long Count { get; private set; }

    public void Add(int node, int neighbour, double weight)
    {
        Count++;
        if (node < neighbour)
            fromLow.Add((node, neighbour, weight));
        else if (node > neighbour)
            fromHigh.Add((neighbour, node, weight));
    }

    /// <summary>Adds each edge once to a draft that has its facilities.</summary>
    public void AddTo(Draft draft)
    {
        fromLow.Sort();
        fromHigh.Sort();
        for (int at = 0; at < Math.Max(fromLow.Count, fromHigh.Count); at++)
        {
            if (at == fromLow.Count || at == fromHigh.Count || fromLow[at] != fromHigh[at])
                throw Unmatched(at, draft);
            draft.AddFlow(fromLow[at].Low, fromLow[at].High, fromLow[at].Weight);
        }
    }

    /// <summary>Where the sorted lists first differ, the lesser edge is the one that the other list lacks.</summary>
    private SrflpException Unmatched(int at, Draft draft)
    {
        var (low, high, _) = fromLow.Skip(at).Take(1).Concat(fromHigh.Skip(at).Take(1)).Min();
        return new(
            $"{draft.File}: the edge between nodes {draft.Names[low]} and {draft.Names[high]} "
                + "is not listed alike at both its ends"
        );
    }
}
