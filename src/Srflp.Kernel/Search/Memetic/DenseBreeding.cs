using Srflp.Simd;

namespace Srflp.Search.Memetic;

/// <summary>
/// Layouts for dense flows. Temperatures are in units of the mean cost of changing sides. Epochs take turns
/// among three kinds of start, since each finds basins that the others miss.
/// </summary>
internal sealed class DenseBreeding<TV, T, TFlow>(Workshop<TV, T, TFlow> shop)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    private const double FreshHeat = 0.55,
        ChildHeat = 0.4;
    private const int FewestSweeps = 50,
        MostSweeps = 200;

    private readonly SideAnnealer<TV, T, TFlow> sides = new(shop.Row, shop.Arena, shop.Pacer);
    private readonly FlipAnnealer<TV, T, TFlow> flips = new(shop.Row, shop.Mover, shop.Arena, shop.Pacer);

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
            sides.RankByFlow(ref shop.Rng);
            if (job.Ticket == 0 && !OfferAtOnce(job))
                return false;
        }
        else
        {
            if (job.Origin == Origin.Fresh)
                shop.Rng.Permute(shop.Draft);
            if (!shop.LoadDraft(job))
                return false;
            shop.Descent.FarPass();
            shop.Descent.Glide();
            shop.Offer(job);
            sides.Take(shop.Row.OrderSpan);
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
        sides.Write(shop.Draft);
        if (!shop.LoadDraft(job))
            return false;
        shop.Offer(job);
        return true;
    }

    private bool Child(Job job, Recipe recipe)
    {
        job.Result.Scale = job.First.Scale;
        // Flips obey the rules as they go, where sides have to be repaired afterwards.
        if (shop.Rng.Unit() < (recipe == Recipe.RandomOrderAndFlips || shop.Mover.Rules is not null ? 0.4 : 0.15))
        {
            shop.Crossover.Mix(job.First, job.Second, shop.Draft, ref shop.Rng);
            return shop.LoadDraft(job) && AnnealFlips(job, 0.15);
        }
        shop.Crossover.Align(job.First, job.Second);
        sides.Blend(job.First.Order, job.Second.Order, ref shop.Rng);
        return sides.Couple() && AnnealSides(job, ChildHeat * (1 - 0.9 * shop.Rng.Unit()), rounds: 2);
    }

    // The sides are annealed under fixed ranks, the ranks adapt to the new sides, and so on, each round cooler.
    private bool AnnealSides(Job job, double heat, int rounds)
    {
        // A large instance gets few iterations, so each anneals for longer: all but the first, which a short time limit
        // waits for.
        int sweeps = job.Ticket == 0 ? FewestSweeps : Math.Clamp(shop.Row.Count / 20, FewestSweeps, MostSweeps);
        for (int round = 1; ; round++, heat *= 0.7)
        {
            sides.Anneal(heat * job.Result.Scale, round == 1 ? sweeps : sweeps * 2 / 5, shop.Draft, ref shop.Rng);
            if (!shop.LoadDraft(job))
                return false;
            shop.Descent.Glide();
            if (round == rounds)
                return Finish(job);
            shop.Offer(job);
            sides.Take(shop.Row.OrderSpan);
            if (!sides.Couple())
                return false;
        }
    }

    private bool AnnealFlips(Job job, double heat)
    {
        flips.Anneal(heat * job.Result.Scale, 0.03 * job.Result.Scale, sweeps: 8, ref shop.Rng);
        return Finish(job);
    }

    // On unstructured flows far insertions gain little after annealing, so the quickest recipe's children try them only
    // near the record.
    private bool Finish(Job job)
    {
        shop.Descent.Relax();
        long cost = shop.Row.TwiceCost;
        bool quick = job.Origin == Origin.Child && RecipeOf(job) == Recipe.RankByFlow && shop.Mover.Rules is null;
        if (cost != job.Record && (!quick || cost - job.Result.Scale < job.Record))
            shop.Descent.Run();
        return true;
    }
}
