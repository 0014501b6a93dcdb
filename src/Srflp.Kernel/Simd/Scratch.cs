using CommunityToolkit.HighPerformance.Buffers;

namespace Srflp.Simd;

/// <summary>Short-lived scratch is on the stack up to <see cref="StackLimit"/> elements, and pooled above it.</summary>
internal static class Scratch
{
    public const int StackLimit = 1024;

    /// <summary>Pooled memory if <paramref name="count"/> is too large for the stack, and else nothing.</summary>
    public static SpanOwner<T> Rent<T>(int count) => SpanOwner<T>.Allocate(count > StackLimit ? count : 0);
}
