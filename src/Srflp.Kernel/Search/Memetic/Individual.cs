namespace Srflp.Search.Memetic;

/// <summary>Which moves made a layout, and go on to make its children.</summary>
internal enum Style
{
    Dense,
    Sparse,
}

/// <summary>A layout in a population.</summary>
internal sealed class Individual(int count)
{
    private const long NoCost = long.MaxValue;

    public int[] Order { get; } = new int[count];

    /// <summary>
    /// By slot, the facility's length times the flows across its two edges. They add up to <see cref="TwiceCost"/>.
    /// </summary>
    public long[] CostShares { get; } = new long[count];

    public long TwiceCost { get; set; }

    public Style Style { get; set; }

    /// <summary>The size of a typical move's change of cost. Temperatures and tolerances are multiples of it.</summary>
    public double TypicalDelta { get; set; }

    public bool HoldsLayout => TwiceCost != NoCost;

    public void Clear() => TwiceCost = NoCost;

    public void CopyFrom(Individual other)
    {
        other.Order.CopyTo(Order, 0);
        other.CostShares.CopyTo(CostShares, 0);
        TwiceCost = other.TwiceCost;
        Style = other.Style;
        TypicalDelta = other.TypicalDelta;
    }

    /// <summary>
    /// Mirrors this layout if that makes it more like another, which is given by each facility's slot.
    /// </summary>
    public void AlignWith(ReadOnlySpan<int> otherSlots)
    {
        if (!Orders.RunsAgainst(Order, otherSlots))
            return;
        Array.Reverse(Order);
        Array.Reverse(CostShares);
    }
}
