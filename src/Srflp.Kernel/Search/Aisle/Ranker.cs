using System.Runtime.CompilerServices;
using Srflp.Halls;
using Srflp.Simd;

namespace Srflp.Search.Aisle;

/// <summary>
/// Offers the followers of a label to the beam, eight choices at a time. The steps are those of <see cref="Label"/>, in
/// floating point, since they only decide what is kept. A follower's merit is minus twice its likely final cost:
/// <code>2 x cost + cut x (own end + other end) + cost of the rest on one row</code>
/// </summary>
internal sealed class Ranker(Beam beam, bool allowsGaps, long reach)
{
    // Of two labels in the same place, the one that waits more cheaply should win. This share of a long wait's cost is
    // enough to outweigh the rounding errors.
    private const float TieBreakShare = 1f / (1 << 17);

    // A float holds whole numbers of so many bits.
    private const int KeyBits = 24;
    private const uint Scrambler = 0x9E3779B9;

    private readonly float leastEnd = -reach;
    private readonly float tieBreak = TieBreakShare * reach;
    private float step;
    private uint detailFactor;
    private float bandsPerLead;
    private float lastBand;

    public void Begin(BeamShape shape)
    {
        bandsPerLead = shape.BandsPerLead;
        detailFactor = shape.HasStrictKeys ? Scrambler : 0;
        step = shape.WaitStep;
        lastBand = shape.Bands - 1;
    }

    /// <param name="parent">The label's number.</param>
    /// <param name="label">The label.</param>
    /// <param name="merit">Minus twice its cost, less the cost of the rest on one row, from any common base.</param>
    /// <param name="cut">The flow to the rest.</param>
    /// <param name="lanes">Its choices.</param>
    /// <param name="choices">The same, one by one.</param>
    public void OfferFollowers(
        int parent,
        in Label label,
        float merit,
        float cut,
        in ChoiceLanes lanes,
        Buffer<Choice> choices
    )
    {
        Octet zero = Octet.All(0);
        Octet own = Octet.All(label.Own);
        Octet other = Octet.All(label.Other);
        Octet twiceCut = Octet.All(2 * cut);
        Octet merits = Octet.All(merit - tieBreak * cut) + lanes.Savings;
        float rate = label.Play > 0 ? label.Rate : cut;

        Octet ownAdvance = Octet.Max(own + lanes.Halves, zero);
        Octet ownMerits = merits + Octet.All(tieBreak * (cut - rate)) - twiceCut * ownAdvance;
        var inOwnRow = new Way(parent, Side.OwnRow, rate, WaitsAlone: label.Play == 0);
        Offer(inOwnRow, ownMerits, other - ownAdvance, lanes, choices);

        Octet overlap = other + lanes.Halves;
        Octet crossAdvance = Octet.Max(overlap, zero);
        Octet crossMerits = merits - twiceCut * crossAdvance;
        if (!allowsGaps)
            crossMerits = Octet.WhereEqual(overlap, crossAdvance, crossMerits, Octet.All(Beam.NoMerit));
        var inOtherRow = new Way(parent, Side.OtherRow, cut, WaitsAlone: true);
        Offer(inOtherRow, crossMerits, own - crossAdvance, lanes, choices);
        if (label.Play == 0)
            return;

        Octet wait = Octet.Min(Octet.All(label.Play), crossAdvance);
        Octet waitMerits = crossMerits + Octet.All(tieBreak * rate) + Octet.All(2 * (cut - rate)) * wait;
        waitMerits = Octet.WhereEqual(wait, zero, Octet.All(Beam.NoMerit), waitMerits);
        var afterWait = new Way(parent, Side.OtherRowAfterWait, cut - rate, WaitsAlone: false);
        Offer(afterWait, waitMerits, own - crossAdvance + wait, lanes, choices);
    }

    [MethodImpl(Hot.Inline)]
    private static float KeyOf(uint likeness, float lead) =>
        (likeness + BitConverter.SingleToUInt32Bits(lead)) * Scrambler >> (32 - KeyBits);

    // A hash of all that makes two labels alike, but for the lead. The last facility's half says where the front is.
    [MethodImpl(Hot.Inline)]
    private uint LikenessOf(in Choice choice, float rate)
    {
        uint details = (uint)choice.Half * Scrambler + BitConverter.SingleToUInt32Bits(rate);
        return (uint)choice.HashAfter + detailFactor * details;
    }

    [MethodImpl(Hot.Inline)]
    private void Offer(Way way, Octet meritsAtFront, Octet otherEnds, in ChoiceLanes lanes, Buffer<Choice> choices)
    {
        otherEnds = Octet.Max(otherEnds, Octet.All(leastEnd));
        Octet merits = meritsAtFront - lanes.CutsAfter * (lanes.Halves + otherEnds);
        Octet leads = Octet.Abs(lanes.Halves - otherEnds);
        Octet cells = lanes.FirstCells + Octet.Min(leads * Octet.All(bandsPerLead), Octet.All(lastBand));
        uint wanted = Octet.LessLanes(Octet.LookUp(beam.Thresholds, cells), merits);
        foreach (int lane in BitSet.Members(wanted))
        {
            var candidate = new Candidate(way.Parent, (byte)lane, way.Side, Waits: 0);
            uint likeness = LikenessOf(choices[lane], way.Rate);
            bool isTaken = beam.TryTake(
                (int)cells.At(lane),
                merits.At(lane),
                KeyOf(likeness, leads.At(lane)),
                candidate
            );
            if (allowsGaps && isTaken && way.WaitsAlone && way.Rate < lanes.CutsAfter.At(lane))
                OfferWaits(candidate, likeness, merits.At(lane), otherEnds.At(lane), way.Rate, lanes);
        }
    }

    // A label stands for all its waits, but competes only where they begin. So a long wait is cut into steps.
    private void OfferWaits(
        Candidate origin,
        uint likeness,
        float merit,
        float otherEnd,
        float rate,
        in ChoiceLanes lanes
    )
    {
        int lane = origin.Choice;
        float lossPerStep = step * (2 * rate - lanes.CutsAfter.At(lane));
        for (byte waits = 1; otherEnd - waits * step >= leastEnd; waits++)
        {
            float lead = Math.Abs(lanes.Halves.At(lane) - otherEnd + waits * step);
            int cell = (int)(lanes.FirstCells.At(lane) + Math.Min(lead * bandsPerLead, lastBand));
            if (!beam.TryTake(cell, merit - waits * lossPerStep, KeyOf(likeness, lead), origin with { Waits = waits }))
                return;
        }
    }

    // Where the followers go, what their waits cost, and whether such a wait is new with them.
    private readonly record struct Way(int Parent, Side Side, float Rate, bool WaitsAlone);
}
