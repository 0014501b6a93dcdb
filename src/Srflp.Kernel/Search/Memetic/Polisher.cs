using System.Numerics;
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
    WorkCounter work
)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    // A window moves on by a third of its width, so that each slot lies in about three.
    private const int WindowsPerSlot = 3;

    private const int HashesPerFacility = 8;

    private readonly Window<TV, T, TFlow> window = new(row, arena);

    // Hashes of optimal windows. A miss only repeats work, so what a thread has seen never changes a result.
    private readonly Buffer<ulong> optimalWindows = arena.Take<ulong>(
        BitOperations.RoundUpToPowerOf2((uint)row.Count * HashesPerFacility)
    );

    /// <summary>One pass from left to right. Returns whether it gained.</summary>
    public bool Pass(int width)
    {
        width = Math.Min(width, row.Count);
        int step = Math.Max(1, width / WindowsPerSlot);
        int lastStart = row.Count - width;
        Span<int> stretch = stackalloc int[width];
        bool improved = false;
        for (int start = 0; start < lastStart + step && !work.Stopped; start += step)
            improved |= Improve(Math.Min(start, lastStart), stretch);
        return improved;
    }

    private bool Improve(int first, Span<int> stretch)
    {
        ulong hash = Hash(first, stretch.Length);
        nint place = (nint)hash & (optimalWindows.Length - 1);
        if (optimalWindows[place] == hash)
            return false;
        long delta = window.Solve(first, stretch, work);
        if (delta < 0)
            return mover.Rearrange(first, stretch, delta);
        optimalWindows[place] = hash;
        return false;
    }

    // A window's best order depends only on its facilities and their pulls.
    private ulong Hash(int first, int width)
    {
        ulong hash = 0;
        foreach (int facility in row.Order.Span(first, width))
        {
            long pullAndFacility = (row.Pulls.Get(facility) << Problem.FacilityBits) + facility + 1;
            hash = RandomStream.Mix(hash + (ulong)pullAndFacility);
        }
        return hash;
    }
}
