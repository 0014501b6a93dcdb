using Srflp.Moves;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Memetic;

/// <summary>One thread's row, and the tools that every way of breeding uses on it.</summary>
internal sealed class Workspace<TV, T, TFlow>
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    /// <summary>The present job's random numbers.</summary>
    public RandomStream RandomStream;

    private readonly Run run;
    private readonly Legalizer legalizer;

    public Workspace(Run run, Arena arena)
    {
        (this.run, Arena, legalizer, WorkCounter, Row) = (
            run,
            arena,
            new(run),
            new(run.Limits.MayGoOn),
            new(run.Problem, arena)
        );
        Mover = new(Row, run.Rules, arena);
        Descent = new(Row, Mover, arena, WorkCounter);
        Crossover = new(Row.Count, mayMirror: run.Rules is null, arena);
        Draft = new int[Row.Count];
    }

    public Arena Arena { get; }

    public WorkCounter WorkCounter { get; }

    public Row<TV, T, TFlow> Row { get; }

    public Mover<TV, T, TFlow> Mover { get; }

    public Descent<TV, T, TFlow> Descent { get; }

    public Crossover Crossover { get; }

    /// <summary>An order on its way to the row. It may break rules.</summary>
    public int[] Draft { get; }

    /// <summary>
    /// Makes the draft obey the rules and loads it. If the run stops first, the row holds nothing, and this returns
    /// false.
    /// </summary>
    public bool LoadDraft(Job job)
    {
        legalizer.Legalize(Draft, job.Origin == Origin.Child ? job.First.Order : run.FeasibleOrder);
        return Row.Load(Draft, WorkCounter);
    }

    /// <summary>Shows the row to the run, which keeps it if it is the best so far.</summary>
    public void Offer(Job job) => run.Incumbent.Offer(Row.OrderSpan, Row.TwiceCost, job.Number);

    public void Save(Individual into)
    {
        Row.OrderSpan.CopyTo(into.Order);
        into.TwiceCost = Row.TwiceCost;
        long cut = 0;
        for (int slot = 0; slot < Row.Count; slot++)
        {
            int a = Row.Order[slot];
            into.Shares[slot] = Row.Lengths.Get(a) * (2 * cut - Row.Pulls.Get(a));
            cut -= Row.Pulls.Get(a);
        }
    }
}
