using Srflp.Halls;

namespace Srflp.Search.Hall;

/// <summary>An order of the pieces, with their pulls, and with those marked that stay to spare the budget.</summary>
internal sealed class Sequence(PieceSet set)
{
    private readonly int[] spare = new int[set.Count];
    private readonly bool[] stays = new bool[set.Count];

    // What has changed since the last copy: the pieces that passed others, and the slots in which they did.
    private readonly List<int> shifted = [];
    private readonly bool[] isCounted = new bool[set.Count];

    public int[] Order { get; } = new int[set.Count];

    /// <summary>By piece.</summary>
    public int[] Slots { get; } = new int[set.Count];

    public Piece[] Pieces { get; } = new Piece[set.Count];

    /// <summary>The facilities that are not marked to stay.</summary>
    public int Moves { get; private set; }

    public int FirstChanged { get; private set; }

    public int LastChanged { get; private set; }

    public bool Stays(int piece) => stays[piece];

    /// <summary>Begins with an order in which only fixed facilities stay.</summary>
    public void Load(ReadOnlySpan<int> order)
    {
        order.CopyTo(Order);
        Renumber(0, Order.Length - 1);
        Array.Clear(stays);
        Moves = set.Hall.Count;
        for (int piece = 0; piece < set.Count; piece++)
        {
            Pieces[piece] = set[piece] with { Pull = set.IsFacility(piece) ? PullOf(piece) : 0 };
            if (set.IsFacility(piece) && set.IsAnchor(piece))
                Hold(piece);
        }
    }

    public void CopyFrom(Sequence other)
    {
        other.Order.AsSpan().CopyTo(Order);
        other.Slots.AsSpan().CopyTo(Slots);
        other.Pieces.AsSpan().CopyTo(Pieces);
        other.stays.AsSpan().CopyTo(stays);
        Moves = other.Moves;
        shifted.Clear();
        FirstChanged = Order.Length;
        LastChanged = -1;
    }

    /// <summary>Marks a facility to stay, if it may.</summary>
    public void Hold(int facility)
    {
        if (stays[facility] || !set.MayStay[facility])
            return;
        stays[facility] = true;
        Pieces[facility].Range = Interval.Point(set.Hall.Today![facility].Start);
        Moves--;
    }

    /// <summary>Lets a piece move, unless it is fixed.</summary>
    public void Release(int piece)
    {
        if (!stays[piece] || set.IsAnchor(piece))
            return;
        stays[piece] = false;
        Pieces[piece].Range = set[piece].Range;
        Moves++;
    }

    /// <summary>Two runs of slots change places. They must not overlap, and one may be empty.</summary>
    public void Exchange(int first, int length, int otherFirst, int otherLength)
    {
        if (otherFirst + otherLength <= first && otherFirst < first)
        {
            Exchange(otherFirst, otherLength, first, length);
            return;
        }
        Span<int> left = Order.AsSpan(first, length);
        Span<int> middle = Order.AsSpan((first + length)..otherFirst);
        Span<int> right = Order.AsSpan(otherFirst, otherLength);
        shifted.AddRange(left);
        shifted.AddRange(right);

        right.CopyTo(spare);
        middle.CopyTo(spare.AsSpan(right.Length));
        left.CopyTo(spare.AsSpan(right.Length + middle.Length));
        int end = otherFirst + otherLength;
        spare.AsSpan(0, end - first).CopyTo(Order.AsSpan(first));
        Renumber(first, end - 1);
    }

    /// <summary>Takes a piece out, and puts it in just before what is now in a slot.</summary>
    public void InsertBefore(int piece, int slot) =>
        Exchange(Slots[piece], 1, slot == Slots[piece] ? slot + 1 : slot, 0);

    public void Reverse(int first, int length)
    {
        Span<int> run = Order.AsSpan(first, length);
        shifted.AddRange(run);
        run.Reverse();
        Renumber(first, first + length - 1);
    }

    /// <summary>
    /// Twice the sum of pull x centre over some slots, if there were no gaps and no free stretches. Two orders that
    /// differ only in these slots differ in their cost without gaps as they do in this.
    /// </summary>
    public long TwicePackedCost(int first, int last)
    {
        int facilityCount = set.Hall.Count;
        long twiceCost = 0;
        long edge = 0;
        for (int slot = first; slot <= last; slot++)
        {
            int piece = Order[slot];
            long width = piece < facilityCount ? Pieces[piece].Width : 0;
            twiceCost += Pieces[piece].Pull * (2 * edge + width);
            edge += width;
        }
        return twiceCost;
    }

    /// <summary>Brings the pulls up to date with the changes since this was copied from another.</summary>
    /// <returns>The work that it took.</returns>
    public int UpdatePulls(Sequence before)
    {
        int work = 0;
        foreach (int piece in shifted)
        {
            if (isCounted[piece] || !set.IsFacility(piece))
                continue;
            isCounted[piece] = true;
            work += set.Flows.Graph is { } graph ? PassLinked(piece, graph, before) : PassAll(piece, before);
        }
        foreach (int piece in shifted)
            isCounted[piece] = false;
        return work;
    }

    private int PassLinked(int facility, Graph graph, Sequence before)
    {
        foreach (var link in graph[facility])
        {
            if (HaveChangedSides(facility, link.Other, before))
                Pass(facility, link.Other, link.Flow);
        }
        return graph[facility].Length;
    }

    private int PassAll(int facility, Sequence before)
    {
        FlowMatrix flows = set.Flows.Flows;
        for (int slot = FirstChanged; slot <= LastChanged; slot++)
        {
            int other = Order[slot];
            if (HaveChangedSides(facility, other, before) && set.IsFacility(other))
                Pass(facility, other, flows[facility, other]);
        }
        return LastChanged - FirstChanged + 1;
    }

    private bool HaveChangedSides(int piece, int other, Sequence before)
    {
        bool wasLeft = before.Slots[other] < before.Slots[piece];
        bool isLeft = Slots[other] < Slots[piece];
        return wasLeft != isLeft && !isCounted[other];
    }

    private void Pass(int facility, int other, long flow)
    {
        long change = Slots[other] < Slots[facility] ? 2 * flow : -2 * flow;
        Pieces[facility].Pull += change;
        Pieces[other].Pull -= change;
    }

    private long PullOf(int facility)
    {
        long toLeft = 0;
        if (set.Flows.Graph is { } graph)
        {
            foreach (var link in graph[facility])
                toLeft += Slots[link.Other] < Slots[facility] ? link.Flow : 0;
        }
        else
        {
            FlowMatrix flows = set.Flows.Flows;
            foreach (int other in Order.AsSpan(0, Slots[facility]))
                toLeft += set.IsFacility(other) ? flows[facility, other] : 0;
        }
        return 2 * toLeft - set.Flows.Totals[facility];
    }

    private void Renumber(int first, int last)
    {
        for (int slot = first; slot <= last; slot++)
            Slots[Order[slot]] = slot;
        FirstChanged = Math.Min(FirstChanged, first);
        LastChanged = Math.Max(LastChanged, last);
    }
}
