using System.Numerics;
using System.Runtime.CompilerServices;
using Srflp.Simd;
using Srflp.Simd.Reals;

namespace Srflp.Proofs.Bounds.Cone;

/// <summary>
/// One symmetric matrix in each lane. An algorithm for one matrix, run on these vectors, treats them all at once with
/// no shuffles and no part-filled vectors. Row i holds the columns 0 to i.
/// </summary>
internal readonly struct LaneMatrices<TV>(int order, Arena arena)
    where TV : unmanaged, IRealLanes<TV>
{
    private readonly Buffer<TV> cells = arena.Take<TV>(Pairs.Count(order + 1));

    public int Order => order;

    [MethodImpl(Hot.Inline)]
    public Buffer<TV> Row(int row) => cells.Slice(Pairs.Count(row + 1), row + 1);

    public void Clear() => cells.Span(0, (int)cells.Length).Clear();

    /// <summary>Puts a matrix, stored as <see cref="Pairs"/> says, into a lane.</summary>
    /// <typeparam name="TLane">The type of a lane.</typeparam>
    /// <typeparam name="T">The type that the matrix is stored in.</typeparam>
    public void Load<TLane, T>(int lane, Buffer<T> pairs, Buffer<T> diagonal)
        where TLane : unmanaged, INumberBase<TLane>
        where T : unmanaged, INumberBase<T>
    {
        Buffer<TLane> numbers = cells.Cast<TLane>();
        nint cell = lane;
        nint pair = 0;
        for (nint row = 0; row < order; row++)
        {
            for (nint rowEnd = pair + row; pair < rowEnd; pair++)
            {
                numbers[cell] = TLane.CreateTruncating(pairs[pair]);
                cell += TV.Count;
            }
            numbers[cell] = TLane.CreateTruncating(diagonal[row]);
            cell += TV.Count;
        }
    }

    /// <summary>The reverse of <see cref="Load"/>.</summary>
    public void Store<TLane>(int lane, Buffer<TLane> pairs, Buffer<TLane> diagonal)
        where TLane : unmanaged
    {
        Buffer<TLane> numbers = cells.Cast<TLane>();
        nint cell = lane;
        nint pair = 0;
        for (nint row = 0; row < order; row++)
        {
            for (nint rowEnd = pair + row; pair < rowEnd; pair++)
            {
                pairs[pair] = numbers[cell];
                cell += TV.Count;
            }
            diagonal[row] = numbers[cell];
            cell += TV.Count;
        }
    }
}
