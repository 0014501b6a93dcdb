using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Srflp.Simd;

/// <summary>
/// Transposes square tiles of a table, whatever the width of the kernels that read it. A tile is given by the index of
/// its top left cell. The AVX2 paths interleave rows in rounds, first single cells, then pairs, then fours, until each
/// vector holds a column.
/// </summary>
internal static class Transposer
{
    /// <summary>The side of a tile.</summary>
    public const int Tile = 8;

    /// <summary>The rows that <see cref="AddMirror"/> does at once. So many 16-bit cells fill a cache line.</summary>
    public const int Band = 32;

    private const int HalfTile = Tile / 2;

    // The control byte that makes Permute4x64 exchange a vector's two halves.
    private const byte ExchangeHalves = 0b01_00_11_10;

    /// <summary>Copies a tile into another table of the same stride, with rows and columns exchanged.</summary>
    [MethodImpl(Hot.Inline)]
    public static void Transpose<T>(Buffer<T> from, nint source, Buffer<T> to, nint target, nint stride)
        where T : unmanaged
    {
        if (typeof(T) == typeof(int) && Avx2.IsSupported)
        {
            TransposeFourColumns(from.As<int>(), source, to.As<int>(), target, stride);
            TransposeFourColumns(from.As<int>(), source + HalfTile, to.As<int>(), target + HalfTile * stride, stride);
            return;
        }
        for (nint row = 0; row < Tile; row++)
        {
            for (nint column = 0; column < Tile; column++)
                to[target + column * stride + row] = from[source + row * stride + column];
        }
    }

    /// <summary>
    /// Sets both [r, c] and [c, r] of a square table to their sum, for the band of rows r from <paramref name="top"/>
    /// on and the columns c from the diagonal on.
    /// </summary>
    public static void AddMirror(Buffer<short> table, nint top, nint size, nint stride)
    {
        for (nint left = top; left < size; left += Band)
        {
            for (nint row = top; row < top + Band; row += Tile)
            {
                for (nint column = Math.Max(left, row); column < left + Band; column += Tile)
                {
                    nint tile = row * stride + column;
                    nint mirror = column * stride + row;
                    if (Avx2.IsSupported)
                        AddMirrorTileAvx2(table, tile, mirror, stride);
                    else
                        AddMirrorTile(table, tile, mirror, stride);
                }
            }
        }
    }

    private static void AddMirrorTile(Buffer<short> table, nint tile, nint mirror, nint stride)
    {
        bool isOnDiagonal = tile == mirror;
        for (nint row = 0; row < Tile; row++)
        {
            for (nint column = isOnDiagonal ? row : 0; column < Tile; column++)
            {
                ref short cell = ref table[tile + row * stride + column];
                ref short image = ref table[mirror + column * stride + row];
                cell += image;
                image = cell;
            }
        }
    }

    // The lower half of each vector holds a row of the tile and the upper half one of its mirror, so both turn at once.
    private static void AddMirrorTileAvx2(Buffer<short> table, nint tile, nint mirror, nint stride)
    {
        Vector256<short> row0 = Load(0);
        Vector256<short> row1 = Load(1);
        Vector256<short> row2 = Load(2);
        Vector256<short> row3 = Load(3);
        Vector256<short> row4 = Load(4);
        Vector256<short> row5 = Load(5);
        Vector256<short> row6 = Load(6);
        Vector256<short> row7 = Load(7);

        var left = Interleave(
            Avx2.UnpackLow(row0, row1).AsInt32(),
            Avx2.UnpackLow(row2, row3).AsInt32(),
            Avx2.UnpackLow(row4, row5).AsInt32(),
            Avx2.UnpackLow(row6, row7).AsInt32()
        );
        StoreSum(0, row0, left.Column0);
        StoreSum(1, row1, left.Column1);
        StoreSum(2, row2, left.Column2);
        StoreSum(3, row3, left.Column3);

        var right = Interleave(
            Avx2.UnpackHigh(row0, row1).AsInt32(),
            Avx2.UnpackHigh(row2, row3).AsInt32(),
            Avx2.UnpackHigh(row4, row5).AsInt32(),
            Avx2.UnpackHigh(row6, row7).AsInt32()
        );
        StoreSum(4, row4, right.Column0);
        StoreSum(5, row5, right.Column1);
        StoreSum(6, row6, right.Column2);
        StoreSum(7, row7, right.Column3);

        [MethodImpl(Hot.Inline)]
        Vector256<short> Load(nint row) => LoadHalves(table, tile + row * stride, mirror + row * stride);

        // Each tile's row needs the other tile's column.
        [MethodImpl(Hot.Inline)]
        void StoreSum(nint row, Vector256<short> rows, Vector256<long> columns)
        {
            Vector256<short> sum = rows + Avx2.Permute4x64(columns, ExchangeHalves).AsInt16();
            sum.GetLower().StoreUnsafe(ref table.At(tile + row * stride, Tile));
            sum.GetUpper().StoreUnsafe(ref table.At(mirror + row * stride, Tile));
        }
    }

    // Eight rows of four become four rows of eight. The upper half of each vector holds the row four further down.
    [MethodImpl(Hot.Inline)]
    private static void TransposeFourColumns(Buffer<int> from, nint source, Buffer<int> to, nint target, nint stride)
    {
        nint lower = source + HalfTile * stride;
        var turned = Interleave(
            LoadHalves(from, source, lower),
            LoadHalves(from, source + stride, lower + stride),
            LoadHalves(from, source + 2 * stride, lower + 2 * stride),
            LoadHalves(from, source + 3 * stride, lower + 3 * stride)
        );
        turned.Column0.AsInt32().StoreUnsafe(ref to.At(target, Tile));
        turned.Column1.AsInt32().StoreUnsafe(ref to.At(target + stride, Tile));
        turned.Column2.AsInt32().StoreUnsafe(ref to.At(target + 2 * stride, Tile));
        turned.Column3.AsInt32().StoreUnsafe(ref to.At(target + 3 * stride, Tile));
    }

    // Transposes four rows of four 32-bit cells, in each half of the vectors on its own.
    [MethodImpl(Hot.Inline)]
    private static FourColumns Interleave(Vector256<int> a, Vector256<int> b, Vector256<int> c, Vector256<int> d)
    {
        Vector256<long> leftOfAB = Avx2.UnpackLow(a, b).AsInt64();
        Vector256<long> leftOfCD = Avx2.UnpackLow(c, d).AsInt64();
        Vector256<long> rightOfAB = Avx2.UnpackHigh(a, b).AsInt64();
        Vector256<long> rightOfCD = Avx2.UnpackHigh(c, d).AsInt64();
        return new FourColumns(
            Avx2.UnpackLow(leftOfAB, leftOfCD),
            Avx2.UnpackHigh(leftOfAB, leftOfCD),
            Avx2.UnpackLow(rightOfAB, rightOfCD),
            Avx2.UnpackHigh(rightOfAB, rightOfCD)
        );
    }

    [MethodImpl(Hot.Inline)]
    private static Vector256<T> LoadHalves<T>(Buffer<T> from, nint lowerHalf, nint upperHalf)
        where T : unmanaged
    {
        Vector256<T> lower = Vector128.LoadUnsafe(ref from.At(lowerHalf, Vector128<T>.Count)).ToVector256Unsafe();
        return lower.WithUpper(Vector128.LoadUnsafe(ref from.At(upperHalf, Vector128<T>.Count)));
    }

    private readonly record struct FourColumns(
        Vector256<long> Column0,
        Vector256<long> Column1,
        Vector256<long> Column2,
        Vector256<long> Column3
    );
}
