using Srflp.Runtime;

namespace Srflp.Halls;

/// <summary>The shift at the head is at least so much more than the shift at the tail.</summary>
/// <param name="Tail">A slot, or the hall itself.</param>
/// <param name="Head">The same.</param>
/// <param name="Least">The least difference.</param>
/// <param name="Force">How hard the two press against this limit. Only a limit that is reached bears a force.</param>
internal record struct Arc(int Tail, int Head, long Least, long Force = 0);

/// <summary>
/// Brings distance rules into positions that are the best without them, at the least cost. This is the out-of-kilter
/// method for flows of least cost: the forces are the flow, and the shifts are the potentials. A rule pushes its two
/// pieces, with all that they are pressed against, until it holds. Where that meets resistance, its force grows until
/// some contact opens.
/// </summary>
internal sealed class DistanceNetwork(int count, int ruleCount, WorkCounter? work)
{
    private const int NoArc = -1;

    // Each piece has an arc to its left neighbour, and up to two to the hall.
    private readonly Arc[] arcs = new Arc[3 * count + ruleCount];
    private readonly Arc[] rules = new Arc[ruleCount];

    // By node. The hall is the last node.
    private readonly long[] shifts = new long[count + 1];
    private readonly long[] play = new long[count + 1];
    private readonly int[] reachedBy = new int[count + 1];
    private int arcCount;
    private int rulesAdded;
    private long highestLow;

    /// <summary>The length by which the rules are missed, since no positions obey them.</summary>
    public long Shortfall { get; private set; }

    private int Hall => count;

    public long Shift(int slot) => shifts[slot] - shifts[Hall];

    public void Clear()
    {
        arcCount = 0;
        rulesAdded = 0;
        highestLow = long.MinValue;
        shifts[Hall] = 0;
        Shortfall = 0;
    }

    /// <summary>Adds the next piece from the left.</summary>
    /// <param name="slot">Its slot.</param>
    /// <param name="shift">Its best shift without the rules.</param>
    /// <param name="range">The shifts that it may have.</param>
    /// <param name="forceFromLeft">The force between it and its left neighbour.</param>
    /// <param name="held">The force on the low end of its range, or minus that on the high end.</param>
    public void AddPiece(int slot, long shift, Interval range, long forceFromLeft, long held)
    {
        shifts[slot] = shift;
        if (slot > 0)
            Add(new Arc(slot - 1, slot, 0, forceFromLeft));
        if (range.Low >= highestLow)
            Add(new Arc(Hall, slot, range.Low, Math.Max(held, 0)));
        highestLow = Math.Max(highestLow, range.Low);
        Add(new Arc(slot, Hall, -range.High, Math.Max(-held, 0)));
    }

    /// <summary>Adds a piece that touches no other yet, at the end of its range that its pull favours.</summary>
    public void AddLonePiece(int slot, Interval range, long pull)
    {
        shifts[slot] = pull < 0 ? range.High : range.Low;
        Add(new Arc(Hall, slot, range.Low, Math.Max(pull, 0)));
        Add(new Arc(slot, Hall, -range.High, Math.Max(-pull, 0)));
    }

    public void AddRule(Arc rule)
    {
        rules[rulesAdded] = rule;
        rulesAdded++;
    }

    /// <summary>Makes the rules hold one by one. Gives up if that passes the allowance, or the work stops.</summary>
    public bool Settle(double allowance)
    {
        foreach (Arc added in rules.AsSpan(0, rulesAdded))
        {
            Arc rule = added;
            while (Slack(rule) < 0)
            {
                long pushed = Push(rule);
                allowance -= (double)pushed * rule.Force;
                if (allowance < 0 || work?.Spend(arcCount) == false)
                    return false;
                long missing = -Slack(rule);
                if (missing > 0 && !TryRaiseForce(ref rule))
                {
                    Shortfall += missing;
                    rule.Least -= missing;
                }
            }
            Add(rule);
        }
        return true;
    }

    private void Add(Arc arc)
    {
        arcs[arcCount] = arc;
        arcCount++;
    }

    private long Slack(in Arc arc) => shifts[arc.Head] - shifts[arc.Tail] - arc.Least;

    // Moves the rule's head until the rule holds or the tail would have to follow, and returns how far.
    private long Push(Arc rule)
    {
        Array.Fill(play, -Slack(rule));
        play[rule.Head] = 0;
        reachedBy[rule.Head] = NoArc;
        bool changed = true;
        while (changed)
        {
            changed = false;
            for (int arc = 0; arc < arcCount; arc++)
                changed |= PassOn(arc);
            for (int arc = arcCount - 1; arc >= 0; arc--)
                changed |= PassOn(arc);
        }

        long distance = play[rule.Tail];
        for (int node = 0; node < shifts.Length; node++)
            shifts[node] += Math.Max(0, distance - play[node]);
        return distance;
    }

    // A node's play is how far the head can move before the node must follow: because an arc pushes it, or because an
    // arc that bears a force must stay closed.
    private bool PassOn(int index)
    {
        ref readonly Arc arc = ref arcs[index];
        long pushedAfter = play[arc.Tail] + Slack(arc);
        if (pushedAfter < play[arc.Head])
        {
            play[arc.Head] = pushedAfter;
            reachedBy[arc.Head] = index;
            return true;
        }
        if (arc.Force <= 0 || play[arc.Head] >= play[arc.Tail])
            return false;
        play[arc.Tail] = play[arc.Head];
        reachedBy[arc.Tail] = index;
        return true;
    }

    // Sends force round the circle of the rule and the chain that holds it back. False if that chain is rigid.
    private bool TryRaiseForce(ref Arc rule)
    {
        long amount = long.MaxValue;
        for (int node = rule.Tail; node != rule.Head; node = NodeBefore(node))
        {
            Arc arc = arcs[reachedBy[node]];
            if (arc.Tail == node)
                amount = Math.Min(amount, arc.Force);
        }
        if (amount == long.MaxValue)
            return false;

        for (int node = rule.Tail; node != rule.Head; node = NodeBefore(node))
        {
            ref Arc arc = ref arcs[reachedBy[node]];
            arc.Force += arc.Tail == node ? -amount : amount;
        }
        rule.Force += amount;
        return true;
    }

    private int NodeBefore(int node)
    {
        Arc arc = arcs[reachedBy[node]];
        return arc.Tail == node ? arc.Head : arc.Tail;
    }
}
