using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Memetic.Dense;

/// <summary>
/// Makes layouts for dense flows: a start or a cross of two parents, then annealing of the sides, then descent.
/// A heat is a temperature in units of the typical cost of changing sides. Each step that returns a <c>bool</c> gives
/// false if the run stopped before there was a layout.
/// </summary>
internal sealed class DenseBreeding<TV, T, TFlow>(Workspace<TV, T, TFlow> workspace, Ranks ranks)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    // Annealing under fixed ranks. The user's start gets little heat, so that it keeps its shape.
    private const double StartHeat = 0.1;
    private const int StartRounds = 2;
    private const double FreshHeat = 0.55;
    private const int FreshRounds = 3;
    private const double MaxChildHeat = 0.4;
    private const double ChildHeatSpread = 0.9;
    private const int ChildRounds = 2;
    private const double CoolingPerRound = 0.7;

    // A mutant gets a random share of the heat that would melt it.
    private const double MeltingHeat = 0.7;
    private const double LeastMutantShare = 0.3;
    private const double MutantShareSpread = 0.4;

    // The sweeps of the first round. Later rounds have a percentage of them.
    private const int FewestSweeps = 50;
    private const int MostSweeps = 200;
    private const int FacilitiesPerSweep = 20;
    private const int LaterSweepsPercent = 40;

    // Annealing by flips on the real row, and the chance that a child gets that kind where its recipe does not ask.
    private const double FinalFlipHeat = 0.03;
    private const double UsualFlipChance = 0.15;
    private static readonly Flipping ShortFlipping = new(FreshHeat: 0.3, ChildHeat: 0.15, Sweeps: 8, ChildChance: 0.4);
    private static readonly Flipping LongFlipping = new(FreshHeat: 1.3, ChildHeat: 0.25, Sweeps: 40, ChildChance: 0.6);

    private readonly Recipe[] recipes = RecipesFor(ranks);
    private readonly Flipping flipping = ranks == Ranks.Loose ? LongFlipping : ShortFlipping;

    private readonly SideAnnealer<TV, T, TFlow> sides = new(workspace.Row, workspace.Arena, workspace.Work);
    private readonly FlipAnnealer<TV, T, TFlow> flips = new(
        workspace.Row,
        workspace.Mover,
        workspace.Arena,
        workspace.Work
    );

    // How fresh layouts are made. Epochs take turns among these, since each finds basins that the others miss.
    private enum Recipe
    {
        RankByFlow,
        RandomOrder,
        RandomOrderAndFlips,
    }

    /// <summary>Leaves the job's layout in the row.</summary>
    public bool Breed(Job job) =>
        job.Origin switch
        {
            Origin.Start => ImproveStart(job),
            Origin.Fresh => MakeFresh(job),
            Origin.Mutant => MakeMutant(job),
            _ => MakeChild(job),
        };

    // Only flips anneal the ranks. Where the flows do give the ranks, a large instance has no time to seek them again.
    private static Recipe[] RecipesFor(Ranks ranks) =>
        ranks switch
        {
            Ranks.Loose => [Recipe.RandomOrderAndFlips],
            Ranks.ByFlow => [Recipe.RankByFlow],
            Ranks.Open => [Recipe.RankByFlow, Recipe.RandomOrder, Recipe.RandomOrderAndFlips],
        };

    private Recipe RecipeOf(Job job) => recipes[job.Epoch % recipes.Length];

    private bool ImproveStart(Job job) =>
        RankByDescent(job) && MeasureTypicalDelta(job) && AnnealSides(job, StartHeat, StartRounds);

    private bool MakeFresh(Job job)
    {
        Recipe recipe = RecipeOf(job);
        bool ranked = recipe == Recipe.RankByFlow ? RankByFlow(job) : RankFromRandomOrder(job);
        if (!ranked || !MeasureTypicalDelta(job))
            return false;
        if (recipe != Recipe.RandomOrderAndFlips)
            return AnnealSides(job, FreshHeat, FreshRounds);
        AnnealFlips(job, flipping.FreshHeat);
        return true;
    }

    private bool MakeChild(Job job)
    {
        ref RandomStream random = ref workspace.Random;
        job.Result.TypicalDelta = job.FirstParent.TypicalDelta;

        // Flips obey the rules as they go, where sides have to be repaired afterwards.
        bool favoursFlips = RecipeOf(job) == Recipe.RandomOrderAndFlips || workspace.HasRules;
        double flipChance = favoursFlips ? flipping.ChildChance : UsualFlipChance;
        if (random.NextDouble() < flipChance)
        {
            workspace.Crossover.Mix(job.FirstParent, job.SecondParent, workspace.Draft, ref random);
            if (!workspace.LoadDraft(job))
                return false;
            AnnealFlips(job, flipping.ChildHeat);
            return true;
        }

        workspace.Crossover.Align(job.FirstParent, job.SecondParent);
        sides.Layout.Blend(job.FirstParent.Order, job.SecondParent.Order, ref random);
        double heat = MaxChildHeat * (1 - ChildHeatSpread * random.NextDouble());
        return sides.Couple() && AnnealSides(job, heat, ChildRounds);
    }

    private bool MakeMutant(Job job)
    {
        job.Result.TypicalDelta = job.SecondParent.TypicalDelta;
        double share = LeastMutantShare + MutantShareSpread * workspace.Random.NextDouble();
        if (RecipeOf(job) != Recipe.RandomOrderAndFlips)
        {
            sides.Layout.ReadFrom(job.SecondParent.Order);
            return sides.Couple() && AnnealSides(job, share * MeltingHeat, ChildRounds);
        }
        job.SecondParent.Order.CopyTo(workspace.Draft, 0);
        if (!workspace.LoadDraft(job))
            return false;
        AnnealFlips(job, share * flipping.FreshHeat);
        return true;
    }

    private bool RankByFlow(Job job)
    {
        sides.Layout.RankByFlow(ref workspace.Random);
        if (job.Number > 0)
            return true;

        // The ranks alone make a fair layout, which may be all that a very short time limit leaves room for.
        if (!LoadSides(job))
            return false;
        workspace.Offer(job);
        return true;
    }

    private bool RankFromRandomOrder(Job job)
    {
        workspace.Random.FillPermutation(workspace.Draft);
        return RankByDescent(job);
    }

    // Takes the ranks and sides that the draft has after two passes of insertions.
    private bool RankByDescent(Job job)
    {
        if (!workspace.LoadDraft(job))
            return false;
        workspace.Descent.FarPass();
        workspace.Descent.DownhillPass();
        workspace.Offer(job);
        sides.Layout.ReadFrom(workspace.Row.OrderSpan);
        return true;
    }

    // This also leaves the sides coupled.
    private bool MeasureTypicalDelta(Job job)
    {
        if (!sides.Couple())
            return false;
        job.Result.TypicalDelta = sides.MeasureTypicalDelta();
        return true;
    }

    // The sides are annealed under fixed ranks, the ranks adapt to the new sides, and so on, each round cooler.
    private bool AnnealSides(Job job, double heat, int rounds)
    {
        int firstSweeps = FirstRoundSweeps(job);
        for (int round = 1; round <= rounds; round++)
        {
            int sweeps = round == 1 ? firstSweeps : firstSweeps * LaterSweepsPercent / 100;
            sides.Anneal(heat * job.Result.TypicalDelta, sweeps, ref workspace.Random);
            if (!LoadSides(job))
                return false;
            workspace.Descent.DownhillPass();
            if (round == rounds)
                break;

            workspace.Offer(job);
            sides.Layout.ReadFrom(workspace.Row.OrderSpan);
            if (!sides.Couple())
                return false;
            heat *= CoolingPerRound;
        }
        Descend(job);
        return true;
    }

    // A large instance gets few iterations, so each anneals for longer: all but the first, which a short time limit
    // has to wait for.
    private int FirstRoundSweeps(Job job)
    {
        if (job.Number == 0)
            return FewestSweeps;
        return Math.Clamp(workspace.Row.Count / FacilitiesPerSweep, FewestSweeps, MostSweeps);
    }

    private bool LoadSides(Job job)
    {
        sides.Layout.WriteTo(workspace.Draft);
        return workspace.LoadDraft(job);
    }

    private void AnnealFlips(Job job, double heat)
    {
        double unit = job.Result.TypicalDelta;
        flips.Anneal(heat * unit, FinalFlipHeat * unit, flipping.Sweeps, ref workspace.Random);
        Descend(job);
    }

    private void Descend(Job job)
    {
        workspace.Descent.RunCheap();
        long twiceCost = workspace.Row.TwiceCost;
        if (twiceCost == job.Record)
            return;

        // On unstructured flows far insertions gain little after annealing, so the children of the quickest recipe try
        // them only near the record.
        bool savesTime = job.Origin == Origin.Child && RecipeOf(job) == Recipe.RankByFlow && !workspace.HasRules;
        bool isNearRecord = twiceCost - job.Result.TypicalDelta < job.Record;
        if (isNearRecord || !savesTime)
            workspace.Descent.Run();
    }

    private sealed record Flipping(double FreshHeat, double ChildHeat, int Sweeps, double ChildChance);
}
