using Srflp.Proofs.Certificates;

namespace Srflp.Proofs.Bounds;

/// <summary>
/// A node of the tree of splits: the layouts that have certain middles, and what is proved about them.
/// </summary>
internal sealed class Case(Middles middles, CertificateNode leaf)
{
    /// <summary>Checkers of certificates follow splits by recursion, so they have limits somewhat above this.</summary>
    public const int MostDepth = 200;

    private int[]? triple;
    private Case[] parts = [];

    public Middles Middles => middles;

    /// <summary>The splits above this case.</summary>
    public int Depth { get; private init; }

    /// <summary>No layout of this case costs less. The exact check has confirmed it.</summary>
    public long TwiceBound { get; private set; } = long.MinValue;

    /// <summary>What was proved of the case above, when it was split.</summary>
    public long InheritedTwiceBound { get; private init; } = long.MinValue;

    /// <summary>If this case has stalled and cannot be split, the best layout's doubled cost at that time.</summary>
    public long? StuckBelow { get; set; }

    /// <summary>Keeps a proved bound, with the leaf that proves it, if it is higher than the last.</summary>
    public void Raise(long twiceBound, CertificateNode proof)
    {
        if (twiceBound <= TwiceBound)
            return;
        TwiceBound = twiceBound;
        leaf = proof;
    }

    /// <summary>Returns the parts that a layout may fall under. Each begins with this case's proof.</summary>
    /// <param name="facilities">The triple.</param>
    /// <param name="emptyLeaf">The proof of a part that the rules exclude, which no check reads.</param>
    public List<Case> Split(int[] facilities, CertificateNode emptyLeaf)
    {
        triple = facilities;
        parts = new Case[3];
        List<Case> possible = [];
        for (int index = 0; index < 3; index++)
        {
            int middle = facilities[index];
            int a = facilities[(index + 1) % 3];
            int b = facilities[(index + 2) % 3];
            bool isPossible = middles.Allows(middle, a, b);
            parts[index] = new Case(middles.With(middle, a, b), isPossible ? leaf : emptyLeaf)
            {
                TwiceBound = TwiceBound,
                InheritedTwiceBound = TwiceBound,
                Depth = Depth + 1,
            };
            if (isPossible)
                possible.Add(parts[index]);
        }
        return possible;
    }

    /// <summary>Leaves out the splits that a bound does not need. Each leaf may take megabytes.</summary>
    public CertificateNode ToCertificate(long twiceBound) =>
        triple is null || TwiceBound >= twiceBound
            ? leaf
            : CertificateNode.Split(triple, Array.ConvertAll(parts, part => part.ToCertificate(twiceBound)));
}
