using Srflp.Proofs.Certificates;

namespace Srflp.Solving;

/// <summary>What the methods of a floor hand to the final check.</summary>
/// <param name="Layout">The run's best layout, made anew from its order or its starts.</param>
internal sealed record Outcome(Layout Layout)
{
    /// <summary>The search that ran.</summary>
    public Method Search { get; init; } = Method.Memetic;

    public Certificate? Certificate { get; init; }

    /// <inheritdoc cref="SolveResult.WeakGapCause"/>
    public string? WeakGapCause { get; init; }

    public PoolReport? Pool { get; init; }
}
