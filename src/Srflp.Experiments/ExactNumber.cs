namespace Srflp.Experiments;

/// <summary>Costs and options as other tools hand them back, where 7 may have become 7.0.</summary>
internal static class ExactNumber
{
    /// <summary>The same value without trailing zeros.</summary>
    public static decimal Trim(decimal value) => value / 1.0000000000000000000000000000m;

    /// <summary>Whether an instance could have this cost. Sums of such numbers cannot overflow.</summary>
    public static bool IsCost(decimal value) => Math.Abs(value) < 1e18m;
}
