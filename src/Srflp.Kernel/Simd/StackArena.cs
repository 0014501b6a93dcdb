using System.Runtime.CompilerServices;

namespace Srflp.Simd;

/// <summary>
/// One thread's scratch memory, for work whose sizes are not known at set-up. Buffers are taken within a
/// <see cref="Frame"/>, and are all given back when it ends. So the same pages serve again and again.
/// </summary>
internal sealed class StackArena(Arena arena)
{
    private const int SmallestChunk = 1 << 18;

    private readonly List<Buffer<byte>> chunks = [];
    private int chunk;
    private nint used;

    public Frame NewFrame() => new(this, chunk, used);

    /// <summary>A buffer that holds whatever was there before. It is valid until the newest frame ends.</summary>
    public Buffer<T> Take<T>(int count)
        where T : unmanaged
    {
        nint bytes = Arena.RoundUp((nint)count * Unsafe.SizeOf<T>(), Arena.CacheLine);
        while (chunk < chunks.Count && used + bytes > chunks[chunk].Length)
        {
            chunk++;
            used = 0;
        }
        if (chunk == chunks.Count)
        {
            // Pages that are never touched cost nothing, so doubling wastes little.
            long doubled = chunks.Count == 0 ? SmallestChunk : 2 * chunks[^1].Length;
            chunks.Add(arena.Take<byte>(Math.Max(bytes, doubled)));
        }
        Buffer<byte> taken = chunks[chunk].Slice(used, bytes);
        used += bytes;
        return taken.Cast<T>().Slice(0, count);
    }

    public Buffer<T> TakeFilled<T>(int count, T value)
        where T : unmanaged
    {
        Buffer<T> buffer = Take<T>(count);
        buffer.All.Fill(value);
        return buffer;
    }

    public Buffer<T> TakeCopy<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        Buffer<T> buffer = Take<T>(values.Length);
        values.CopyTo(buffer.All);
        return buffer;
    }

    /// <summary>Gives back, when it is disposed, all that was taken since it was made.</summary>
    internal readonly struct Frame(StackArena owner, int chunk, nint used) : IDisposable
    {
        public void Dispose()
        {
            owner.chunk = chunk;
            owner.used = used;
        }
    }
}
