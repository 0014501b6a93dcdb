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
    /// <summary>The <see cref="TwiceCost"/> of no layout.</summary>
    public const long None = long.MaxValue;

    public int[] Order { get; } = new int[count];

    /// <summary>
    /// By slot, the facility's length times the flows across its two edges. They add up to <see cref="TwiceCost"/>.
    /// </summary>
    public long[] Shares { get; } = new long[count];

    public long TwiceCost { get; set; }

    public Style Style { get; set; }

    /// <summary>The size of a typical move's change of cost, which sets the temperatures.</summary>
    public double Scale { get; set; }

    public void CopyFrom(Individual other)
    {
        other.Order.CopyTo(Order, 0);
        other.Shares.CopyTo(Shares, 0);
        (TwiceCost, Style, Scale) = (other.TwiceCost, other.Style, other.Scale);
    }

    /// <summary>Turns this layout round if that makes it more like the one with these slots.</summary>
    public void Align(ReadOnlySpan<int> slots)
    {
        long agreement = 0;
        for (int slot = 0; slot < count; slot++)
            agreement += (2 * slot - count + 1) * (2 * slots[Order[slot]] - count + 1);
        if (agreement >= 0)
            return;
        Array.Reverse(Order);
        Array.Reverse(Shares);
    }
}
