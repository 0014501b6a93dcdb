namespace Srflp.Proofs.Bounds;

/// <summary>
/// A surcharge on the middles of the best layout, for the last digits of a proof. The iteration ends with many ties
/// between the middles of a triple, and rounding the multipliers would decide each tie against the bound. If that
/// layout's middles are still the cheapest with a surcharge above the rounding errors, the rounding costs nothing.
/// </summary>
/// <param name="Slots">By facility, its slot in the layout.</param>
/// <param name="Surcharge">In scaled prices.</param>
internal sealed record Margin(int[] Slots, double Surcharge)
{
    /// <summary>The surcharge, as a share of the largest multiplier. Rounding errs by about 2^-31 of that.</summary>
    public const double Share = 1.0 / (1 << 27);

    public double On(int middle, int a, int b)
    {
        bool aIsLeft = Slots[a] < Slots[middle];
        bool bIsLeft = Slots[b] < Slots[middle];
        return aIsLeft == bIsLeft ? 0 : Surcharge;
    }
}
