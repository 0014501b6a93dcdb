using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Wasm;

namespace Srflp.Simd;

/// <summary>
/// Eight single-precision numbers, for a choice among eight places. They are eight at every vector width, so that all
/// widths choose alike: a narrower processor works on them in parts. None of them may be NaN.
/// </summary>
internal readonly struct Octet(Vector256<float> lanes)
{
    public const int Count = 8;

    private readonly Vector256<float> lanes = lanes;

    /// <summary>The numbers 0 to 7.</summary>
    public static Octet Indices => new(Vector256.Create(0f, 1, 2, 3, 4, 5, 6, 7));

    [MethodImpl(Hot.Inline)]
    public float At(int lane) => lanes[lane];

    [MethodImpl(Hot.Inline)]
    public static Octet All(float value) => new(Vector256.Create(value));

    [MethodImpl(Hot.Inline)]
    public static Octet Load(Buffer<float> buffer, nint index) =>
        new(Vector256.LoadUnsafe(ref buffer.At(index, Count)));

    [MethodImpl(Hot.Inline)]
    public void Store(Buffer<float> buffer, nint index) => lanes.StoreUnsafe(ref buffer.At(index, Count));

    [MethodImpl(Hot.Inline)]
    public static Octet operator +(Octet a, Octet b) => new(a.lanes + b.lanes);

    [MethodImpl(Hot.Inline)]
    public static Octet operator -(Octet a, Octet b) => new(a.lanes - b.lanes);

    [MethodImpl(Hot.Inline)]
    public static Octet operator *(Octet a, Octet b) => new(a.lanes * b.lanes);

    [MethodImpl(Hot.Inline)]
    public static Octet Abs(Octet a) => new(Vector256.Abs(a.lanes));

    [MethodImpl(Hot.Inline)]
    public static Octet Min(Octet a, Octet b) =>
        new(PackedSimd.IsSupported ? BrowserVectors.Min(a.lanes, b.lanes) : Vector256.MinNative(a.lanes, b.lanes));

    [MethodImpl(Hot.Inline)]
    public static Octet Max(Octet a, Octet b) =>
        new(PackedSimd.IsSupported ? BrowserVectors.Max(a.lanes, b.lanes) : Vector256.MaxNative(a.lanes, b.lanes));

    /// <summary>Takes <paramref name="ifEqual"/> in the lanes where the first two are equal.</summary>
    [MethodImpl(Hot.Inline)]
    public static Octet WhereEqual(Octet a, Octet b, Octet ifEqual, Octet otherwise)
    {
        if (PackedSimd.IsSupported)
            return new(BrowserVectors.Select(Vector256.Equals(a.lanes, b.lanes), ifEqual.lanes, otherwise.lanes));
        return new(Vector256.ConditionalSelect(Vector256.Equals(a.lanes, b.lanes), ifEqual.lanes, otherwise.lanes));
    }

    /// <summary>One bit for each lane in which the two are equal.</summary>
    [MethodImpl(Hot.Inline)]
    public static uint EqualLanes(Octet a, Octet b) => Signs(Vector256.Equals(a.lanes, b.lanes));

    /// <summary>One bit for each lane in which the first is the lesser.</summary>
    [MethodImpl(Hot.Inline)]
    public static uint LessLanes(Octet a, Octet b) => Signs(Vector256.LessThan(a.lanes, b.lanes));

    /// <summary>The table's entries at these places, each rounded down. All must lie within the table.</summary>
    [MethodImpl(Hot.Inline)]
    public static Octet LookUp(Buffer<float> table, Octet places)
    {
        Vector256<int> indices = Vector256.ConvertToInt32Native(places.lanes);
        return new(Vector256.Create(LookUp(table, indices.GetLower()), LookUp(table, indices.GetUpper())));
    }

    /// <summary>The least of the eight, in every lane.</summary>
    [MethodImpl(Hot.Inline)]
    public Octet Least()
    {
        Vector128<float> ofTwo = Vector128.MinNative(lanes.GetLower(), lanes.GetUpper());
        Vector128<float> ofFour = Vector128.MinNative(ofTwo, Vector128.Shuffle(ofTwo, Vector128.Create(2, 3, 0, 1)));
        Vector128<float> ofAll = Vector128.MinNative(ofFour, Vector128.Shuffle(ofFour, Vector128.Create(1, 0, 3, 2)));
        return new(Vector256.Create(ofAll, ofAll));
    }

    /// <summary>The first lane that holds the least.</summary>
    [MethodImpl(Hot.Inline)]
    public int LaneOfLeast() => BitOperations.TrailingZeroCount(EqualLanes(this, Least()));

    [MethodImpl(Hot.Inline)]
    private static uint Signs(Vector256<float> mask) =>
        PackedSimd.IsSupported ? BrowserVectors.Signs(mask) : mask.ExtractMostSignificantBits();

    [MethodImpl(Hot.Inline)]
    private static Vector128<float> LookUp(Buffer<float> table, Vector128<int> indices) =>
        Vector128.Create(table[indices[0]], table[indices[1]], table[indices[2]], table[indices[3]]);
}
