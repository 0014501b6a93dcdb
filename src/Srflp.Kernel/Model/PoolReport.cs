namespace Srflp;

/// <summary>
/// How one chain did over all starts: how often its result was a start's best, and how often no other's was.
/// </summary>
internal sealed record ChainReport(string Name, TimeSpan Time, long Best, long Alone, long CutOff);

/// <summary>The chains of a pool, and the fewest of them that reach every start's best cost.</summary>
internal sealed record PoolReport(IReadOnlyList<ChainReport> Chains, string SmallestPool);
