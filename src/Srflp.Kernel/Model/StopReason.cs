namespace Srflp;

/// <summary>Why a run ended.</summary>
public enum StopReason
{
    /// <summary>The method came to its own end: a proof, its last start, or its default rule.</summary>
    Completed,

    /// <summary>The time limit was reached.</summary>
    TimeLimit,

    /// <summary>The iteration limit was reached.</summary>
    Iterations,

    /// <summary>The target was met.</summary>
    Target,

    /// <summary>The run was cancelled.</summary>
    Interrupted,

    /// <summary>The layout is proved to be within <see cref="SolveOptions.Gap"/>, but not to be optimal.</summary>
    Gap,
}
