using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Srflp.Halls;
using Srflp.Simd;

namespace Srflp.Proofs.Aisle;

/// <summary>The labels of one set of facilities, but for those that another makes needless.</summary>
internal sealed class Rivals(bool allowsGaps)
{
    private readonly List<Label> kept = [];
    private long cut;
    private long reach;
    private long leastHalf;

    public ReadOnlySpan<Label> All => CollectionsMarshal.AsSpan(kept);

    public void Begin(Outlook outlook)
    {
        kept.Clear();
        cut = outlook.Cut;
        reach = outlook.Reach;
        leastHalf = outlook.LeastHalf;
    }

    public bool AnyDominates(in Label label)
    {
        foreach (ref readonly Label rival in All)
        {
            if (Dominates(rival, label))
                return true;
        }
        return false;
    }

    /// <summary>Adds a label that none dominates, in place of those that it does.</summary>
    public void Add(in Label label)
    {
        Span<Label> rivals = CollectionsMarshal.AsSpan(kept);
        int survivors = 0;
        foreach (ref readonly Label rival in rivals)
        {
            if (!Dominates(label, rival))
                rivals[survivors++] = rival;
        }
        CollectionsMarshal.SetCount(kept, survivors);
        kept.Add(label);
    }

    // Whether every way on from a label is open to the rival too, at no higher cost. The rival is shifted so that its
    // rows end no later, and its flows are carried over that shift. Its front may be ahead of the label's by as much
    // as no facility could use.
    [MethodImpl(Hot.Inline)]
    private bool Dominates(in Label rival, in Label label)
    {
        long leastShift = -Branchless.PositivePart(Math.Min(label.Own, label.Other - label.Play) + leastHalf);
        if (!allowsGaps)
            return DominatesPacked(rival, label, leastShift);
        if (rival.Cost + cut * leastShift > label.Cost)
            return false;

        // The rival's cost for a wait of the label is convex, so the two ends of that wait decide.
        Label waited = label.AfterWait;
        bool inSameRows =
            CostToEndBy(rival, label.Own, label.Other, leastShift) <= label.Cost
            && CostToEndBy(rival, waited.Own, waited.Other, leastShift) <= waited.Cost;
        return inSameRows
            || (
                CostToEndBy(rival, label.Other, label.Own, leastShift) <= label.Cost
                && CostToEndBy(rival, waited.Other, waited.Own, leastShift) <= waited.Cost
            );
    }

    // Without gaps the rows must end in the very same places, unless the label can use only one of them.
    [MethodImpl(Hot.Inline)]
    private bool DominatesPacked(in Label rival, in Label label, long leastShift)
    {
        if (label.IsOtherRowClosed(reach))
            return rival.Cost + cut * (rival.Own - label.Own) <= label.Cost;
        long shift = Math.Max(rival.Own, rival.Other) - Math.Max(label.Own, label.Other);
        return rival.Lead == label.Lead
            && !rival.IsOtherRowClosed(reach)
            && shift >= leastShift
            && rival.Cost + cut * shift <= label.Cost;
    }

    [MethodImpl(Hot.Inline)]
    private long CostToEndBy(in Label rival, long own, long other, long leastShift)
    {
        long shift = Math.Max(leastShift, rival.Own - own);
        long missing = Branchless.PositivePart(rival.Other - other - shift);
        long wait = Math.Min(missing, rival.Play);
        return rival.Cost + rival.Rate * wait + cut * (shift + missing - wait);
    }
}
