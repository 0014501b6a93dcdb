using System.Runtime.CompilerServices;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Proofs.Subsets;

/// <summary>
/// The subset program over a whole piece, one size of prefix at a time, keeping only the prefixes whose cost and
/// lower bound stay below the known cost. If none is left, the known order is optimal.
/// </summary>
internal sealed class PrunedProgram<TV, T>(Piece piece, TripleBound<TV, T> bound, ProofLimits limits, Arena arena)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
{
    /// <summary>Expanding a prefix takes about as long as this many table entries.</summary>
    private const int WorkPerPrefix = 700;

    private const int Chunk = 1024,
        BytesPerStep = 9;

    private readonly Lock gate = new();

    // Finished layers keep only what leads back to the order.
    private readonly List<(Buffer<ulong> Sets, Buffer<byte> Lasts)> trail = [];
    private readonly long knownCost = piece.KnownCost();
    private long held = bound.Table.Length * Unsafe.SizeOf<T>(),
        granted;
    private volatile ProofEnd end = ProofEnd.Proved;

    /// <summary>
    /// If the end is a proof, <paramref name="items"/>, which come in their own order, are in an optimal one.
    /// </summary>
    public ProofEnd Run(Span<int> items)
    {
        var layer = new Layer();
        try
        {
            layer.TryAdd([default], _ => true);
            for (int size = 0; size < piece.Count && layer.Count > 0; size++)
            {
                using var parents = layer;
                layer = new Layer();
                limits.Work -= parents.Count * WorkPerPrefix;
                Expand(parents, layer, size);
                if (end != ProofEnd.Proved)
                    return end;
                if (!Remember(layer, parents.Bytes))
                    return ProofEnd.OutOfMemory;
            }
            if (layer.Count > 0)
                Trace(items);
            return end;
        }
        finally
        {
            layer.Dispose();
        }
    }

    private bool HasRoom(long bytes) =>
        held + bytes <= granted || held + bytes <= (granted = limits.MemoryFor(held + bytes));

    private void Expand(Layer parents, Layer children, int size)
    {
        long next = -Chunk;
        Func<long, bool> spare = bytes => HasRoom(parents.Bytes + children.Bytes + bytes);
        WorkerThreads.Run(
            (int)Math.Min(limits.Threads, 1 + parents.Count / Chunk),
            _ =>
            {
                var expander = new Expander<TV, T>(piece, bound, knownCost);
                List<Prefix> found = [];
                for (
                    long first;
                    end == ProofEnd.Proved && (first = Interlocked.Add(ref next, Chunk)) < parents.Places;
                    found.Clear()
                )
                {
                    for (nint place = (nint)first; place < Math.Min(first + Chunk, parents.Places); place++)
                        if (parents.TryGet(place, out var prefix))
                            expander.Expand(prefix, found);
                    lock (gate)
                    {
                        if (end == ProofEnd.Proved && !children.TryAdd(found, spare))
                            end = ProofEnd.OutOfMemory;
                        if (children.Count * WorkPerPrefix > limits.Work)
                            end = ProofEnd.OutOfWork;
                        // Nearly all prefixes that survive are shorter than half the row.
                        limits.Report(
                            0.3 + 0.69 * Math.Min(1, (size + (double)first / parents.Places) / (0.6 * piece.Count))
                        );
                    }
                    if (!limits.MayGoOn())
                        end = ProofEnd.Stopped;
                }
            },
            limits.Abort
        );
    }

    private bool Remember(Layer layer, long besides)
    {
        if (!HasRoom(besides + layer.Bytes + layer.Count * BytesPerStep))
            return false;
        held += layer.Count * BytesPerStep;
        var (sets, lasts) = (arena.Take<ulong>(layer.Count), arena.Take<byte>(layer.Count));
        for (nint place = 0, k = 0; place < layer.Places; place++)
            if (layer.TryGet(place, out var prefix))
                (sets[k], lasts[k++]) = (prefix.Set, (byte)prefix.Last);
        trail.Add((sets, lasts));
        return true;
    }

    private void Trace(Span<int> items)
    {
        int[] known = [.. items];
        ulong set = piece.All;
        for (int slot = piece.Count - 1; slot >= 0; slot--)
        {
            nint k = 0;
            while (trail[slot].Sets[k] != set)
                k++;
            items[slot] = known[trail[slot].Lasts[k]];
            set ^= 1UL << trail[slot].Lasts[k];
        }
    }
}
