using System.Numerics;
using Srflp.Proofs.Bounds.Cuts;
using Srflp.Proofs.Certificates;
using Srflp.Runtime;
using Srflp.Simd;
using Srflp.Simd.Reals;

namespace Srflp.Proofs.Bounds;

/// <summary>What a relaxation needs besides its iterate.</summary>
/// <param name="Costs">The prices.</param>
/// <param name="CentreOrder">
/// A good layout. Neighbours in it have matrices of like rank, so they share a vector.
/// </param>
/// <param name="Seed">Fixes the search for cuts.</param>
/// <param name="Team">The threads.</param>
/// <param name="MayGoOn">Is asked often, from any thread. A round ends soon after it says no.</param>
internal sealed record RelaxationSetting(
    ScaledCosts Costs,
    int[] CentreOrder,
    long Seed,
    WorkerTeam Team,
    Func<bool> MayGoOn
)
{
    /// <summary>
    /// What the rules ask besides their middles. Like the cuts, these pass on from floats to doubles.
    /// </summary>
    public RuleConditions? Conditions { get; init; }
}

/// <summary>Makes relaxations.</summary>
internal static class Relaxation
{
    public const int StepsPerRound = 10;

    /// <summary>Starts in floats, which are twice as fast as doubles and good for all but the last digits.</summary>
    public static IRelaxation Create(RelaxationSetting setting, Width width) =>
        RealDispatch.Create<Factory, IRelaxation>(new Factory(setting), width);

    private readonly struct Factory(RelaxationSetting setting) : IRealFactory<IRelaxation>
    {
        public IRelaxation Create<TSingles, TDoubles>()
            where TSingles : unmanaged, IRealLanes<TSingles>
            where TDoubles : unmanaged, IRealLanes<TDoubles>
        {
            int count = setting.Costs.Count;
            CutPool[] cuts = [.. Enumerable.Range(0, count).Select(_ => new CutPool())];
            return new Relaxation<TSingles, float, TSingles, TDoubles>(new Iterate<float>(count, cuts), setting);
        }
    }
}

/// <summary>
/// The alternating direction method of multipliers for the relaxation of docs/bounds.md. A step projects the trial
/// matrices on the cone, on the cuts, on the rules and on the triples, and then moves the point towards them.
/// </summary>
/// <typeparam name="TV">The vector that the steps work in: one of the last two.</typeparam>
/// <typeparam name="T">Its lane.</typeparam>
/// <typeparam name="TSingles">The vector of floats, in which cuts are found.</typeparam>
/// <typeparam name="TDoubles">The vector of doubles, in which multipliers are rounded.</typeparam>
internal sealed class Relaxation<TV, T, TSingles, TDoubles> : IRelaxation
    where TV : unmanaged, IRealLanes<TV>
    where T : unmanaged, IBinaryFloatingPointIeee754<T>
    where TSingles : unmanaged, IRealLanes<TSingles>
    where TDoubles : unmanaged, IRealLanes<TDoubles>
{
    private readonly Arena arena = new();
    private readonly Iterate<T> iterate;
    private readonly RelaxationSetting setting;
    private readonly Tools?[] toolsByWorker;
    private readonly int[] tripleShares;
    private readonly double[] allowances;
    private readonly TripleSums[] tripleSums;

    // The loops' bodies are made once, so that a round allocates nothing. These fields are their arguments.
    private readonly Action<int, int> renewCuts;
    private readonly Action<int, int> projectCentres;
    private readonly Action<int, int> advanceTriples;
    private readonly Action<int, int> writePrices;
    private readonly Action<int, int> rebuildTriples;
    private CutEffort effort;
    private Middles middles = Middles.Any;
    private Margin? margin;
    private long rounds;

    public Relaxation(Iterate<T> iterate, RelaxationSetting setting)
    {
        this.iterate = iterate;
        this.setting = setting;
        toolsByWorker = new Tools?[setting.Team.Size];
        tripleShares = ShareOutTriples(iterate.Count, setting.Team.Size);
        allowances = new double[iterate.Count];
        tripleSums = new TripleSums[iterate.Count];
        renewCuts = RenewCuts;
        projectCentres = ProjectCentres;
        advanceTriples = AdvanceTriples;
        writePrices = WritePrices;
        rebuildTriples = RebuildTriples;
    }

    public bool IsSingle => TV.IsSingle;

    public long CutPlaces
    {
        get
        {
            long places = setting.Conditions?.PlaceCount ?? 0;
            foreach (var pool in iterate.Cuts)
                places += pool.PlaceCount;
            return places;
        }
    }

    private WorkerTeam Team => setting.Team;

    private PointReading<T> Reading => new(iterate, setting.Costs);

    public void Round(CutEffort effort)
    {
        this.effort = effort;
        if (rounds > 0)
            Team.ForEach(iterate.Count, renewCuts);
        rounds++;

        int batches = (iterate.Count + TV.Count - 1) / TV.Count;
        for (int step = 0; step < Relaxation.StepsPerRound && setting.MayGoOn(); step++)
        {
            Team.ForEach(batches, projectCentres);
            setting.Conditions?.Sweep(iterate.Trials);
            Team.ForEach(Team.Size, advanceTriples);
        }
    }

    public Estimate Rebuild(Middles middles)
    {
        this.middles = middles;
        Team.ForEach(iterate.Count, writePrices);
        double allowanceOfRules = setting.Conditions?.AddPrices(iterate.Trials) ?? 0;
        Team.ForEach(Team.Size, rebuildTriples);

        // Summing in a fixed order gives the same result on any number of threads.
        double bound = -allowanceOfRules;
        double pointCost = 0;
        for (int facility = 0; facility < iterate.Count; facility++)
        {
            bound += tripleSums[facility].Bound - allowances[facility];
            pointCost += tripleSums[facility].PointCost;
        }
        return new Estimate(setting.Costs.TwiceCost(bound), setting.Costs.TwiceCost(pointCost));
    }

    public void KeepMargin(int[] order)
    {
        margin = new Margin(Orders.SlotsOf(order), Margin.Share * iterate.LargestMultiplier());
    }

    public CertificateNode ToLeaf() =>
        new MultiplierRounding<TDoubles, T>(iterate, setting.Costs).ToLeaf(Team, setting.Conditions);

    public int[] NearestOrder(int? wall) => Reading.NearestOrder(wall);

    public int[]? MostDoubtfulTriple(Middles middles) => Reading.MostDoubtfulTriple(middles);

    public IRelaxation InDoubles() =>
        new Relaxation<TDoubles, double, TSingles, TDoubles>(iterate.InDoubles(), setting) { rounds = rounds };

    public void Dispose()
    {
        iterate.Dispose();
        arena.Dispose();
    }

    /// <summary>
    /// Cuts the highest facilities into runs with about as many triples each. Long runs keep two threads from writing
    /// to neighbouring rows of a matrix.
    /// </summary>
    private static int[] ShareOutTriples(int count, int shares)
    {
        int[] starts = new int[shares + 1];
        for (int share = 0; share <= shares; share++)
            starts[share] = (int)Math.Round(count * Math.Cbrt((double)share / shares));
        return starts;
    }

    private void RenewCuts(int centre, int worker)
    {
        if (!setting.MayGoOn())
            return;
        var random = new RandomStream(setting.Seed, rounds * iterate.Count + centre);
        ToolsOf(worker).Separator.Renew(centre, iterate.Trial(centre), iterate.Cuts[centre], effort, random);
    }

    private void ProjectCentres(int batch, int worker)
    {
        if (!setting.MayGoOn())
            return;
        int first = batch * TV.Count;
        int count = Math.Min(TV.Count, iterate.Count - first);
        ToolsOf(worker).Centres.Project(setting.CentreOrder.AsSpan(first, count));
    }

    private void AdvanceTriples(int share, int worker)
    {
        for (int highest = tripleShares[share]; highest < tripleShares[share + 1]; highest++)
            ToolsOf(worker).Triples.Advance(highest);
    }

    private void WritePrices(int centre, int worker) =>
        allowances[centre] = ToolsOf(worker).Centres.WritePrices(centre);

    private void RebuildTriples(int share, int worker)
    {
        for (int highest = tripleShares[share]; highest < tripleShares[share + 1]; highest++)
            tripleSums[highest] = ToolsOf(worker).Triples.Rebuild(highest, middles, margin);
    }

    private Tools ToolsOf(int worker) =>
        toolsByWorker[worker] ??= new Tools(
            new CentreStep<TV, T>(iterate, setting.Costs, arena),
            new TripleStep<TV, T>(iterate, setting.Costs, arena),
            new Separator<TSingles>(iterate.Count, arena)
        );

    private sealed record Tools(CentreStep<TV, T> Centres, TripleStep<TV, T> Triples, Separator<TSingles> Separator);
}
