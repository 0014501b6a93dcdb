namespace Srflp.Simd;

/// <summary>
/// A vector of <c>int</c> or <c>long</c>. Kernels are written once over this, and compiled for each width.
/// Arithmetic wraps, so only the values that a kernel compares or returns have to fit a lane.
/// </summary>
internal interface ILanes<TV, T>
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
{
    /// <summary>The number of lanes.</summary>
    static abstract int Count { get; }

    /// <summary>0, 1, 2 and so on.</summary>
    static abstract TV Indices { get; }

    static abstract TV operator +(TV a, TV b);

    static abstract TV operator -(TV a, TV b);

    static abstract TV operator *(TV a, TV b);

    static abstract TV operator &(TV a, TV b);

    static abstract TV operator ^(TV a, TV b);

    static abstract TV operator >>(TV a, int bits);

    /// <summary>The same value in every lane.</summary>
    static abstract TV All(T value);

    static abstract TV Load(Buffer<T> from, nint index);

    /// <summary>Loads one 16-bit number a lane.</summary>
    static abstract TV Widen(Buffer<short> from, nint index);

    static abstract TV Min(TV a, TV b);

    /// <summary>All bits in each lane where a is less than b.</summary>
    static abstract TV Less(TV a, TV b);

    void Store(Buffer<T> to, nint index);

    /// <summary>Stores each lane, which must fit, in 16 bits.</summary>
    void Narrow(Buffer<short> to, nint index);

    /// <summary>Lane k of the result is lane <c>indices[k]</c> of this.</summary>
    TV Shuffle(TV indices);

    /// <summary>Bit k is set if lane k is negative.</summary>
    uint Signs();

    /// <summary>The sum of the lanes.</summary>
    T Sum();
}
