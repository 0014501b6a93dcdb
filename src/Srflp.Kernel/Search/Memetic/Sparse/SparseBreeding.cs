using Srflp.Simd;

namespace Srflp.Search.Memetic.Sparse;

/// <summary>
/// Layouts for flows that have a shape: a start that follows it or a cross of two parents, then annealing and descent.
/// </summary>
internal sealed class SparseBreeding<TV, T, TFlow>(Workspace<TV, T, TFlow> workspace, Graph dominantFlows)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    // In units of the cost of stretching a typical flow over a typical facility.
    private const double Hottest = 14,
        Cold = 0.3;

    private const int Sweeps = 30;

    // Up to this size a scan of all insertions costs less than the annealing.
    private const int FullDescentCount = 300;

    private readonly GraphStart starts = new(
        dominantFlows,
        workspace.Row.Count,
        workspace.Arena,
        workspace.WorkCounter
    );
    private readonly SparseMoves<TV, T, TFlow> moves = new(workspace, dominantFlows);
    private readonly double unit = dominantFlows.MeanFlow * workspace.Row.Problem.RowLength / workspace.Row.Count;

    /// <summary>Leaves the layout in the row, or returns false if the run stopped before there was one.</summary>
    public bool Breed(Job job)
    {
        var (low, high) = Draft(job);
        if (!workspace.LoadDraft(job))
            return false;
        job.Result.Scale = unit;
        if (job.Origin != Origin.Child)
        {
            // Heat spoils stretches that were right, so the start stays on as a parent to take them back from.
            moves.Descend(maxBlock: 128);
            workspace.Offer(job);
            workspace.Save(job.First);
        }
        double chance = workspace.RandomStream.NextDouble(),
            hot = Cold + Hottest * chance * chance;
        for (int sweep = 0; sweep < Sweeps; sweep++)
            moves.Sweep(low, high, unit, hot + (Cold - hot) * sweep / Sweeps);
        moves.Descend(maxBlock: 16 << workspace.RandomStream.NextInt(5));
        if (
            workspace.Row.Count <= FullDescentCount
            || workspace.Mover.Rules is not null
            || dominantFlows != workspace.Row.Problem.Graph
        )
            workspace.Descent.Run();
        return true;
    }

    // Returns the slots that are new, and so worth annealing.
    private (int Low, int High) Draft(Job job)
    {
        int n = workspace.Row.Count;
        if (job.Origin == Origin.Fresh)
            starts.Fill(workspace.Draft, spectral: job.Number % 2 == 0, ref workspace.RandomStream);
        if (job.Origin != Origin.Child)
            return (0, n - 1);
        if (workspace.RandomStream.NextInt(3) == 0)
        {
            workspace.Crossover.Mix(job.First, job.Second, workspace.Draft, ref workspace.RandomStream);
            return (0, n - 1);
        }
        int size = Math.Min(n, 8 + workspace.RandomStream.NextInt(n)),
            low = workspace.RandomStream.NextInt(n - size + 1);
        workspace.Crossover.Transplant(job.First, job.Second, low, low + size - 1, workspace.Draft);
        return (low, low + size - 1);
    }
}
