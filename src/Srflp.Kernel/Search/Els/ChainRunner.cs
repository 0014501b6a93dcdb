using Srflp.Moves;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Els;

/// <summary>One thread's way to draw a start and run every chain of the pool from it.</summary>
internal sealed class ChainRunner<TV, T, TFlow>
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    private readonly RowRun run;
    private readonly Chain[] chains;
    private readonly WorkCounter work;
    private readonly Legalizer legalizer;
    private readonly Row<TV, T, TFlow> row;

    // By chain, its local searches.
    private readonly ILocalSearch[][] links;

    private readonly int[] start;
    private readonly int[] order;

    // When the present chain is cut off, on the run's clock.
    private TimeSpan chainDeadline;

    public ChainRunner(RowRun run, Chain[] chains, Arena arena)
    {
        this.run = run;
        this.chains = chains;
        work = new WorkCounter(() => run.Limits.MayGoOn() && run.Limits.Elapsed < chainDeadline);
        legalizer = new Legalizer(run);
        start = new int[run.Problem.Count];
        order = new int[run.Problem.Count];

        var workspace = new ElsWorkspace<TV, T, TFlow>(run.Problem, run.Rules, arena, work);
        row = workspace.Row;
        links = new ILocalSearch[chains.Length][];
        for (int chain = 0; chain < chains.Length; chain++)
            links[chain] = Array.ConvertAll(chains[chain].Links, name => LocalSearches.Create(name, workspace));
    }

    /// <summary>Writes one outcome a chain, and offers each chain's layout to the run.</summary>
    public void RunStart(long startNumber, Span<ChainOutcome> outcomes)
    {
        DrawStart(startNumber);
        chainDeadline = TimeSpan.MaxValue;
        if (!row.Load(start, work))
            return;
        long startTwiceCost = row.TwiceCost;
        for (int chain = 0; chain < chains.Length; chain++)
        {
            start.CopyTo(order, 0);
            outcomes[chain] = RunChain(chain, startTwiceCost);
            run.Incumbent.Offer(order, outcomes[chain].TwiceCost, startNumber);
        }
    }

    private void DrawStart(long startNumber)
    {
        var random = new RandomStream(run.Options.Seed, startNumber);
        if (startNumber == 0 && run.Start is not null)
            run.Start.CopyTo(start, 0);
        else
            random.FillPermutation(start);
        legalizer.Legalize(start, run.FeasibleOrder);
    }

    private ChainOutcome RunChain(int chain, long twiceCost)
    {
        TimeSpan began = run.Limits.Elapsed;
        chainDeadline = (began + chains[chain].TimeLimit) ?? TimeSpan.MaxValue;

        // The counter may still be stopped by the last chain's deadline.
        work.CheckNow();
        foreach (ILocalSearch link in links[chain])
        {
            if (!work.Stopped)
                twiceCost = link.Descend(order, twiceCost);
        }
        return new ChainOutcome(twiceCost, run.Limits.Elapsed - began, CutOff: work.Stopped);
    }
}
