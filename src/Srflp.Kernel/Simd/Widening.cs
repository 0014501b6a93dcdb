using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Srflp.Simd;

/// <summary>Products of 32-bit numbers in 64-bit lanes.</summary>
internal static class Widening
{
    /// <summary>
    /// The product of lanes whose values all fit 32 bits. AVX2 has one instruction for that, and needs several for
    /// any other 64-bit product.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<long> Multiply(Vector<long> a, Vector<long> b)
    {
        if (Avx2.IsSupported && Vector<long>.Count == Vector256<long>.Count)
            return Avx2.Multiply(a.AsVector256().AsInt32(), b.AsVector256().AsInt32()).AsVector();
        return a * b;
    }
}
