using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Srflp.Simd.Reals;

/// <summary>Makes something from the vectors of <c>float</c> and of <c>double</c> that have one width.</summary>
internal interface IRealFactory<TResult>
{
    TResult Create<TSingles, TDoubles>()
        where TSingles : unmanaged, IRealLanes<TSingles>
        where TDoubles : unmanaged, IRealLanes<TDoubles>;
}

/// <summary>Picks the vector types that floating-point work runs with.</summary>
internal static class RealDispatch
{
    // A native build knows its one width, and these constant conditions keep the others out of it.
    public static TResult Create<TFactory, TResult>(TFactory factory, Width width)
        where TFactory : struct, IRealFactory<TResult>
    {
        if (OperatingSystem.IsBrowser())
            return factory.Create<BrowserReals<float, Unshared>, BrowserReals<double, Unshared>>();
        if (RuntimeFeature.IsDynamicCodeSupported ? width == Width.Vector512 : Vector512.IsHardwareAccelerated)
            return factory.Create<RealLanes512<float>, RealLanes512<double>>();
        if (RuntimeFeature.IsDynamicCodeSupported ? width == Width.Vector256 : Vector256.IsHardwareAccelerated)
            return factory.Create<RealLanes256<float>, RealLanes256<double>>();
        if (RuntimeFeature.IsDynamicCodeSupported ? width == Width.Vector128 : Vector128.IsHardwareAccelerated)
            return factory.Create<RealLanes128<float>, RealLanes128<double>>();
        return factory.Create<RealLanes1<float>, RealLanes1<double>>();
    }
}
