using Srflp.Simd;

namespace Srflp.Search.Memetic;

/// <summary>
/// Layouts for flows that have a shape: a start that follows it or a cross of two parents, then annealing and descent.
/// </summary>
internal sealed class SparseBreeding<TV, T, TFlow>(Workshop<TV, T, TFlow> shop, Graph backbone)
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

    private readonly GraphStart starts = new(backbone, shop.Row.Count, shop.Arena, shop.Pacer);
    private readonly SparseMoves<TV, T, TFlow> moves = new(shop, backbone);
    private readonly double unit = backbone.MeanFlow * shop.Row.Problem.RowLength / shop.Row.Count;

    /// <summary>Leaves the layout in the row, or returns false if the run stopped before there was one.</summary>
    public bool Breed(Job job)
    {
        var (low, high) = Draft(job);
        if (!shop.LoadDraft(job))
            return false;
        job.Result.Scale = unit;
        if (job.Origin != Origin.Child)
        {
            // Heat spoils stretches that were right, so the start stays on as a parent to take them back from.
            moves.Descend(maxBlock: 128);
            shop.Offer(job);
            shop.Save(job.First);
        }
        double chance = shop.Rng.Unit(),
            hot = Cold + Hottest * chance * chance;
        for (int sweep = 0; sweep < Sweeps; sweep++)
            moves.Sweep(low, high, unit, hot + (Cold - hot) * sweep / Sweeps);
        moves.Descend(maxBlock: 16 << shop.Rng.Below(5));
        if (shop.Row.Count <= FullDescentCount || shop.Mover.Rules is not null || backbone != shop.Row.Problem.Graph)
            shop.Descent.Run();
        return true;
    }

    // Returns the slots that are new, and so worth annealing.
    private (int Low, int High) Draft(Job job)
    {
        int n = shop.Row.Count;
        if (job.Origin == Origin.Fresh)
            starts.Fill(shop.Draft, spectral: job.Ticket % 2 == 0, ref shop.Rng);
        if (job.Origin != Origin.Child)
            return (0, n - 1);
        if (shop.Rng.Below(3) == 0)
        {
            shop.Crossover.Mix(job.First, job.Second, shop.Draft, ref shop.Rng);
            return (0, n - 1);
        }
        int size = Math.Min(n, 8 + shop.Rng.Below(n)),
            low = shop.Rng.Below(n - size + 1);
        shop.Crossover.Transplant(job.First, job.Second, low, low + size - 1, shop.Draft);
        return (low, low + size - 1);
    }
}
