namespace Srflp.Formats.Output;

/// <summary>A cost to compare with. It is for reporting only, and proves nothing about a run.</summary>
/// <param name="Name">The instance's name where the value was found.</param>
/// <param name="Value">The cost.</param>
/// <param name="IsOptimal">Whether the source proves it; else it is the best known.</param>
/// <param name="Source">The work, or the user's file, that gives it.</param>
internal sealed record KnownValue(string Name, decimal Value, bool IsOptimal, string Source)
{
    public string Status => IsOptimal ? "optimal" : "best-known";

    /// <summary>How far a cost is above the value, in percent of its size. Null where that would divide by 0.</summary>
    public double? GapPercent(decimal cost)
    {
        if (cost == Value)
            return 0;
        if (Value == 0)
            return null;
        return 100 * (double)(cost - Value) / (double)Math.Abs(Value);
    }
}
