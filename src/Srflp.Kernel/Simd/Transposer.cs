using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Srflp.Simd;

/// <summary>Transposes square tiles of a table, whatever the width of the kernels that read it.</summary>
internal static class Transposer
{
    public const int Tile = 8,
        Band = 32;

    [MethodImpl(Hot.Inline)]
    public static void Transpose<T>(Buffer<T> from, nint source, Buffer<T> to, nint target, nint stride)
        where T : unmanaged
    {
        if (typeof(T) == typeof(int) && Avx2.IsSupported)
        {
            Half(from.As<int>(), source, to.As<int>(), target, stride);
            Half(from.As<int>(), source + 4, to.As<int>(), target + 4 * stride, stride);
            return;
        }
        for (nint row = 0; row < Tile; row++)
        for (nint column = 0; column < Tile; column++)
            to[target + column * stride + row] = from[source + row * stride + column];
    }

    /// <summary>
    /// Adds each cell of a square table to its mirror image, for the band of rows from <paramref name="top"/> and the
    /// diagonal on.
    /// </summary>
    public static void AddMirror(Buffer<short> table, nint top, nint size, nint stride)
    {
        for (nint left = top; left < size; left += Band)
        for (nint row = top; row < top + Band; row += Tile)
        for (nint column = Math.Max(left, row); column < left + Band; column += Tile)
            AddMirrorTile(table, row * stride + column, column * stride + row, stride);
    }

    private static void AddMirrorTile(Buffer<short> table, nint tile, nint mirror, nint stride)
    {
        if (!Avx2.IsSupported)
        {
            for (nint row = 0; row < Tile; row++)
            {
                for (nint column = tile == mirror ? row : 0; column < Tile; column++)
                    table[mirror + column * stride + row] = table[tile + row * stride + column] += table[
                        mirror + column * stride + row
                    ];
            }
            return;
        }
        // The lower halves hold the tile and the upper halves its mirror image, so both turn at once.
        Vector256<short> r0 = Load(0),
            r1 = Load(1),
            r2 = Load(2),
            r3 = Load(3),
            r4 = Load(4),
            r5 = Load(5),
            r6 = Load(6),
            r7 = Load(7);
        Four(
            Avx2.UnpackLow(r0, r1).AsInt32(),
            Avx2.UnpackLow(r2, r3).AsInt32(),
            Avx2.UnpackLow(r4, r5).AsInt32(),
            Avx2.UnpackLow(r6, r7).AsInt32(),
            0,
            r0,
            r1,
            r2,
            r3
        );
        Four(
            Avx2.UnpackHigh(r0, r1).AsInt32(),
            Avx2.UnpackHigh(r2, r3).AsInt32(),
            Avx2.UnpackHigh(r4, r5).AsInt32(),
            Avx2.UnpackHigh(r6, r7).AsInt32(),
            4,
            r4,
            r5,
            r6,
            r7
        );

        [MethodImpl(Hot.Inline)]
        Vector256<short> Load(nint row) =>
            Vector128
                .LoadUnsafe(ref table.At(tile + row * stride, Tile))
                .ToVector256Unsafe()
                .WithUpper(Vector128.LoadUnsafe(ref table.At(mirror + row * stride, Tile)));

        [MethodImpl(Hot.Inline)]
        void Four(
            Vector256<int> a,
            Vector256<int> b,
            Vector256<int> c,
            Vector256<int> d,
            nint row,
            Vector256<short> w,
            Vector256<short> x,
            Vector256<short> y,
            Vector256<short> z
        )
        {
            Vector256<long> ab0 = Avx2.UnpackLow(a, b).AsInt64(),
                cd0 = Avx2.UnpackLow(c, d).AsInt64();
            Vector256<long> ab1 = Avx2.UnpackHigh(a, b).AsInt64(),
                cd1 = Avx2.UnpackHigh(c, d).AsInt64();
            Store(row, w, Avx2.UnpackLow(ab0, cd0));
            Store(row + 1, x, Avx2.UnpackHigh(ab0, cd0));
            Store(row + 2, y, Avx2.UnpackLow(ab1, cd1));
            Store(row + 3, z, Avx2.UnpackHigh(ab1, cd1));
        }

        [MethodImpl(Hot.Inline)]
        void Store(nint row, Vector256<short> plain, Vector256<long> turned)
        {
            Vector256<short> sum = plain + Avx2.Permute4x64(turned, 0b01_00_11_10).AsInt16();
            sum.GetLower().StoreUnsafe(ref table.At(tile + row * stride, Tile));
            sum.GetUpper().StoreUnsafe(ref table.At(mirror + row * stride, Tile));
        }
    }

    // Eight rows of four become four rows of eight.
    [MethodImpl(Hot.Inline)]
    private static void Half(Buffer<int> from, nint source, Buffer<int> to, nint target, nint stride)
    {
        Vector256<int> a = Rows(from, source, stride),
            b = Rows(from, source + stride, stride);
        Vector256<int> c = Rows(from, source + 2 * stride, stride),
            d = Rows(from, source + 3 * stride, stride);
        Vector256<long> ab0 = Avx2.UnpackLow(a, b).AsInt64(),
            ab1 = Avx2.UnpackHigh(a, b).AsInt64();
        Vector256<long> cd0 = Avx2.UnpackLow(c, d).AsInt64(),
            cd1 = Avx2.UnpackHigh(c, d).AsInt64();
        Avx2.UnpackLow(ab0, cd0).AsInt32().StoreUnsafe(ref to.At(target, 8));
        Avx2.UnpackHigh(ab0, cd0).AsInt32().StoreUnsafe(ref to.At(target + stride, 8));
        Avx2.UnpackLow(ab1, cd1).AsInt32().StoreUnsafe(ref to.At(target + 2 * stride, 8));
        Avx2.UnpackHigh(ab1, cd1).AsInt32().StoreUnsafe(ref to.At(target + 3 * stride, 8));
    }

    [MethodImpl(Hot.Inline)]
    private static Vector256<int> Rows(Buffer<int> from, nint index, nint stride) =>
        Vector128
            .LoadUnsafe(ref from.At(index, 4))
            .ToVector256Unsafe()
            .WithUpper(Vector128.LoadUnsafe(ref from.At(index + 4 * stride, 4)));
}
