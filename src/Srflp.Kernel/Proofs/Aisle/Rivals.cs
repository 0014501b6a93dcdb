using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Srflp.Halls;
using Srflp.Simd;

namespace Srflp.Proofs.Aisle;

/// <summary>
/// The labels of one set of facilities, less the waits at which another label is as good. One is as good if it can be
/// shifted so that its rows end no later, with its flows carried over that shift, at no higher cost.
/// </summary>
internal sealed class Rivals(bool allowsGaps)
{
    private readonly List<Label> kept = [];
    private long cut;
    private long reach;
    private long leastHalf;

    public Span<Label> All => CollectionsMarshal.AsSpan(kept);

    public void Begin(Outlook outlook)
    {
        kept.Clear();
        cut = outlook.Cut;
        reach = outlook.Reach;
        leastHalf = outlook.LeastHalf;
    }

    /// <summary>Takes from a label what the rivals make needless, and returns whether anything is left.</summary>
    public bool Trim(ref Label label)
    {
        Span<Label> rivals = All;
        for (int index = 0; index < rivals.Length; index++)
        {
            if (Survives(ref label, rivals[index]))
                continue;

            // A rival that has made one label needless is likely to do so again.
            (rivals[index], rivals[index / 2]) = (rivals[index / 2], rivals[index]);
            return false;
        }
        return true;
    }

    /// <summary>Adds a label that has been trimmed, and trims the others by it.</summary>
    public void Add(in Label label)
    {
        Span<Label> rivals = All;
        int survivors = 0;
        foreach (ref Label rival in rivals)
        {
            if (Survives(ref rival, label))
                rivals[survivors++] = rival;
        }
        CollectionsMarshal.SetCount(kept, survivors);
        kept.Add(label);
    }

    [MethodImpl(Hot.Inline)]
    private bool Survives(ref Label label, in Label rival)
    {
        // The rival's front may be ahead of the label's by as much as no facility could use.
        long leastShift = -Branchless.PositivePart(Math.Min(label.Own, label.Other - label.Play) + leastHalf);
        if (!allowsGaps)
            return !IsNeedlessPacked(label, rival, leastShift);
        if (rival.Cost + cut * leastShift > label.Cost + label.Rate * label.Play)
            return true;
        return Survives(ref label, rival, leastShift, rowsExchanged: false)
            && Survives(ref label, rival, leastShift, rowsExchanged: true);
    }

    // What the rival costs beyond the label is convex in the label's wait. So the waits that it matches are one range,
    // and that is cut off if it holds an end. Only whole waits count, since some best layout has no others.
    [MethodImpl(Hot.Inline)]
    private bool Survives(ref Label label, in Label rival, long leastShift, bool rowsExchanged)
    {
        bool losesFirst = Matches(rival, label, wait: 0, leastShift, rowsExchanged);
        if (label.Play == 0)
            return !losesFirst;
        bool losesLast = Matches(rival, label, label.Play, leastShift, rowsExchanged);
        if (losesFirst != losesLast)
            CutOff(ref label, rival, leastShift, rowsExchanged, losesFirst);
        return !(losesFirst && losesLast);
    }

    private void CutOff(ref Label label, in Label rival, long leastShift, bool rowsExchanged, bool losesFirst)
    {
        long likeFirst = 0;
        long likeLast = label.Play;
        while (likeLast - likeFirst > 1)
        {
            long wait = (likeFirst + likeLast) / 2;
            if (Matches(rival, label, wait, leastShift, rowsExchanged) == losesFirst)
                likeFirst = wait;
            else
                likeLast = wait;
        }
        label = losesFirst ? label.After(likeLast) : label with { Play = likeFirst };
    }

    [MethodImpl(Hot.Inline)]
    private bool Matches(in Label rival, in Label label, long wait, long leastShift, bool rowsExchanged)
    {
        long ownEnd = rowsExchanged ? label.Other - wait : label.Own;
        long otherEnd = rowsExchanged ? label.Own : label.Other - wait;
        long shift = leastShift + Branchless.PositivePart(rival.Own - ownEnd - leastShift);
        long missing = Branchless.PositivePart(rival.Other - otherEnd - shift);
        long beyondPlay = Branchless.PositivePart(missing - rival.Play);
        long rivalCost = rival.Cost + rival.Rate * (missing - beyondPlay) + cut * (shift + beyondPlay);
        return rivalCost <= label.Cost + label.Rate * wait;
    }

    // Without gaps the rows must end in the very same places, unless the label can use only one of them.
    [MethodImpl(Hot.Inline)]
    private bool IsNeedlessPacked(in Label label, in Label rival, long leastShift)
    {
        if (label.IsOtherRowClosed(reach))
            return rival.Cost + cut * (rival.Own - label.Own) <= label.Cost;
        if (rival.Lead != label.Lead || rival.IsOtherRowClosed(reach))
            return false;
        long shift = Math.Max(rival.Own, rival.Other) - Math.Max(label.Own, label.Other);
        return shift >= leastShift && rival.Cost + cut * shift <= label.Cost;
    }
}
