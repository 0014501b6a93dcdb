namespace Srflp;

/// <summary>What a certificate proves.</summary>
public sealed class Verification
{
    internal Verification(decimal lowerBound, IReadOnlyList<string> warnings)
    {
        LowerBound = lowerBound;
        Warnings = warnings;
    }

    /// <summary>A cost that no layout is below. Exact.</summary>
    public decimal LowerBound { get; }

    /// <summary>What the bound leaves out of account, such as the plant's rules. Show them to your user.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
