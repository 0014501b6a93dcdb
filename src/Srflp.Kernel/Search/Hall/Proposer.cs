using Srflp.Runtime;

namespace Srflp.Search.Hall;

/// <summary>Makes one random change to a sequence.</summary>
internal sealed class Proposer(PieceSet set)
{
    private const int NearSlots = 4;
    private const int LongestRun = 40;

    // While rules are broken, so many changes begin at a facility that a rule names.
    private const int RuledPercent = 20;

    // Where a piece is sent: near its slot, and else near a partner, and else anywhere.
    private const int NearPercent = 45;
    private const int NearPercentWithinBudget = 10;
    private const int NearOrPartnerPercent = 70;

    private const int ShortRunPercent = 40;
    private const int LongReversalPercent = 20;
    private const int ReseatPercent = 50;
    private const int KeepChainPercent = 85;
    private const int BothStayPercent = 70;

    private readonly List<int> anchorsMet = [];
    private RandomStream random;
    private Sequence sequence = null!;

    // By piece, where it started before the change.
    private long[] starts = [];

    private int Count => set.Count;

    public void Seed(RandomStream stream) => random = stream;

    public void Propose(Sequence changed, long[] startsBefore, bool breaksRules)
    {
        sequence = changed;
        starts = startsBefore;
        bool picksRuled = breaksRules && set.Ruled.Length > 0 && Chance(RuledPercent);
        int facility = Any(picksRuled ? set.Ruled : set.Movable);
        if (set.Hall.HasBudget)
        {
            Make(ChangeMix.WithinBudget.Draw(ref random), facility, AnyMover() ?? facility);
            return;
        }
        Change change = ChangeMix.Free.Draw(ref random);
        Make(change, facility, mover: facility);
        if (set.Anchors.Length > 0 && change != Change.MoveAnchor && Chance(ReseatPercent))
            ReseatAnchors();
    }

    private bool Chance(int percent) => random.NextInt(100) < percent;

    private bool Toss() => random.NextInt(2) == 0;

    private int Any(int[] pieces) => pieces[random.NextInt(pieces.Length)];

    private void Make(Change change, int facility, int mover)
    {
        switch (change)
        {
            case Change.MoveAnchor when set.Anchors.Length > 0:
                MoveRun(Any(set.Anchors), length: 1);
                break;
            case Change.MoveAnchor or Change.MoveOne:
                MoveRun(facility, length: 1);
                break;
            case Change.MoveMover:
                MoveRun(mover, length: 1);
                break;
            case Change.MoveRun:
                MoveRun(facility, RunLength());
                break;
            case Change.MoveRunOfMover:
                MoveRun(mover, 2 + random.NextInt(NearSlots));
                break;
            case Change.Swap:
                Swap(facility, SlotFor(facility));
                break;
            case Change.SwapMover:
                Swap(mover, SlotFor(mover));
                break;
            case Change.SwapRuns:
                SwapRuns(facility, Chance(ShortRunPercent) ? OneOrTwo() : RunLength());
                break;
            case Change.SwapRunsOfMover:
                SwapRuns(mover, OneOrTwo());
                break;
            case Change.ReverseRun:
                ReverseRun(facility);
                break;
            case Change.ReleaseNeighbour:
                sequence.Release(sequence.Order[SlotNear(sequence.Slots[mover])]);
                break;
            case Change.SendBack:
                SendBack(mover);
                break;
            case Change.Replace:
                Replace(mover, facility);
                break;
        }
    }

    private int OneOrTwo() => 1 + random.NextInt(2);

    private void Replace(int mover, int facility)
    {
        int other = SendBack(mover) ?? facility;
        if (Chance(KeepChainPercent))
            Swap(other, SlotFor(other));
        else
            MoveRun(facility, length: 1);
    }

    private int? AnyMover()
    {
        int first = random.NextInt(set.Movable.Length);
        int toSkip = random.NextInt(Math.Max(1, sequence.Moves));
        int? mover = null;
        for (int step = 0; step < set.Movable.Length && toSkip >= 0; step++)
        {
            int index = first + step;
            int facility = set.Movable[index < set.Movable.Length ? index : index - set.Movable.Length];
            if (sequence.Stays(facility))
                continue;
            mover = facility;
            toSkip--;
        }
        return mover;
    }

    // Returns a facility to its place of today. Any mover that stood there gets the place that it leaves.
    private int? SendBack(int facility)
    {
        if (!set.MayStay[facility])
            return null;
        long twiceCentre = 2 * set.Hall.Today![facility].Start + set[facility].Width;
        int slot = 0;
        while (slot < Count && TwiceCentre(sequence.Order[slot]) < twiceCentre)
            slot++;

        int occupant = sequence.Order[Math.Clamp(slot - random.NextInt(2), 0, Count - 1)];
        if (sequence.Stays(occupant))
            occupant = sequence.Order[Math.Clamp(slot - random.NextInt(2), 0, Count - 1)];
        bool swaps =
            occupant != facility && !sequence.Stays(occupant) && !set.IsAnchor(occupant) && Chance(KeepChainPercent);
        if (swaps)
            sequence.Exchange(sequence.Slots[facility], 1, sequence.Slots[occupant], 1);
        else
            sequence.InsertBefore(facility, slot);
        sequence.Hold(facility);
        if (!swaps)
            return null;

        // Two that had changed places are now both back.
        long offHome = Math.Abs(starts[facility] - set.Hall.Today[occupant].Start);
        if (offHome >= set[occupant].Width || !Chance(BothStayPercent))
            return occupant;
        sequence.Hold(occupant);
        return null;
    }

    private long TwiceCentre(int piece) => 2 * starts[piece] + set[piece].Width;

    // Mostly short, and now and then long.
    private int RunLength()
    {
        int longest = Math.Clamp(Count / 2, 1, LongestRun);
        return 2 + random.NextInt(1 + random.NextInt(1 + random.NextInt(longest)));
    }

    private int SlotNear(int slot)
    {
        int distance = 1 + random.NextInt(1 + random.NextInt(NearSlots));
        return Math.Clamp(Toss() ? slot - distance : slot + distance, 0, Count - 1);
    }

    // Near the piece, near a facility that it has a flow with, or anywhere.
    private int SlotFor(int piece)
    {
        int kind = random.NextInt(100);
        if (!set.IsFacility(piece) || kind < (set.Hall.HasBudget ? NearPercentWithinBudget : NearPercent))
            return SlotNear(sequence.Slots[piece]);
        if (kind < NearOrPartnerPercent && set.Flows.DominantFlows is { } graph && graph[piece].Length > 0)
            return SlotNear(sequence.Slots[graph[piece][random.NextInt(graph[piece].Length)].Other]);
        return random.NextInt(Count);
    }

    private int FirstOfRun(int piece, int length) =>
        Math.Clamp(sequence.Slots[piece] - random.NextInt(length), 0, Count - length);

    private void MoveRun(int piece, int length)
    {
        length = Math.Min(length, Count);
        int first = FirstOfRun(piece, length);
        int target = SlotFor(piece);
        if (target >= first && target < first + length)
            target = Toss() ? Math.Max(0, first - 1) : Math.Min(Count - 1, first + length);
        Release(first, length);
        if (length > 1 && Toss())
            sequence.Reverse(first, length);
        if (target < first)
            sequence.Exchange(target, 0, first, length);
        else if (target >= first + length)
            sequence.Exchange(first, length, target + 1, 0);
    }

    private void Swap(int piece, int slot)
    {
        if (slot == sequence.Slots[piece])
            return;
        sequence.Release(piece);
        sequence.Release(sequence.Order[slot]);
        sequence.Exchange(sequence.Slots[piece], 1, slot, 1);
    }

    // Runs of about the same width can change places in a part of the hall that is full.
    private void SwapRuns(int piece, int length)
    {
        length = Math.Min(length, Count);
        int first = FirstOfRun(piece, length);
        int otherFirst = SlotFor(piece);
        if (otherFirst >= first && otherFirst < first + length)
            otherFirst = first + length;
        int end = otherFirst < first ? first : Count;

        long widthLeft = 0;
        foreach (int member in sequence.Order.AsSpan(first, length))
            widthLeft += set[member].Width;
        int otherLength = 0;
        while (otherFirst + otherLength < end)
        {
            long width = set[sequence.Order[otherFirst + otherLength]].Width;
            if (otherLength > 0 && 2 * widthLeft < width)
                break;
            widthLeft -= width;
            otherLength++;
        }

        Release(first, length);
        Release(otherFirst, otherLength);
        if (length > 1 && Toss())
            sequence.Reverse(first, length);
        if (otherLength > 1 && Toss())
            sequence.Reverse(otherFirst, otherLength);
        sequence.Exchange(first, length, otherFirst, otherLength);
    }

    private void ReverseRun(int piece)
    {
        const int LongestReversal = 4 * LongestRun;
        int length = Chance(LongReversalPercent) ? 2 + random.NextInt(Math.Min(Count, LongestReversal)) : RunLength();
        length = Math.Min(length, Count);
        sequence.Reverse(FirstOfRun(piece, length), length);
    }

    private void Release(int first, int length)
    {
        foreach (int piece in sequence.Order.AsSpan(first, length))
            sequence.Release(piece);
    }

    // A change pushes the anchors in its slots out of place. This lets the other facilities flow round them instead.
    private void ReseatAnchors()
    {
        int first = sequence.FirstChanged;
        int last = sequence.LastChanged;
        anchorsMet.Clear();
        foreach (int anchor in set.Anchors)
        {
            if (sequence.Slots[anchor] >= first && sequence.Slots[anchor] <= last)
                anchorsMet.Add(anchor);
        }
        if (anchorsMet.Count == 0)
            return;

        int before = first == 0 ? -1 : sequence.Order[first - 1];
        long edge = before < 0 ? 0 : starts[before] + set[before].Width;
        bool mustFit = Toss();
        int slot = first;
        foreach (int anchor in anchorsMet)
        {
            long place = set[anchor].Range.High;
            while (TrySkipAnchors(slot, last))
            {
                long width = set[sequence.Order[slot]].Width;
                if (edge + (mustFit ? width : width / 2) > place)
                    break;
                edge += width;
                slot++;
            }
            sequence.InsertBefore(anchor, slot);
            edge = place + set[anchor].Width;
            slot++;
        }
    }

    // Brings the next movable facility to this slot, by moving the anchors before it behind it. False if none is left.
    private bool TrySkipAnchors(int slot, int last)
    {
        int next = slot;
        while (next <= last && set.IsAnchor(sequence.Order[next]))
            next++;
        if (next > last)
            return false;
        if (next > slot)
            sequence.Exchange(slot, next - slot, next + 1, 0);
        return true;
    }
}
