namespace Srflp;

/// <summary>Why a call gave no layout.</summary>
public enum Failure
{
    /// <summary>The input or an option is wrong.</summary>
    BadInput,

    /// <summary>The job is past a limit on size, arithmetic or memory.</summary>
    LimitExceeded,

    /// <summary>It is proved that the constraints cannot all hold.</summary>
    Infeasible,

    /// <summary>No layout that meets the constraints was found before the run stopped. One may exist.</summary>
    NotFound,
}

/// <summary>A refusal, with a message that is fit to show to a user.</summary>
public sealed class SrflpException : Exception
{
    internal SrflpException(
        string message,
        Failure failure = Failure.BadInput,
        IReadOnlyList<Constraint>? conflict = null
    )
        : base(message)
    {
        Failure = failure;
        Conflict = conflict ?? [];
    }

    /// <summary>The kind of refusal.</summary>
    public Failure Failure { get; }

    /// <summary>For <see cref="Failure.Infeasible"/>, a small set of constraints that cannot hold together.</summary>
    public IReadOnlyList<Constraint> Conflict { get; }
}
