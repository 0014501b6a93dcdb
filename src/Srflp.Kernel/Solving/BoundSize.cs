using Srflp.Proofs.Bounds;
using Srflp.Runtime;

namespace Srflp.Solving;

/// <summary>What the semidefinite bound would take in a run, before any of it is set up.</summary>
/// <param name="count">The facilities, and the pieces that rules add to them.</param>
/// <param name="limits">The run's limits.</param>
/// <param name="threads">The run's threads.</param>
internal sealed class BoundSize(int count, Limits limits, int threads)
{
    private const int FewestUsefulRounds = 3;

    private bool? fits;

    /// <summary>More threads than this would find no centres left to take.</summary>
    public int UsefulThreads => Math.Clamp(count / 4, 1, threads);

    public double LeastBytes => BoundNeeds.LeastBytes(count);

    public bool Fits => fits ??= LeastBytes <= limits.MemoryFor(LeastBytes);

    public double CheckWork => BoundNeeds.CheckWork(count);

    /// <summary>The work of a bound that is worth having: a few rounds and their check.</summary>
    public double LeastUsefulWork => FewestUsefulRounds * BoundNeeds.RoundWork(count) + CheckWork;

    /// <summary>The time that some counted work is likely to take, before any of it has been timed.</summary>
    public TimeSpan LikelyTime(double work) =>
        TimeSpan.FromSeconds(work / Math.Min(UsefulThreads, Environment.ProcessorCount));
}
