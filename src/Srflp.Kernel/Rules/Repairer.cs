using Srflp.Runtime;

namespace Srflp.Rules;

internal enum Verdict
{
    Feasible,
    Infeasible,
    Unknown,
}

/// <summary>
/// Finds an order that obeys the rules and follows a guide as closely as it can, filling slots from the left and
/// backtracking. Facilities that no rule names are interchangeable, so a state is the slot and the bound facilities
/// placed.
/// </summary>
internal sealed class Repairer
{
    private const int None = -1,
        ExactKeyBits = 128;

    private readonly RuleSet rules;
    private readonly SlotBounds bounds;
    private readonly int[] byDeadline,
        candidates,
        fillers,
        result,
        rank;

    // By slot: the rank in the guide of the facility last tried there.
    private readonly int[] tried;
    private readonly bool[] placed;
    private readonly UInt128[] keys;
    private readonly (UInt128 Key, int Slot, int Stamp)[] deadEnds;
    private int stamp;

    public Repairer(RuleSet rules, SlotBounds bounds, int memoryBits = 10)
    {
        (this.rules, this.bounds) = (rules, bounds);
        int n = rules.Count;
        byDeadline = [.. rules.Constrained.OrderBy(a => bounds.Latest[a])];
        (candidates, fillers, result, tried) = (
            new int[rules.Constrained.Length],
            new int[n - rules.Constrained.Length],
            new int[n],
            new int[n + 1]
        );
        (placed, keys, rank) = (new bool[n], new UInt128[n], new int[n]);
        deadEnds = new (UInt128, int, int)[1 << memoryBits];
        var random = new RandomStream(0);
        for (int k = 0; k < rules.Constrained.Length; k++)
            keys[rules.Constrained[k]] =
                k < ExactKeyBits ? UInt128.One << k : new UInt128(random.NextBits(), random.NextBits());
    }

    /// <summary>
    /// Replaces the guide in <paramref name="order"/> if the verdict is feasible. Gives up after so many steps back.
    /// </summary>
    public Verdict Repair(Span<int> order, long patience, WorkCounter workCounter)
    {
        Split(order);
        (int slot, int filled, UInt128 key, bool guessed) = (0, 0, 0, false);
        tried[0] = -1;
        stamp++;
        while (slot < order.Length)
        {
            if (!workCounter.Spend(candidates.Length + 1))
                return Verdict.Unknown;
            ref var deadEnd = ref deadEnds[
                RandomStream.Mix((ulong)key ^ RandomStream.Mix((ulong)(key >> 64) + (ulong)slot))
                    & (ulong)(deadEnds.Length - 1)
            ];
            bool known = deadEnd == (key, slot, stamp);
            guessed |= known && candidates.Length > ExactKeyBits;
            int a = known ? None : Choose(slot, filled);
            if (a != None)
            {
                (result[slot], placed[a], tried[slot]) = (a, true, rank[a]);
                tried[++slot] = -1;
            }
            else
            {
                deadEnd = (key, slot, stamp);
                if (slot == 0)
                    return guessed ? Verdict.Unknown : Verdict.Infeasible;
                if (patience-- == 0)
                    return Verdict.Unknown;
                placed[a = result[--slot]] = false;
            }
            key ^= keys[a];
            if (keys[a] == 0)
                filled += placed[a] ? 1 : -1;
        }
        result.CopyTo(order);
        return Verdict.Feasible;
    }

    private void Split(ReadOnlySpan<int> guide)
    {
        for (int slot = 0, bound = 0; slot < guide.Length; slot++)
        {
            int a = guide[slot];
            (rank[a], placed[a]) = (slot, false);
            if (keys[a] != 0)
                candidates[bound++] = a;
            else
                fillers[slot - bound] = a;
        }
    }

    // The first facility in the guide, after those already tried here, that may take the slot.
    private int Choose(int slot, int filled)
    {
        int deadline = TightDeadline(slot),
            after = tried[slot];
        if (slot > 0)
            foreach (int partner in rules.Neighbours[result[slot - 1]])
                if (!placed[partner])
                    return rank[partner] > after && Fits(partner, slot, deadline) ? partner : None;

        int filler =
            filled < fillers.Length && deadline == int.MaxValue && rank[fillers[filled]] > after
                ? fillers[filled]
                : None;
        foreach (int a in candidates)
        {
            if (filler != None && rank[a] > rank[filler])
                break;
            if (!placed[a] && rank[a] > after && Fits(a, slot, deadline))
                return a;
        }
        return filler;
    }

    // The first deadline by which the waiting facilities need every slot from this one on; -1 if they need more.
    private int TightDeadline(int slot)
    {
        int tight = int.MaxValue;
        foreach (int a in byDeadline)
        {
            if (placed[a])
                continue;
            if (slot > bounds.Latest[a])
                return -1;
            if (slot++ == bounds.Latest[a])
                tight = Math.Min(tight, bounds.Latest[a]);
        }
        return tight;
    }

    private bool Fits(int a, int slot, int deadline)
    {
        if (bounds.Earliest[a] > slot || bounds.Latest[a] > deadline)
            return false;
        foreach (int b in bounds.Predecessors[a])
            if (!placed[b])
                return false;
        return rules.Neighbours[a] is not [int one, int other] || placed[one] || placed[other];
    }
}
