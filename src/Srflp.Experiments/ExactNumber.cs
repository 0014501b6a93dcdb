namespace Srflp.Experiments;

/// <summary>Costs and options as other tools hand them back, where 7 may have become 7.0.</summary>
internal static class ExactNumber
{
    /// <summary>No cost is as large as this, and sums of smaller numbers cannot overflow.</summary>
    public const decimal CostLimit = 1e18m;

    private const decimal OneWithEveryPlace = 1.0000000000000000000000000000m;

    /// <summary>The same value without trailing zeros: a quotient has only the places that it needs.</summary>
    public static decimal Trim(decimal value) => value / OneWithEveryPlace;

    /// <summary>Whether an instance could have this cost.</summary>
    public static bool IsCost(decimal value) => Math.Abs(value) < CostLimit;
}
