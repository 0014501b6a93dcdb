using Srflp.Moves;
using Srflp.Proofs.Subsets;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Memetic;

/// <summary>Slides an exact window along the row, skipping windows that it has already found optimal.</summary>
internal sealed class Polisher<TV, T, TFlow>(
    Row<TV, T, TFlow> row,
    Mover<TV, T, TFlow> mover,
    Arena arena,
    WorkCounter workCounter
)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    private readonly Window<TV, T, TFlow> window = new(row, arena);

    // Hashes of optimal windows. A miss only repeats work, so what a thread has seen never changes a result.
    private readonly Buffer<ulong> settled = arena.Take<ulong>(
        System.Numerics.BitOperations.RoundUpToPowerOf2((uint)row.Count * 8)
    );

    public bool Pass(int width)
    {
        Span<int> stretch = stackalloc int[width = Math.Min(width, row.Count)];
        bool improved = false;
        for (
            int stride = Math.Max(1, width / 3), next = 0;
            next < row.Count - width + stride && !workCounter.Stopped;
            next += stride
        )
        {
            int first = Math.Min(next, row.Count - width);
            ulong hash = 0;
            foreach (int a in row.Order.Span(first, width))
                hash = RandomStream.Mix(hash + (ulong)((row.Pulls.Get(a) << 14) + a + 1));
            ref ulong known = ref settled[(nint)(hash & (ulong)(settled.Length - 1))];
            if (known == hash)
                continue;
            long delta = window.Solve(first, stretch, workCounter);
            if (delta < 0)
                improved |= mover.Rearrange(first, stretch, delta);
            else
                known = hash;
        }
        return improved;
    }
}
