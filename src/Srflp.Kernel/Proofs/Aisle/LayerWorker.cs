using System.Runtime.InteropServices;
using Srflp.Halls;
using Srflp.Simd;

namespace Srflp.Proofs.Aisle;

/// <summary>A set of one layer, and a facility that may follow it.</summary>
internal readonly record struct Edge(int Index, short Shard, short Facility);

/// <summary>Edges, each with the set that it leads to.</summary>
internal sealed class EdgeList
{
    public const int BytesPerEdge = 2 * sizeof(ulong);

    public List<ulong> Sets { get; } = [];

    public List<Edge> Edges { get; } = [];
}

/// <summary>
/// One thread's part in going from a layer to the next. First it lists the steps that look promising at a glance, and
/// then it works out the labels of each set that such steps lead to.
/// </summary>
/// <param name="tables">The bound on the rest.</param>
/// <param name="allowsGaps">Whether facilities may wait.</param>
/// <param name="mirror">The one of two mirror images that is tried.</param>
/// <param name="twiceCostToBeat">Only cheaper layouts are sought.</param>
internal sealed class LayerWorker(RestBound tables, bool allowsGaps, MirrorRule mirror, long twiceCostToBeat)
{
    private readonly Outlook outlook = new(tables, allowsGaps, twiceCostToBeat);
    private readonly Rivals rivals = new(allowsGaps);
    private readonly Label[] followers = new Label[Label.MostFollowers];
    private readonly EdgeList merged = new();

    // The shard that is being made.
    private readonly List<ulong> sets = [];
    private readonly List<int> ends = [];
    private readonly List<Label> labels = [];

    /// <summary>By shard of the next layer, the edges that this thread has found.</summary>
    public EdgeList[] Found { get; private set; } = [];

    public void Begin(LabelLayer next) => Found = [.. Enumerable.Range(0, next.ShardCount).Select(_ => new EdgeList())];

    /// <summary>Lists the edges from one shard, and returns their number.</summary>
    public int ListEdges(LabelLayer layer, int shard, LabelLayer next)
    {
        int count = 0;
        ReadOnlySpan<ulong> setsOfShard = layer.SetsIn(shard);
        for (int index = 0; index < setsOfShard.Length; index++)
        {
            ulong placed = setsOfShard[index];
            outlook.MoveTo(placed);
            foreach (int facility in BitSet.Members(mirror.Allowed(outlook.Rest)))
            {
                if (!IsPromising(layer.LabelsAt(shard, index), facility))
                    continue;
                ulong after = placed | BitSet.Only(facility);
                EdgeList list = Found[next.ShardOf(after)];
                list.Sets.Add(after);
                list.Edges.Add(new Edge(index, (short)shard, (short)facility));
                count++;
            }
        }
        return count;
    }

    /// <summary>Fills one shard of the next layer from all threads' edges to it, and returns its bytes.</summary>
    public long FillShard(LabelLayer layer, LayerWorker[] workers, int shard, LabelLayer next)
    {
        Merge(workers, shard);
        Span<ulong> targets = CollectionsMarshal.AsSpan(merged.Sets);
        Span<Edge> edges = CollectionsMarshal.AsSpan(merged.Edges);
        sets.Clear();
        ends.Clear();
        labels.Clear();
        int first = 0;
        while (first < targets.Length)
        {
            int end = first + 1;
            while (end < targets.Length && targets[end] == targets[first])
                end++;
            LabelSet(targets[first], edges[first..end], layer);
            first = end;
        }
        next.Fill(
            shard,
            CollectionsMarshal.AsSpan(sets),
            CollectionsMarshal.AsSpan(ends),
            CollectionsMarshal.AsSpan(labels)
        );
        return LabelLayer.Bytes(sets.Count, labels.Count);
    }

    private bool IsPromising(ReadOnlySpan<Label> from, int facility)
    {
        Arrival arrival = outlook.ArrivalOf(facility);
        Glance glance = outlook.GlanceAfter(facility);
        foreach (ref readonly Label label in from)
        {
            int count = label.Follow(arrival, followers, out _);
            foreach (ref readonly Label follower in followers.AsSpan(0, count))
            {
                if (glance.MayLeadOn(follower))
                    return true;
            }
        }
        return false;
    }

    private void Merge(LayerWorker[] workers, int shard)
    {
        merged.Sets.Clear();
        merged.Edges.Clear();
        foreach (LayerWorker worker in workers)
        {
            merged.Sets.AddRange(worker.Found[shard].Sets);
            merged.Edges.AddRange(worker.Found[shard].Edges);
        }
        CollectionsMarshal.AsSpan(merged.Sets).Sort(CollectionsMarshal.AsSpan(merged.Edges));
    }

    private void LabelSet(ulong placed, Span<Edge> edges, LabelLayer layer)
    {
        // Of two labels that dominate each other the first stays, and the threads must not decide which that is.
        edges.Sort(static (one, other) => one.Facility - other.Facility);
        outlook.MoveTo(placed);
        rivals.Begin(outlook);
        Glance glance = outlook.Glance();
        foreach (Edge edge in edges)
        {
            Arrival arrival = outlook.ArrivalOfLast(edge.Facility);
            foreach (ref readonly Label label in layer.LabelsAt(edge.Shard, edge.Index))
            {
                int count = label.Follow(arrival, followers, out _);
                foreach (ref Label follower in followers.AsSpan(0, count))
                {
                    if (glance.MayLeadOn(follower) && rivals.Trim(ref follower) && outlook.MayLeadOn(follower))
                        rivals.Add(follower);
                }
            }
        }
        if (rivals.All.IsEmpty)
            return;
        labels.AddRange(rivals.All);
        sets.Add(placed);
        ends.Add(labels.Count);
    }
}
