using System.Diagnostics;
using Srflp.Simd;

namespace Srflp.Runtime;

/// <summary>One call of the solver, whose clock starts as it is made.</summary>
/// <param name="Options">Valid options.</param>
/// <param name="Width">The vectors to use.</param>
/// <param name="Cancellation">The user's way to interrupt.</param>
internal sealed record Request(SolveOptions Options, Width Width, CancellationToken Cancellation)
{
    public Stopwatch Clock { get; } = Stopwatch.StartNew();

    /// <summary>A call that a run makes for its own ends. The user can interrupt it too.</summary>
    public Request Inner(SolveOptions options) => new(options, Width, Cancellation);
}
