namespace Srflp;

/// <summary>How far a cost is from a lower bound.</summary>
internal static class ProvedGap
{
    /// <summary>
    /// (cost - bound) / |cost|, and 0 where the two are equal. Null without a bound, and where a cost of 0 is above its
    /// bound, since nothing is a share of 0.
    /// </summary>
    public static double? Share(decimal cost, decimal? lowerBound)
    {
        if (lowerBound is not { } bound)
            return null;
        if (bound == cost)
            return 0;
        if (cost == 0)
            return null;
        return (double)(cost - bound) / (double)Math.Abs(cost);
    }
}
