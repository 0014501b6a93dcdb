using Srflp.Moves;
using Srflp.Rules;
using Srflp.Runtime;
using Srflp.Simd;

namespace Srflp.Search.Els;

/// <summary>What one thread's local searches share.</summary>
internal sealed class ElsWorkspace<TV, T, TFlow>(Problem problem, RuleSet? rules, Arena arena, WorkCounter work)
    where TV : struct, ILanes<TV, T>
    where T : unmanaged
    where TFlow : unmanaged
{
    public Row<TV, T, TFlow> Row { get; } = new(problem, arena);

    /// <summary>Made when a local search first asks for it, which it does in its constructor.</summary>
    public ExchangeTable<TV, T, TFlow> Table => field ??= new(problem, arena);

    /// <summary>Null if there are no constraints.</summary>
    public RuleSet? Rules => rules;

    public Arena Arena => arena;

    public WorkCounter Work => work;
}
