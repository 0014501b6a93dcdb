using Srflp.Moves;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Memetic.Sparse;

/// <summary>
/// Makes layouts for flows that have a shape: a start that follows it or a cross of two parents, then annealing by
/// short insertions, then descent. A heat is a temperature in units of the typical change of cost.
/// </summary>
internal sealed class SparseBreeding<TV, T, TFlow>(Workspace<TV, T, TFlow> workspace, Graph dominantFlows)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    // An annealing ends at the final heat, and begins up to so much above it.
    private const double FinalHeat = 0.3;
    private const double MaxExtraHeat = 14;
    private const int Sweeps = 30;

    // The most facilities in a block move. After annealing it is the smallest limit, doubled a random number of times.
    private const int StartBlockLimit = 128;
    private const int SmallestBlockLimit = 16;
    private const int MaxBlockDoublings = 4;

    // One child in so many mixes its parents throughout. The others take one stretch from the second parent.
    private const int ChildrenPerMix = 3;
    private const int ShortestTransplant = 8;

    // Up to this size a scan of all insertions costs less than the annealing.
    private const int FullDescentCount = 300;

    private readonly Row<TV, T, TFlow> row = workspace.Row;
    private readonly GraphStart starts = new(dominantFlows, workspace.Row.Count, workspace.Arena, workspace.Work);
    private readonly SparseMoves<TV, T, TFlow> moves = new(workspace, dominantFlows);

    // The cost of stretching a typical flow over a typical facility.
    private readonly double typicalDelta =
        dominantFlows.MeanFlow * workspace.Row.Problem.RowLength / workspace.Row.Count;

    /// <summary>Leaves the job's layout in the row, or returns false if the run stopped before there was one.</summary>
    public bool Breed(Job job)
    {
        var (firstNew, lastNew) = WriteDraft(job);
        if (!workspace.LoadDraft(job))
            return false;
        job.Result.TypicalDelta = typicalDelta;
        if (job.Origin != Origin.Child)
        {
            // Heat spoils stretches that were right, so the start stays on as a parent to take them back from.
            moves.Descend(StartBlockLimit);
            workspace.Offer(job);
            workspace.Save(job.FirstParent);
        }
        Anneal(firstNew, lastNew);
        Descend();
        return true;
    }

    // Returns the slots that are new, and so worth annealing. The user's start is in the draft already.
    private (int First, int Last) WriteDraft(Job job)
    {
        ref RandomStream random = ref workspace.Random;
        var wholeRow = (0, row.Count - 1);
        if (job.Origin == Origin.Start)
            return wholeRow;
        if (job.Origin == Origin.Fresh)
        {
            starts.Fill(workspace.Draft, spectral: job.Number % 2 == 0, ref random);
            return wholeRow;
        }
        if (random.NextInt(ChildrenPerMix) == 0)
        {
            workspace.Crossover.Mix(job.FirstParent, job.SecondParent, workspace.Draft, ref random);
            return wholeRow;
        }
        int size = Math.Min(row.Count, ShortestTransplant + random.NextInt(row.Count));
        int first = random.NextInt(row.Count - size + 1);
        int last = first + size - 1;
        workspace.Crossover.Transplant(job.FirstParent, job.SecondParent, first, last, workspace.Draft);
        return (first, last);
    }

    private void Anneal(int first, int last)
    {
        // Squaring makes most annealings mild and a few hot.
        double draw = workspace.Random.NextDouble();
        double firstHeat = FinalHeat + MaxExtraHeat * draw * draw;
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            double heat = firstHeat + (FinalHeat - firstHeat) * sweep / Sweeps;
            moves.Sweep(first, last, heat, typicalDelta);
        }
    }

    private void Descend()
    {
        int doublings = workspace.Random.NextInt(MaxBlockDoublings + 1);
        moves.Descend(maxBlock: SmallestBlockLimit << doublings);

        // The sparse moves look only where the dominant flows lead, so they miss what rules and other flows ask for.
        bool hasOtherFlows = dominantFlows != row.Problem.Graph;
        if (row.Count <= FullDescentCount || workspace.HasRules || hasOtherFlows)
            workspace.Descent.Run();
    }
}
