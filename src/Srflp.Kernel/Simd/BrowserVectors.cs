using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Wasm;

namespace Srflp.Simd;

/// <summary>
/// What Mono makes slow WebAssembly of, unless it is told the instructions, for an <see cref="Octet"/>.
/// </summary>
internal static class BrowserVectors
{
    [MethodImpl(Hot.Inline)]
    public static Vector256<float> Min(Vector256<float> a, Vector256<float> b) =>
        Vector256.Create(
            PackedSimd.PseudoMin(b.GetLower(), a.GetLower()),
            PackedSimd.PseudoMin(b.GetUpper(), a.GetUpper())
        );

    [MethodImpl(Hot.Inline)]
    public static Vector256<float> Max(Vector256<float> a, Vector256<float> b) =>
        Vector256.Create(
            PackedSimd.PseudoMax(b.GetLower(), a.GetLower()),
            PackedSimd.PseudoMax(b.GetUpper(), a.GetUpper())
        );

    [MethodImpl(Hot.Inline)]
    public static Vector256<float> Select(
        Vector256<float> mask,
        Vector256<float> whereSet,
        Vector256<float> elsewhere
    ) =>
        Vector256.Create(
            Vector128.ConditionalSelect(mask.GetLower(), whereSet.GetLower(), elsewhere.GetLower()),
            Vector128.ConditionalSelect(mask.GetUpper(), whereSet.GetUpper(), elsewhere.GetUpper())
        );

    [MethodImpl(Hot.Inline)]
    public static uint Signs(Vector256<float> mask) =>
        mask.GetLower().ExtractMostSignificantBits() | (mask.GetUpper().ExtractMostSignificantBits() << 4);
}
