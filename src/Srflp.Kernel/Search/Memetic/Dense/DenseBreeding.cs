using Srflp.Simd;

namespace Srflp.Search.Memetic.Dense;

/// <summary>
/// Layouts for dense flows. Temperatures are in units of the mean cost of changing sides. Epochs take turns
/// among three kinds of start, since each finds basins that the others miss.
/// </summary>
internal sealed class DenseBreeding<TV, T, TFlow>(Workspace<TV, T, TFlow> workspace)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    private const double FreshHeat = 0.55,
        ChildHeat = 0.4;
    private const int FewestSweeps = 50,
        MostSweeps = 200;

    private readonly SideAnnealer<TV, T, TFlow> sides = new(workspace.Row, workspace.Arena, workspace.WorkCounter);
    private readonly FlipAnnealer<TV, T, TFlow> flips = new(
        workspace.Row,
        workspace.Mover,
        workspace.Arena,
        workspace.WorkCounter
    );

    private enum Recipe
    {
        RankByFlow,
        RandomOrder,
        RandomOrderAndFlips,
    }

    /// <summary>Leaves the layout in the row, or returns false if the run stopped before there was one.</summary>
    public bool Breed(Job job) => job.Origin == Origin.Child ? Child(job, RecipeOf(job)) : Fresh(job, RecipeOf(job));

    private static Recipe RecipeOf(Job job) =>
        job.Origin == Origin.Start ? Recipe.RandomOrder : (Recipe)(job.Epoch % 3);

    private bool Fresh(Job job, Recipe recipe)
    {
        if (recipe == Recipe.RankByFlow)
        {
            sides.RankByFlow(ref workspace.RandomStream);
            if (job.Number == 0 && !OfferAtOnce(job))
                return false;
        }
        else
        {
            if (job.Origin == Origin.Fresh)
                workspace.RandomStream.FillPermutation(workspace.Draft);
            if (!workspace.LoadDraft(job))
                return false;
            workspace.Descent.FarPass();
            workspace.Descent.DescendNearby();
            workspace.Offer(job);
            sides.Take(workspace.Row.OrderSpan);
        }
        if (!sides.Couple())
            return false;
        job.Result.Scale = sides.MeasureScale();
        if (job.Origin == Origin.Start)
            return AnnealSides(job, 0.1, rounds: 2);
        return recipe == Recipe.RandomOrderAndFlips ? AnnealFlips(job, 0.3) : AnnealSides(job, FreshHeat, rounds: 3);
    }

    // The ranks alone make a fair layout, which is all that a very short time limit on a large instance may leave room
    // for.
    private bool OfferAtOnce(Job job)
    {
        sides.Write(workspace.Draft);
        if (!workspace.LoadDraft(job))
            return false;
        workspace.Offer(job);
        return true;
    }

    private bool Child(Job job, Recipe recipe)
    {
        job.Result.Scale = job.First.Scale;
        // Flips obey the rules as they go, where sides have to be repaired afterwards.
        if (
            workspace.RandomStream.NextDouble()
            < (recipe == Recipe.RandomOrderAndFlips || workspace.Mover.Rules is not null ? 0.4 : 0.15)
        )
        {
            workspace.Crossover.Mix(job.First, job.Second, workspace.Draft, ref workspace.RandomStream);
            return workspace.LoadDraft(job) && AnnealFlips(job, 0.15);
        }
        workspace.Crossover.Align(job.First, job.Second);
        sides.Blend(job.First.Order, job.Second.Order, ref workspace.RandomStream);
        return sides.Couple()
            && AnnealSides(job, ChildHeat * (1 - 0.9 * workspace.RandomStream.NextDouble()), rounds: 2);
    }

    // The sides are annealed under fixed ranks, the ranks adapt to the new sides, and so on, each round cooler.
    private bool AnnealSides(Job job, double heat, int rounds)
    {
        // A large instance gets few iterations, so each anneals for longer: all but the first, which a short time limit
        // waits for.
        int sweeps = job.Number == 0 ? FewestSweeps : Math.Clamp(workspace.Row.Count / 20, FewestSweeps, MostSweeps);
        for (int round = 1; ; round++, heat *= 0.7)
        {
            sides.Anneal(
                heat * job.Result.Scale,
                round == 1 ? sweeps : sweeps * 2 / 5,
                workspace.Draft,
                ref workspace.RandomStream
            );
            if (!workspace.LoadDraft(job))
                return false;
            workspace.Descent.DescendNearby();
            if (round == rounds)
                return Finish(job);
            workspace.Offer(job);
            sides.Take(workspace.Row.OrderSpan);
            if (!sides.Couple())
                return false;
        }
    }

    private bool AnnealFlips(Job job, double heat)
    {
        flips.Anneal(heat * job.Result.Scale, 0.03 * job.Result.Scale, sweeps: 8, ref workspace.RandomStream);
        return Finish(job);
    }

    // On unstructured flows far insertions gain little after annealing, so the quickest recipe's children try them only
    // near the record.
    private bool Finish(Job job)
    {
        workspace.Descent.Relax();
        long cost = workspace.Row.TwiceCost;
        bool quick = job.Origin == Origin.Child && RecipeOf(job) == Recipe.RankByFlow && workspace.Mover.Rules is null;
        if (cost != job.Record && (!quick || cost - job.Result.Scale < job.Record))
            workspace.Descent.Run();
        return true;
    }
}
