using Srflp.Moves;
using Srflp.Rules;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Els;

/// <summary>One link of a chain. Each thread has its own.</summary>
internal interface ILocalSearch
{
    /// <summary>
    /// Improves the order in place until no move of its kind does, or the workCounter stops it. Returns twice the new cost.
    /// </summary>
    long Descend(Span<int> order, long twiceCost);
}

/// <summary>What one thread's local searches share, and the names that a pool knows them by.</summary>
internal sealed class Workbench<TV, T, TFlow>(Problem problem, RuleSet? rules, Arena arena, WorkCounter workCounter)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    public Row<TV, T, TFlow> Row { get; } = new(problem, arena);

    /// <summary>Made when a local search first asks for it, which is during set-up.</summary>
    public ExchangeTable<TV, T, TFlow> Table => field ??= new(problem, arena);

    public RuleSet? Rules => rules;

    public Arena Arena => arena;

    public WorkCounter WorkCounter => workCounter;

    public ILocalSearch Create(string name) =>
        name switch
        {
            "bi1" or "fi1" => new InsertionDescent<TV, T, TFlow>(this, first: name[0] == 'f'),
            "bi2" or "fi2" => new SwapDescent<TV, T, TFlow>(this, first: name[0] == 'f'),
            "bi3" or "fi3" => new CycleDescent<TV, T, TFlow>(this, first: name[0] == 'f'),
            _ => throw new SrflpException(
                $"the pool names the local search '{name}', and there are only bi1, fi1, bi2, fi2, bi3 and fi3"
            ),
        };
}
