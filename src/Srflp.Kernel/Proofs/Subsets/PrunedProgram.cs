using System.Runtime.CompilerServices;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Proofs.Subsets;

/// <summary>
/// The dynamic program over the subsets of a whole piece. It fills the row from the left, one layer for each size of
/// prefix, and keeps only the prefixes whose cost and lower bound together stay below the known cost. If a layer is
/// empty, the known order is optimal. Otherwise the last layer holds a better order, which is.
/// </summary>
internal sealed class PrunedProgram<TV, T>(Piece piece, TripleBound<TV, T> bound, ProofLimits limits, Arena arena)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
{
    // Expanding a prefix takes about as long as filling this many table entries.
    private const int WorkPerPrefix = 700;

    // A thread takes this many places of a layer at a time.
    private const int ChunkPlaces = 1024;

    private const int BytesPerRemembered = sizeof(ulong) + sizeof(byte);

    // For the estimate of progress: pruning's part of the whole proof, and the share of the layers that holds nearly
    // all prefixes that survive.
    private const double PruningShare = 0.69;
    private const double BusyLayersShare = 0.6;

    private readonly Lock gate = new();
    private readonly long knownCost = piece.KnownCost();

    // By slot, what is kept of the layer that ends there: enough to trace an order back.
    private readonly List<(Buffer<ulong> Sets, Buffer<byte> Lasts)> history = [];

    // The bytes of the bound's table and the history, and the most that the run has so far allowed.
    private long heldBytes = bound.Table.Length * Unsafe.SizeOf<T>();
    private long allowedBytes;

    // It stays a proof unless some thread meets a limit.
    private volatile ProofEnd end = ProofEnd.Proved;

    private bool IsGoingWell => end == ProofEnd.Proved;

    /// <summary>
    /// The <paramref name="facilities"/> come in the known order. If the end is a proof, they are left in an optimal
    /// one.
    /// </summary>
    public ProofEnd Run(Span<int> facilities)
    {
        var layer = new Layer();
        try
        {
            var emptyPrefix = new Prefix(Set: 0, Cost: 0, Last: 0);
            layer.TryAdd([emptyPrefix], mayTake: _ => true);
            for (int size = 0; size < piece.Count && layer.Count > 0; size++)
            {
                using Layer parents = layer;
                layer = new Layer();
                limits.Work -= parents.Count * WorkPerPrefix;
                Expand(parents, layer, size);
                if (!IsGoingWell)
                    return end;
                if (!TryRemember(layer, otherBytes: parents.Bytes))
                    return ProofEnd.OutOfMemory;
            }
            if (layer.Count > 0)
                TraceBack(facilities);
            return ProofEnd.Proved;
        }
        finally
        {
            layer.Dispose();
        }
    }

    // Fills the next layer. The threads expand chunks of parents on their own, and take turns to add what they found.
    private void Expand(Layer parents, Layer children, int size)
    {
        long placesTaken = 0;
        Func<long, bool> mayTake = bytes => HasRoomFor(parents.Bytes + children.Bytes + bytes);
        int threads = (int)Math.Min(limits.Threads, 1 + parents.Count / ChunkPlaces);
        WorkerThreads.Run(threads, _ => ExpandChunks(), limits.Abort);

        void ExpandChunks()
        {
            var expander = new Expander<TV, T>(piece, bound, knownCost);
            List<Prefix> found = [];
            while (IsGoingWell)
            {
                long firstPlace = Interlocked.Add(ref placesTaken, ChunkPlaces) - ChunkPlaces;
                if (firstPlace >= parents.Places)
                    return;
                ExpandChunk(expander, parents, (nint)firstPlace, found);
                lock (gate)
                {
                    AddChildren(children, found, mayTake);
                    ReportProgress(layersDone: size + (double)firstPlace / parents.Places);
                }
                if (!limits.MayGoOn())
                    end = ProofEnd.Stopped;
            }
        }
    }

    private static void ExpandChunk(Expander<TV, T> expander, Layer parents, nint firstPlace, List<Prefix> found)
    {
        found.Clear();
        nint endPlace = Math.Min(firstPlace + ChunkPlaces, parents.Places);
        for (nint place = firstPlace; place < endPlace; place++)
        {
            if (parents.TryGet(place, out Prefix prefix))
                expander.Expand(prefix, found);
        }
    }

    private void AddChildren(Layer children, List<Prefix> found, Func<long, bool> mayTake)
    {
        if (IsGoingWell && !children.TryAdd(found, mayTake))
            end = ProofEnd.OutOfMemory;

        // There is no point in finishing a layer that there is no work left to expand.
        if (children.Count * WorkPerPrefix > limits.Work)
            end = ProofEnd.OutOfWork;
    }

    private void ReportProgress(double layersDone)
    {
        double pruningDone = Math.Min(1, layersDone / (BusyLayersShare * piece.Count));
        limits.Report(TripleBound<TV, T>.ShareOfProof + PruningShare * pruningDone);
    }

    private bool HasRoomFor(long bytes)
    {
        long need = heldBytes + bytes;
        if (need > allowedBytes)
            allowedBytes = limits.MemoryFor(need);
        return need <= allowedBytes;
    }

    // Adds a finished layer to the history, unless memory is short.
    private bool TryRemember(Layer layer, long otherBytes)
    {
        long newBytes = layer.Count * BytesPerRemembered;
        if (!HasRoomFor(otherBytes + layer.Bytes + newBytes))
            return false;
        heldBytes += newBytes;
        Buffer<ulong> sets = arena.Take<ulong>(layer.Count);
        Buffer<byte> lasts = arena.Take<byte>(layer.Count);
        nint kept = 0;
        for (nint place = 0; place < layer.Places; place++)
        {
            if (!layer.TryGet(place, out Prefix prefix))
                continue;
            sets[kept] = prefix.Set;
            lasts[kept] = (byte)prefix.Last;
            kept++;
        }
        history.Add((sets, lasts));
        return true;
    }

    // From the set of all items, takes off the last item of one prefix after another.
    private void TraceBack(Span<int> facilities)
    {
        int[] facilityOfItem = [.. facilities];
        ulong set = piece.All;
        for (int slot = piece.Count - 1; slot >= 0; slot--)
        {
            var (sets, lasts) = history[slot];
            nint index = 0;
            while (sets[index] != set)
                index++;
            int item = lasts[index];
            facilities[slot] = facilityOfItem[item];
            set &= ~BitSet.Only(item);
        }
    }
}
