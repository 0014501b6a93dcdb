using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Srflp.Simd;

/// <summary>The vectors that the kernels use.</summary>
internal enum Width
{
    Scalar,
    Vector128,
    Vector256,
    Vector512,
}

/// <summary>
/// Work that is generic over the three types that all kernels take: <c>TV</c> is the vector, <c>T</c> one of its lanes
/// (<c>int</c> or <c>long</c>), and <c>TFlow</c> a cell of the flow matrix (<c>short</c> or <c>long</c>).
/// </summary>
internal interface IKernelJob<TResult>
{
    TResult Run<TV, T, TFlow>()
        where TV : struct, ILanes<TV, T>
        where T : unmanaged
        where TFlow : unmanaged;
}

/// <summary>Picks the types that a job runs with.</summary>
internal static class Dispatch
{
    /// <summary>The widest vectors that this process can use.</summary>
    public static Width Widest
    {
        get
        {
            if (Vector512.IsHardwareAccelerated)
                return Width.Vector512;
            if (Vector256.IsHardwareAccelerated)
                return Width.Vector256;
            return Vector128.IsHardwareAccelerated ? Width.Vector128 : Width.Scalar;
        }
    }

    public static string Name(Width width) =>
        width switch
        {
            Width.Vector512 => "vector512",
            Width.Vector256 => "vector256",
            Width.Vector128 => "vector128",
            _ => "scalar",
        };

    /// <summary>
    /// Runs the job in 32-bit lanes if <paramref name="bound"/>, the largest size of any value it compares, allows
    /// that.
    /// </summary>
    public static TResult Run<TJob, TResult>(TJob job, Width width, bool wideFlows, long bound)
        where TJob : struct, IKernelJob<TResult>
    {
        if (wideFlows)
            return Run<TJob, TResult, long, long>(job, width);
        if (bound >= int.MaxValue)
            return Run<TJob, TResult, long, short>(job, width);
        return Run<TJob, TResult, int, short>(job, width);
    }

    // Under the JIT any width can be asked for, which the tests do. A native build knows its one width, and there these
    // conditions are constants that keep the other widths out of the binary.
    private static TResult Run<TJob, TResult, T, TFlow>(TJob job, Width width)
        where TJob : struct, IKernelJob<TResult>
        where T : unmanaged
        where TFlow : unmanaged
    {
        if (OperatingSystem.IsBrowser())
            return job.Run<BrowserLanes<T, Unshared>, T, TFlow>();
        if (RuntimeFeature.IsDynamicCodeSupported ? width == Width.Vector512 : Vector512.IsHardwareAccelerated)
            return job.Run<Lanes512<T>, T, TFlow>();
        if (RuntimeFeature.IsDynamicCodeSupported ? width == Width.Vector256 : Vector256.IsHardwareAccelerated)
            return job.Run<Lanes256<T>, T, TFlow>();
        if (RuntimeFeature.IsDynamicCodeSupported ? width == Width.Vector128 : Vector128.IsHardwareAccelerated)
            return job.Run<Lanes128<T>, T, TFlow>();
        return job.Run<Lanes1<T>, T, TFlow>();
    }
}
