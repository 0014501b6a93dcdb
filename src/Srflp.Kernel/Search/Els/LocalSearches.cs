using Srflp.Simd;

namespace Srflp.Search.Els;

/// <summary>The local searches that a pool can name.</summary>
internal static class LocalSearches
{
    private const string Names = "bi1, fi1, bi2, fi2, bi3 and fi3";

    public static ILocalSearch Create<TV, T, TFlow>(string name, ElsWorkspace<TV, T, TFlow> workspace)
        where TV : struct, ILanes<TV, T>
        where T : unmanaged
        where TFlow : unmanaged =>
        name switch
        {
            "bi1" => new InsertionDescent<TV, T, TFlow>(workspace, PivotRule.BestImprovement),
            "fi1" => new InsertionDescent<TV, T, TFlow>(workspace, PivotRule.FirstImprovement),
            "bi2" => new SwapDescent<TV, T, TFlow>(workspace, PivotRule.BestImprovement),
            "fi2" => new SwapDescent<TV, T, TFlow>(workspace, PivotRule.FirstImprovement),
            "bi3" => new CycleDescent<TV, T, TFlow>(workspace, PivotRule.BestImprovement),
            "fi3" => new CycleDescent<TV, T, TFlow>(workspace, PivotRule.FirstImprovement),
            _ => throw new SrflpException($"the pool names the local search '{name}', and there are only {Names}"),
        };

    /// <summary>Whether it uses the workspace's large tables, whose memory is checked before a run.</summary>
    public static bool UsesExchangeTable(string name) => name is "bi2" or "fi2" or "bi3" or "fi3";
}
