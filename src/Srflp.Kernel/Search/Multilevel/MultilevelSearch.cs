using Srflp.Runtime;
using Srflp.Search.Multilevel.Levels;
using Srflp.Simd;

namespace Srflp.Search.Multilevel;

/// <summary>
/// The search for large sparse instances. In each epoch a population of fresh layouts breeds until it stalls. Its
/// winner joins an elite, and every few epochs it is the elite that breeds. This class chooses parents and survivors,
/// and a <see cref="Breeder"/> makes the layouts.
/// </summary>
internal sealed class MultilevelSearch : Pipeline
{
    private const int EpochsPerElite = 4;
    private const int EliteSize = 16;

    // A population has stalled after so many children in a row, for each member, that do not lower its best cost by
    // this share.
    private const int StalledChildrenPerMember = 4;
    private const int FewestStalledChildren = 16;
    private const double LeastProgress = 1e-4;

    // Jobs draw from the streams 0, 1, 2 and so on.
    private const long SelectionStream = -1;

    private static readonly Recipe[] AllRecipes =
    [
        Recipe.Cycle,
        Recipe.Reheat,
        Recipe.Rebuild,
        Recipe.Transplant,
        Recipe.Mix,
    ];

    private static readonly Recipe[] TangledRecipes = [Recipe.Reheat, Recipe.Transplant, Recipe.Mix, Recipe.Mix];

    private readonly Run run;
    private readonly Func<Breeder> newBreeder;
    private readonly Job[] jobs;
    private readonly Population elite = new(EliteSize);
    private Population population;
    private RecipeScores scores;
    private RandomStream random;
    private int epoch;
    private int freshLayoutsWanted;
    private int childrenWithoutProgress;
    private long workLeft;
    private long leastTwiceCost;
    private bool isTangled;

    private MultilevelSearch(Run run, int depth, Func<Breeder> newBreeder)
        : base(run.Limits, depth)
    {
        this.run = run;
        this.newBreeder = newBreeder;
        random = new RandomStream(run.Options.Seed, SelectionStream);
        jobs = new Job[depth];
        population = FreshPopulation();
        scores = new RecipeScores(run.Problem);
        leastTwiceCost = run.Incumbent.TwiceCost;
        bool hasOwnLimit = run.Options.Iterations is not null || run.Options.TimeLimit is not null;
        workLeft = hasOwnLimit ? long.MaxValue : Tuning.DefaultWork(run.Problem);
    }

    /// <summary>Whether an instance is so large and sparse that this search does better than the memetic one.</summary>
    public static bool Suits(Problem problem)
    {
        const int FewestFacilities = 400;
        const int LeastPairsPerFlow = 8;
        long allPairs = problem.Count * (problem.Count - 1L) / 2;
        return problem.Count >= FewestFacilities && problem.PairCount * LeastPairsPerFlow <= allPairs;
    }

    /// <summary>Searches until one of the run's limits is met, or by the default rule if it has none.</summary>
    public static void Search(Run run)
    {
        if (run.Problem.PairCount == 0)
            return;
        int threads = ThreadsThatFit(run);
        using var arena = new Arena();
        using var team = Tuning.IsLarge(run.Problem) ? new WorkerTeam(run.Threads) : null;
        if (Prepare(run, new Workbench(arena, run.Limits.MayGoOn)) is not var (level, parts))
            return;

        int depth = team is null ? PipelineDepth.For(run) : 1;
        var search = new MultilevelSearch(run, depth, NewBreeder);
        long iterations = run.Options.Iterations ?? long.MaxValue;
        search.Drive(threads, iterations - run.Limits.Iterations);
        if (run.Limits.Iterations >= iterations)
            run.Limits.StopFor(StopReason.Iterations);

        Breeder NewBreeder() => new(run, level, parts, new Workbench(arena, run.Limits.MayGoOn, team));
    }

    protected override bool Plan(int ringIndex, long jobNumber)
    {
        if (workLeft <= 0)
            return false;
        if (jobNumber == 0 && run.Start is { } start)
            jobs[ringIndex] = ImprovementOf(start);
        else if (freshLayoutsWanted > 0 || population.Members.Count == 0)
            jobs[ringIndex] = FreshLayout(jobNumber);
        else
            jobs[ringIndex] = Child(jobNumber);
        return true;
    }

    protected override void Commit(int ringIndex)
    {
        Job job = jobs[ringIndex];
        Individual result = job.Result!;
        workLeft -= job.Work;
        leastTwiceCost = Math.Min(leastTwiceCost, result.TwiceCost);
        isTangled = Tuning.IsTangled(run.Problem, leastTwiceCost);

        // A late child of the last population would pull the new one into the same basin.
        if (job.Epoch != epoch)
            return;
        long record = population.Best?.TwiceCost ?? long.MaxValue;
        population.Admit(result);
        scores.Record(job);
        bool isProgress = result.TwiceCost < record - LeastProgress * Math.Abs(record);
        childrenWithoutProgress = isProgress || job.FirstParent is null ? 0 : childrenWithoutProgress + 1;
        if (childrenWithoutProgress >= Math.Max(FewestStalledChildren, StalledChildrenPerMember * population.Capacity))
            BeginNextEpoch();
    }

    protected override Worker NewWorker()
    {
        Breeder breeder = newBreeder();
        return (ringIndex, _) => breeder.Do(jobs[ringIndex]);
    }

    // Each thread that breeds has levels of its own.
    private static int ThreadsThatFit(Run run)
    {
        long need = Tuning.LeastBytes(run.Problem);
        long allowed = run.Limits.MemoryFor(need * run.Threads);
        if (need <= allowed)
            return (int)Math.Min(run.Threads, allowed / need);
        throw new SrflpException(
            $"the search of {run.Problem.Count} facilities needs at least {MemorySize.Text(need)} of memory, and may "
                + $"use {MemorySize.Text(allowed)}",
            Failure.LimitExceeded
        );
    }

    // The breadth-first order is offered at once, since a short time limit may leave room for no cycle. Null if the
    // run stopped even before that.
    private static (Level, Parts)? Prepare(Run run, Workbench bench)
    {
        try
        {
            var level = Level.Of(run.Problem, bench);
            var parts = new Parts(level, bench);
            Span<int> order = parts.BreadthFirstOrder.All;
            run.Incumbent.Offer(order, run.Problem.TwiceCost(order), Incumbent.BeforeAllJobs);
            return (level, parts);
        }
        catch (RunStoppedException)
        {
            return null;
        }
    }

    private Job NewJob(long jobNumber, Recipe recipe) => new(jobNumber, epoch, recipe, isTangled);

    private Job ImprovementOf(int[] start) =>
        NewJob(jobNumber: 0, Recipe.Cycle) with
        {
            FirstParent = new Individual(start, run.Problem.TwiceCost(start)),
        };

    // Annealing finds shapes that cycles miss, so a population has layouts of both kinds.
    private Job FreshLayout(long jobNumber)
    {
        freshLayoutsWanted = Math.Max(0, freshLayoutsWanted - 1);
        bool isTurnOfAnnealing = population.Capacity > 1 && jobNumber % 2 == 1;
        return NewJob(jobNumber, isTangled || isTurnOfAnnealing ? Recipe.Anneal : Recipe.Build);
    }

    private Job Child(long jobNumber)
    {
        IReadOnlyList<Individual> members = population.Members;
        int place = random.NextInt(members.Count);
        Individual first = members[place];
        if (members.Count == 1)
            return NewJob(jobNumber, scores.Best(isTangled)) with { FirstParent = first };

        // Half of the time, the better of the two leads.
        Individual second = members[(place + 1 + random.NextInt(members.Count - 1)) % members.Count];
        if (second.TwiceCost < first.TwiceCost && random.NextInt(2) == 0)
            (first, second) = (second, first);

        Recipe[] recipes = isTangled ? TangledRecipes : AllRecipes;
        Recipe recipe = recipes[random.NextInt(recipes.Length)];
        bool hasMate = recipe is Recipe.Transplant or Recipe.Mix;
        return NewJob(jobNumber, recipe) with { FirstParent = first, SecondParent = hasMate ? second : null };
    }

    private void BeginNextEpoch()
    {
        elite.Admit(population.Best!);
        epoch++;
        scores = new RecipeScores(run.Problem);
        childrenWithoutProgress = 0;
        population = (epoch + 1) % EpochsPerElite == 0 ? ElitePopulation() : FreshPopulation();
    }

    private Population FreshPopulation()
    {
        freshLayoutsWanted = Tuning.PopulationSize(run.Problem, epoch);
        return new Population(freshLayoutsWanted);
    }

    private Population ElitePopulation()
    {
        freshLayoutsWanted = 0;
        var winners = new Population(elite.Members.Count);
        foreach (Individual winner in elite.Members)
            winners.Admit(winner);
        return winners;
    }
}
