using Srflp.Runtime;
using Srflp.Simd;
using Srflp.Solving.Hall;
using Srflp.Solving.Row;

namespace Srflp;

/// <summary>Finds layouts.</summary>
public static class Solver
{
    /// <summary>
    /// Solves an instance. Cancelling gives the best layout so far, not an exception. Safe to call from several
    /// threads.
    /// </summary>
    /// <exception cref="SrflpException">
    /// An option is wrong, the job is past a limit, or no layout meets the constraints.
    /// </exception>
    public static SolveResult Solve(
        Instance instance,
        SolveOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        return Solve(instance, options ?? new(), Dispatch.Widest, cancellation);
    }

    internal static SolveResult Solve(
        Instance instance,
        SolveOptions options,
        Width width,
        CancellationToken cancellation
    )
    {
        options.Validate(instance.Count);
        options.RequireFitting(instance);
        SizeLimits.RequireRunnable(instance.Count, options);
        return SolveOnFloor(instance, new Request(options, width, cancellation));
    }

    /// <summary>
    /// The best layout for at most 0, 1, 2 ... moves from the start, within the options' limits. A plan is the result
    /// of a run with the same rules: no budget that it fits gets a worse layout.
    /// </summary>
    internal static IReadOnlyList<MoveBudget> WorthOfMoves(
        Instance instance,
        SolveOptions options,
        int? mostMoves = null,
        SolveResult? plan = null,
        CancellationToken cancellation = default
    ) => MoveBudgets.Solve(instance, options, mostMoves, plan, cancellation);

    /// <summary>Hands a valid request to the solver of its floor.</summary>
    internal static SolveResult SolveOnFloor(Instance instance, Request request) =>
        request.Options.Floor.HasPositions ? HallSolver.Solve(instance, request) : RowSolver.Solve(instance, request);
}
