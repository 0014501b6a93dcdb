using Srflp.Moves;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Memetic;

/// <summary>One thread's row, and the tools that both styles of breeding use on it.</summary>
internal sealed class Workspace<TV, T, TFlow>
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    /// <summary>The present job's random numbers. It is a field so that it can be passed by <c>ref</c>.</summary>
    public RandomStream Random;

    private readonly RowRun run;
    private readonly Legalizer legalizer;

    public Workspace(RowRun run, Arena arena)
    {
        this.run = run;
        legalizer = new Legalizer(run);
        Arena = arena;
        Work = new WorkCounter(run.Limits.MayGoOn);
        Row = new(run.Problem, arena);
        Mover = new(Row, run.Rules, arena);
        Descent = new(Row, Mover, arena, Work);
        Crossover = new Crossover(Row.Count, mayMirror: !HasRules, arena);
        Draft = new int[Row.Count];
    }

    public Arena Arena { get; }

    public WorkCounter Work { get; }

    public Row<TV, T, TFlow> Row { get; }

    public Mover<TV, T, TFlow> Mover { get; }

    public Descent<TV, T, TFlow> Descent { get; }

    public Crossover Crossover { get; }

    /// <summary>An order on its way to the row. It may break rules.</summary>
    public int[] Draft { get; }

    public bool HasRules => run.Rules is not null;

    /// <summary>
    /// Makes the draft obey the rules and loads it into the row. If the run stops first, the row holds nothing, and
    /// this returns false.
    /// </summary>
    public bool LoadDraft(Job job)
    {
        int[] fallback = job.Origin == Origin.Child ? job.FirstParent.Order : run.FeasibleOrder;
        legalizer.Legalize(Draft, fallback);
        return Row.Load(Draft, Work);
    }

    /// <summary>Offers the row as the run's best layout.</summary>
    public void Offer(Job job) => run.Incumbent.Offer(Row.OrderSpan, Row.TwiceCost, job.Number);

    /// <summary>Copies the row's layout into an individual.</summary>
    public void Save(Individual into)
    {
        Row.OrderSpan.CopyTo(into.Order);
        into.TwiceCost = Row.TwiceCost;
        long leftCut = 0;
        for (int slot = 0; slot < Row.Count; slot++)
        {
            int facility = Row.Order[slot];
            long rightCut = leftCut - Row.Pulls.Get(facility);
            into.CostShares[slot] = Row.Lengths.Get(facility) * (leftCut + rightCut);
            leftCut = rightCut;
        }
    }
}
