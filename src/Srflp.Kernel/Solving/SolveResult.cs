using Srflp.Proofs.Certificates;

namespace Srflp;

/// <summary>The best layout of a run, and how the run went.</summary>
public sealed class SolveResult
{
    internal SolveResult(Layout layout) => Layout = layout;

    /// <summary>The layout. Its cost is recomputed from its order, and it is checked against the constraints.</summary>
    public Layout Layout { get; private set; }

    /// <summary>Whether it is proved that no layout costs less.</summary>
    public bool IsOptimal { get; internal set; }

    /// <summary>
    /// A cost that no layout which obeys the constraints is below, proved in exact arithmetic. It is the layout's cost
    /// if <see cref="IsOptimal"/>, and null if no bound was computed.
    /// </summary>
    public decimal? LowerBound { get; internal init; }

    /// <summary>
    /// The most that another layout could save, as a share of this one's cost: (cost - lower bound) / |cost|. It is 0
    /// for an optimal layout. It is null without a bound, and for a cost of 0 that is above its bound.
    /// </summary>
    public double? Gap => ProvedGap.Share(Layout.Cost, LowerBound);

    /// <summary>Why the run ended.</summary>
    public StopReason Stop { get; internal set; }

    /// <summary>The method that gave the result: never <see cref="Method.Auto"/>.</summary>
    public Method Method { get; internal init; }

    /// <summary>The starts and children that were finished.</summary>
    public long Iterations { get; internal init; }

    /// <summary>The solving time.</summary>
    public TimeSpan Elapsed { get; internal set; }

    /// <summary>When the layout was found.</summary>
    public TimeSpan TimeToBest { get; internal set; }

    /// <summary>What a user should know of the run: a start that was repaired, or a proof that was given up.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>The proof of <see cref="LowerBound"/>, if <see cref="SolveOptions.WantsCertificate"/>.</summary>
    internal Certificate? Certificate { get; init; }

    /// <summary>
    /// Why <see cref="Gap"/> may be far wider than the true one, as a clause. Null if no cause is known.
    /// </summary>
    internal string? WeakGapCause { get; init; }

    internal int Threads { get; init; }

    /// <summary>The path that ran: scalar, vector128, vector256 or vector512.</summary>
    internal string Simd { get; init; } = "";

    /// <summary>For <see cref="Method.Els"/>, how each chain did.</summary>
    internal PoolReport? Pool { get; init; }

    /// <summary>The result with a cheaper layout, which has been checked against the same rules.</summary>
    internal SolveResult With(Layout cheaper, TimeSpan foundAt)
    {
        if (cheaper.Cost < LowerBound)
            throw new InvalidOperationException("internal error: a layout costs less than the lower bound");
        var result = (SolveResult)MemberwiseClone();
        result.Layout = cheaper;
        result.TimeToBest = foundAt;
        result.IsOptimal = cheaper.Cost == LowerBound;
        result.Stop = result.IsOptimal ? StopReason.Completed : Stop;
        return result;
    }
}
