using Srflp.Halls;

namespace Srflp.Proofs;

/// <summary>A proof over all positions.</summary>
internal interface IHallProof
{
    /// <summary>
    /// No layout costs less than half of this, however the proof ended. It is <see cref="long.MaxValue"/> if it is
    /// proved that there is none, and <see cref="long.MinValue"/> if nothing is proved.
    /// </summary>
    long TwiceBound { get; }

    /// <summary>After a proof, a best layout, if it beats the known cost. It costs half of the bound.</summary>
    Spot[]? Best { get; }

    /// <summary>Whether it had a table of completions. Without one, an unfinished proof's bound is weak.</summary>
    bool HasTable { get; }

    ProofEnd Run();
}
