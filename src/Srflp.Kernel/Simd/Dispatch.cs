using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Srflp.Simd;

internal enum Width
{
    Scalar,
    Vector128,
    Vector256,
    Vector512,
}

/// <summary>Work that is generic over the vector, its lane, and the stored flow.</summary>
internal interface IKernelJob
{
    void Run<TV, T, TFlow>()
        where TV : struct, ILanes<TV, T>
        where T : unmanaged
        where TFlow : unmanaged;
}

/// <summary>Picks the types that a job runs with.</summary>
internal static class Dispatch
{
    public static Width Widest =>
        Vector512.IsHardwareAccelerated ? Width.Vector512
        : Vector256.IsHardwareAccelerated ? Width.Vector256
        : Vector128.IsHardwareAccelerated ? Width.Vector128
        : Width.Scalar;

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
    public static void Run<TJob>(TJob job, Width width, bool wideFlows, long bound)
        where TJob : struct, IKernelJob
    {
        if (wideFlows)
            Run<TJob, long, long>(job, width);
        else if (bound >= int.MaxValue)
            Run<TJob, long, short>(job, width);
        else
            Run<TJob, int, short>(job, width);
    }

    // A native build knows its one width, and these constant conditions keep the others out of it.
    private static void Run<TJob, T, TFlow>(TJob job, Width width)
        where TJob : struct, IKernelJob
        where T : unmanaged
        where TFlow : unmanaged
    {
        if (RuntimeFeature.IsDynamicCodeSupported ? width == Width.Vector512 : Vector512.IsHardwareAccelerated)
            job.Run<Lanes512<T>, T, TFlow>();
        else if (RuntimeFeature.IsDynamicCodeSupported ? width == Width.Vector256 : Vector256.IsHardwareAccelerated)
            job.Run<Lanes256<T>, T, TFlow>();
        else if (RuntimeFeature.IsDynamicCodeSupported ? width == Width.Vector128 : Vector128.IsHardwareAccelerated)
            job.Run<Lanes128<T>, T, TFlow>();
        else
            job.Run<Lanes1<T>, T, TFlow>();
    }
}
