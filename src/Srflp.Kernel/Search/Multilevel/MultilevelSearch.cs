using Srflp.Runtime;
using Srflp.Search.Multilevel.Levels;
using Srflp.Simd;

namespace Srflp.Search.Multilevel;

/// <summary>
/// The search for large sparse instances. This class chooses parents and survivors, and a <see cref="Breeder"/> makes
/// the layouts.
/// </summary>
internal sealed class MultilevelSearch : EpochSearch<Job>
{
    private const int EpochsPerElite = 4;
    private const int EliteSize = 16;

    // A population has stalled after so many children in a row, for each member, that do not lower its best cost by
    // this share.
    private const int StalledChildrenPerMember = 4;
    private const int FewestStalledChildren = 16;
    private const double LeastProgress = 1e-4;

    private static readonly Recipe[] AllRecipes =
    [
        Recipe.Cycle,
        Recipe.Reheat,
        Recipe.Rebuild,
        Recipe.Transplant,
        Recipe.Mix,
    ];

    private static readonly Recipe[] TangledRecipes = [Recipe.Reheat, Recipe.Transplant, Recipe.Mix, Recipe.Mix];

    private readonly RowRun run;
    private readonly Func<Breeder> newBreeder;
    private readonly Population elite = new(EliteSize);
    private Population population = null!;
    private RecipeScores scores = null!;
    private long leastTwiceCost;
    private bool isTangled;

    private MultilevelSearch(RowRun run, int depth, Func<Breeder> newBreeder)
        : base(run.Limits, run.Options, depth, EpochsPerElite)
    {
        this.run = run;
        this.newBreeder = newBreeder;
        leastTwiceCost = run.Incumbent.TwiceCost;
        BeginEpoch();
    }

    protected override int Patience => Math.Max(FewestStalledChildren, StalledChildrenPerMember * population.Capacity);

    /// <summary>Whether an instance is so large and sparse that this search does better than the memetic one.</summary>
    public static bool Suits(Problem problem)
    {
        const int FewestFacilities = 400;
        const int LeastPairsPerFlow = 8;
        long allPairs = problem.Count * (problem.Count - 1L) / 2;
        return problem.Count >= FewestFacilities && problem.PairCount * LeastPairsPerFlow <= allPairs;
    }

    /// <summary>Searches until one of the run's limits is met, or by the default rule if it has none.</summary>
    public static void Search(RowRun run)
    {
        if (run.Problem.PairCount == 0)
            return;
        int threads = ThreadsThatFit(run);
        using var arena = new Arena();
        using var team = Tuning.IsLarge(run.Problem) ? new WorkerTeam(run.Threads) : null;
        if (Prepare(run, new Workbench(arena, run.Limits.MayGoOn)) is not var (level, parts))
            return;

        int depth = team is null ? PipelineDepth.For(run) : 1;
        long workLimit = run.Limits.IsSetByUser ? long.MaxValue : Tuning.DefaultWork(run.Problem);
        new MultilevelSearch(run, depth, NewBreeder).Evolve(threads, jobLimit: long.MaxValue, workLimit);
        run.StopIfOutOfIterations();

        Breeder NewBreeder() => new(run, level, parts, new Workbench(arena, run.Limits.MayGoOn, team));
    }

    protected override Job NextJob(long jobNumber, Job finished)
    {
        if (jobNumber == 0 && run.Start is { } start)
            return ImprovementOf(start);
        return TakeFounder() || population.Members.Count == 0 ? FreshLayout(jobNumber) : Child(jobNumber);
    }

    protected override void Account(Job job)
    {
        WorkLeft -= job.Work;
        leastTwiceCost = Math.Min(leastTwiceCost, job.Result!.TwiceCost);
        isTangled = Tuning.IsTangled(run.Problem, leastTwiceCost);
    }

    protected override bool Admit(Job job)
    {
        long record = population.Best?.TwiceCost ?? long.MaxValue;
        population.Admit(job.Result!);
        scores.Record(job);
        bool isFounder = job.FirstParent is null;
        return isFounder || job.Result!.TwiceCost < record - LeastProgress * Math.Abs(record);
    }

    protected override void KeepWinner() => elite.Admit(population.Best!);

    protected override int BeginPopulation()
    {
        scores = new RecipeScores(run.Problem);
        if (!IsEpochOfElite)
        {
            population = new Population(Tuning.PopulationSize(run.Problem, Epoch));
            return population.Capacity;
        }
        population = new Population(elite.Members.Count);
        foreach (Individual winner in elite.Members)
            population.Admit(winner);
        return 0;
    }

    protected override Worker NewWorker()
    {
        Breeder breeder = newBreeder();
        return (ringIndex, _) => breeder.Do(Jobs[ringIndex]);
    }

    // Each thread that breeds has levels of its own.
    private static int ThreadsThatFit(RowRun run)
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
    private static (Level, Parts)? Prepare(RowRun run, Workbench bench)
    {
        try
        {
            var level = Level.Of(run.Problem, bench);
            var parts = new Parts(level, bench);
            Span<int> order = parts.BreadthFirstOrder.All;
            run.Incumbent.Offer(order, run.Problem.TwiceCost(order), JobNumber.BeforeAll);
            return (level, parts);
        }
        catch (RunStoppedException)
        {
            return null;
        }
    }

    private Job NewJob(long jobNumber, Recipe recipe) => new(jobNumber, Epoch, recipe, isTangled);

    private Job ImprovementOf(int[] start) =>
        NewJob(jobNumber: 0, Recipe.Cycle) with
        {
            FirstParent = new Individual(start, run.Problem.TwiceCost(start)),
        };

    // Annealing finds shapes that cycles miss, so a population has layouts of both kinds.
    private Job FreshLayout(long jobNumber)
    {
        bool isTurnOfAnnealing = population.Capacity > 1 && jobNumber % 2 == 1;
        return NewJob(jobNumber, isTangled || isTurnOfAnnealing ? Recipe.Anneal : Recipe.Build);
    }

    private Job Child(long jobNumber)
    {
        IReadOnlyList<Individual> members = population.Members;
        int place = Selection.NextInt(members.Count);
        Individual first = members[place];
        if (members.Count == 1)
            return NewJob(jobNumber, scores.Best(isTangled)) with { FirstParent = first };

        // Half of the time, the better of the two leads.
        Individual second = members[SelectMate(place, members.Count)];
        if (second.TwiceCost < first.TwiceCost && Selection.NextInt(2) == 0)
            (first, second) = (second, first);

        Recipe[] recipes = isTangled ? TangledRecipes : AllRecipes;
        Recipe recipe = recipes[Selection.NextInt(recipes.Length)];
        bool hasMate = recipe is Recipe.Transplant or Recipe.Mix;
        return NewJob(jobNumber, recipe) with { FirstParent = first, SecondParent = hasMate ? second : null };
    }
}
