namespace Srflp.Runtime;

/// <summary>What the user wants proved. The strategies ask this, and do not work it out from the options.</summary>
internal sealed class Goal(SolveOptions options)
{
    /// <summary>A proof that no layout is better: the method <c>exact</c>.</summary>
    public bool WantsOptimum { get; } = options.Method == Method.Exact;

    /// <summary>A proof that no layout is much better: <c>--gap</c>.</summary>
    public bool WantsGap { get; } = options.Gap is not null;

    /// <summary>A certificate of whatever bound the run reaches.</summary>
    public bool WantsCertificate { get; } = options.WantsCertificate;

    /// <summary>Any proof that is cheap, though nobody asked for it: the method <c>auto</c>.</summary>
    public bool TakesCheapProofs { get; } = options.Method == Method.Auto;

    /// <summary>Whether the run goes on until it has its proof, and must say why if it ends without.</summary>
    public bool Insists => WantsOptimum || WantsGap;

    /// <summary>Whether the result must have a lower bound, whatever the method.</summary>
    public bool WantsBound => WantsGap || WantsCertificate;

    /// <summary>The doubled bound that is enough for a layout of this doubled cost.</summary>
    public long TwiceBoundFor(long twiceCost)
    {
        const double BeyondAnyGap = 1L << 61;
        double allowed = (options.Gap ?? 0) * Math.Abs((double)twiceCost);
        return twiceCost - (long)Math.Min(allowed, BeyondAnyGap);
    }
}
