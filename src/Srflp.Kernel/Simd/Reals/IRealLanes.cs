namespace Srflp.Simd.Reals;

/// <summary>
/// A vector of <c>float</c> or <c>double</c>. Kernels are written once over this, and compiled for each width.
/// </summary>
/// <remarks>
/// There is no fused multiply-add and no sum across lanes. Each operation rounds as IEEE 754 says, lane by lane, so
/// every width and every processor computes the same numbers.
/// </remarks>
internal interface IRealLanes<TV>
    where TV : unmanaged, IRealLanes<TV>
{
    static abstract int Count { get; }

    /// <summary>Whether a lane is a <c>float</c>.</summary>
    static abstract bool IsSingle { get; }

    static abstract TV operator +(TV a, TV b);

    static abstract TV operator -(TV a, TV b);

    static abstract TV operator -(TV a);

    static abstract TV operator *(TV a, TV b);

    static abstract TV operator /(TV a, TV b);

    static abstract TV operator &(TV a, TV b);

    static abstract TV operator |(TV a, TV b);

    /// <summary>The bits of a that are not set in b.</summary>
    static abstract TV AndNot(TV a, TV b);

    static abstract TV All(double value);

    static abstract TV Abs(TV a);

    static abstract TV Sqrt(TV a);

    /// <summary>For numbers only: processors differ in what they make of a NaN.</summary>
    static abstract TV Min(TV a, TV b);

    /// <inheritdoc cref="Min"/>
    static abstract TV Max(TV a, TV b);

    /// <summary>A mask: all bits in each lane where a is less than b, and none elsewhere.</summary>
    static abstract TV Less(TV a, TV b);

    static abstract TV Select(TV mask, TV whereSet, TV elsewhere);

    /// <summary>Whether any lane of this mask is set.</summary>
    bool Any();

    /// <summary>The largest lane.</summary>
    double Largest();
}
