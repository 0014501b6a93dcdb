using System.Runtime.CompilerServices;
using Srflp.Halls;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Proofs.Aisle;

/// <summary>
/// The labels of all sets of one size. The sets are dealt into shards, so that each thread can fill its own. Its memory
/// is native, and is given back at once.
/// </summary>
internal sealed class LabelLayer(int shardBits) : IDisposable
{
    private readonly Arena arena = new();
    private readonly Shard[] shards = new Shard[1 << shardBits];

    public int ShardCount => shards.Length;

    public long SetCount => shards.Sum(shard => (long)shard.Sets.Length);

    public long LabelCount => shards.Sum(shard => (long)shard.Labels.Length);

    public static long Bytes(long sets, long labels) =>
        sets * (sizeof(ulong) + sizeof(int)) + labels * Unsafe.SizeOf<Label>();

    public int ShardOf(ulong set) => (int)RandomStream.Mix(set) & (shards.Length - 1);

    /// <summary>In rising order.</summary>
    public ReadOnlySpan<ulong> SetsIn(int shard) => shards[shard].Sets.All;

    public ReadOnlySpan<Label> LabelsAt(int shard, int index)
    {
        ref readonly Shard found = ref shards[shard];
        int first = index == 0 ? 0 : found.Ends[index - 1];
        return found.Labels.Span(first, found.Ends[index] - first);
    }

    public ReadOnlySpan<Label> LabelsOf(ulong set)
    {
        int shard = ShardOf(set);
        int index = SetsIn(shard).BinarySearch(set);
        return index < 0 ? [] : LabelsAt(shard, index);
    }

    /// <summary>Copies a shard's sets, where the labels of each end, and those labels.</summary>
    public void Fill(int shard, ReadOnlySpan<ulong> sets, ReadOnlySpan<int> ends, ReadOnlySpan<Label> labels) =>
        shards[shard] = new Shard(Copy(sets), Copy(ends), Copy(labels));

    public void Dispose() => arena.Dispose();

    private Buffer<T> Copy<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        var copy = arena.Take<T>(values.Length);
        values.CopyTo(copy.All);
        return copy;
    }

    private readonly record struct Shard(Buffer<ulong> Sets, Buffer<int> Ends, Buffer<Label> Labels);
}
