using System.Numerics;
using Srflp.Halls;
using Srflp.Runtime;
using Srflp.Simd;
using Piece = Srflp.Proofs.Subsets.Piece;

namespace Srflp.Proofs.Aisle;

/// <summary>
/// The proof for two rows without rules or negative flows: a dynamic program over all rows, orders and positions, in
/// whole numbers. It places the facilities in the order of their centres, one a layer. A label is dropped only if it
/// cannot beat a known cost, or if another of the same set is as good.
/// </summary>
/// <param name="hall">At most <see cref="Piece.MaxCount"/> facilities.</param>
/// <param name="order">The centres' order in the best known layout.</param>
/// <param name="twiceCostToBeat">Only cheaper layouts are sought.</param>
/// <param name="width">The vectors that fill the tables.</param>
/// <param name="limits">Its work counts table entries.</param>
internal sealed class AisleProof(HallProblem hall, int[] order, long twiceCostToBeat, Width width, ProofLimits limits)
    : IHallProof
{
    public const double WorkPerSecond = 6e8;

    /// <summary>Beyond this, the tables of a proof outgrow the memory of an ordinary machine.</summary>
    public const int MostWithinReach = 36;

    // The work about doubles with each facility.
    private const int CountProvedInASecond = 26;
    private const int MostForPractical = 33;

    // Counted work, in table entries.
    private const int WorkPerSet = 3000;
    private const int WorkPerLabel = 2000;

    // A shard's edges should fit the cache while they are sorted. Fewer sets than a shard has are not worth a thread.
    private const int SetsPerShard = 512;
    private const int MostShardBits = 14;

    private readonly MirrorRule mirror = MirrorRule.For(hall, order);
    private readonly List<LabelLayer> layers = [];
    private long heldBytes;

    // It stays a proof unless some thread meets a limit.
    private volatile ProofEnd end = ProofEnd.Proved;

    public long TwiceBound { get; private set; } = long.MinValue;

    public Spot[]? Best { get; private set; }

    /// <summary>It gives a proof or nothing.</summary>
    public bool HasTable => false;

    private ulong All => ulong.MaxValue >> (Piece.MaxCount - hall.Count);

    public static bool IsPractical(HallProblem hall) => hall.Count <= MostForPractical;

    /// <summary>Whether the proof is likely to end within the counted work of so many seconds.</summary>
    public static bool IsQuick(HallProblem hall, double seconds)
    {
        double likelySeconds = Math.ScaleB(1, hall.Count - CountProvedInASecond);
        return IsPractical(hall) && likelySeconds <= seconds;
    }

    public ProofEnd Run()
    {
        if (TablePlan.Choose(hall, order, limits.MemoryFor) is not { } partition)
            return ProofEnd.OutOfMemory;
        try
        {
            using var tables = new RestBound(hall, order, partition);
            limits.Work -= partition.Entries;
            if (!tables.Fill(width, limits))
                return ProofEnd.Stopped;
            double tableBytes = RestBound.Bytes(hall, partition);

            // The known layout is nearly always optimal, so the layers that lead to a better one are not kept at first.
            Sweep(tables, (long)tableBytes, twiceCostToBeat, keepsLayers: false);
            if (end == ProofEnd.Proved && TwiceBound < twiceCostToBeat)
                Sweep(tables, (long)tableBytes, TwiceBound + 1, keepsLayers: true);
            return end;
        }
        catch (OutOfMemoryException)
        {
            // The system has a limit that could not be seen beforehand.
            return ProofEnd.OutOfMemory;
        }
        finally
        {
            DropLayers(keep: 0);
        }
    }

    private void Sweep(RestBound tables, long tableBytes, long toBeat, bool keepsLayers)
    {
        LayerWorker NewWorker(int _) => new(tables, hall.AllowsGaps, mirror, toBeat);

        LayerWorker[] workers = [.. Enumerable.Range(0, limits.Threads).Select(NewWorker)];
        DropLayers(keep: 0);
        layers.Add(new LabelLayer(shardBits: 0));
        layers[0].Fill(shard: 0, sets: [0], ends: [1], [Label.Empty(hall.AllowsGaps, tables.Halves.Max())]);
        for (int size = 1; size <= hall.Count && layers[^1].SetCount > 0; size++)
        {
            heldBytes = tableBytes + layers.Sum(layer => LabelLayer.Bytes(layer.SetCount, layer.LabelCount));
            AddLayer(workers);
            if (end != ProofEnd.Proved)
                return;
            if (!keepsLayers)
                DropLayers(keep: 1);
            limits.Report((double)size / hall.Count);
        }
        TwiceBound = Cheapest()?.Cost ?? toBeat;
        if (keepsLayers)
            Best = TraceBack(new Outlook(tables, hall.AllowsGaps, toBeat));
    }

    private void AddLayer(LayerWorker[] allWorkers)
    {
        LabelLayer layer = layers[^1];
        limits.Work -= WorkPerSet * layer.SetCount + WorkPerLabel * layer.LabelCount;
        if (limits.Work < 0)
            end = ProofEnd.OutOfWork;

        int shardBits = BitOperations.Log2((ulong)(1 + 2 * layer.SetCount / SetsPerShard));
        var next = new LabelLayer(Math.Min(shardBits, MostShardBits));
        layers.Add(next);
        LayerWorker[] workers = allWorkers[..Math.Min(allWorkers.Length, next.ShardCount)];
        foreach (LayerWorker worker in workers)
            worker.Begin(next);

        // A list takes up to twice the room of its edges.
        const long BytesPerEdge = 2 * EdgeList.BytesPerEdge;
        ForEachShard(layer, workers, (worker, shard) => BytesPerEdge * worker.ListEdges(layer, shard, next));
        ForEachShard(next, workers, (worker, shard) => worker.FillShard(layer, workers, shard, next));
    }

    // The step returns the bytes that it has taken.
    private void ForEachShard(LabelLayer layer, LayerWorker[] workers, Func<LayerWorker, int, long> step)
    {
        int shardsTaken = 0;
        WorkerThreads.Run(workers.Length, thread => TakeShards(workers[thread]), limits.Abort);

        void TakeShards(LayerWorker worker)
        {
            while (end == ProofEnd.Proved)
            {
                int shard = Interlocked.Increment(ref shardsTaken) - 1;
                if (shard >= layer.ShardCount)
                    return;
                long bytes = Interlocked.Add(ref heldBytes, step(worker, shard));
                if (bytes > limits.MemoryFor(bytes))
                    end = ProofEnd.OutOfMemory;
                else if (!limits.MayGoOn())
                    end = ProofEnd.Stopped;
            }
        }
    }

    private void DropLayers(int keep)
    {
        while (layers.Count > keep)
        {
            layers[0].Dispose();
            layers.RemoveAt(0);
        }
    }

    // Of the labels that have all facilities.
    private Label? Cheapest()
    {
        Label[] labels = layers[^1].LabelsOf(All).ToArray();
        return labels.Length == 0 ? null : labels.MinBy(label => label.Cost);
    }

    private Spot[] TraceBack(Outlook outlook)
    {
        ulong placed = All;
        Label last = Cheapest()!.Value;
        var steps = new TrailStep[hall.Count];
        Label reached = last;
        for (int slot = hall.Count - 1; slot >= 0; slot--)
        {
            outlook.MoveTo(placed);
            steps[slot] = StepTo(reached, placed, outlook, layers[slot]);
            reached = steps[slot].Before;
            placed &= ~BitSet.Only(steps[slot].Facility);
        }

        var spots = new Spot[hall.Count];
        Trail.Place(steps, last, hall.Widths, spots);
        return spots;
    }

    private TrailStep StepTo(Label reached, ulong placed, Outlook outlook, LabelLayer before)
    {
        Span<Label> followers = stackalloc Label[Label.MostFollowers];
        foreach (int facility in BitSet.Members(placed))
        {
            Arrival arrival = outlook.ArrivalOfLast(facility);
            foreach (Label label in before.LabelsOf(placed & ~BitSet.Only(facility)))
            {
                int count = label.Follow(arrival, followers, out int inOwnRow);
                for (int index = 0; index < count; index++)
                {
                    if (followers[index].Includes(reached))
                        return new TrailStep(facility, Crosses: index >= inOwnRow, arrival.CutBefore, label);
                }
            }
        }
        throw new InvalidOperationException("internal error: a label has no origin");
    }
}
