using Srflp.Runtime;

namespace Srflp.Rules;

/// <summary>Whether some order obeys the rules. Both of the first two answers are certain.</summary>
internal enum Verdict
{
    Feasible,
    Infeasible,
    Unknown,
}

/// <summary>
/// Finds an order that obeys the rules and follows a guide as closely as it can, by filling slots from the left and
/// backtracking. Facilities that no rule names are free, and interchangeable. So a state of the search is just the
/// next slot and the set of constrained facilities placed, and a state that failed once is not searched again.
/// </summary>
internal sealed class Repairer
{
    private const int None = -1;
    private const int NoDeadline = int.MaxValue;
    private const int MissedDeadline = -1;

    // A set's key has a bit for each of this many facilities. With more it is a hash, which may collide.
    private const int ExactKeyBits = 128;

    private readonly RuleSet rules;
    private readonly SlotBounds bounds;

    // The constrained facilities by their latest slot, and both kinds in the guide's order.
    private readonly int[] byDeadline;
    private readonly int[] constrainedInGuide;
    private readonly int[] freeInGuide;

    // By facility. The key of a set is the exclusive or of its members' keys, and a free facility's is 0.
    private readonly int[] guideSlots;
    private readonly bool[] isPlaced;
    private readonly UInt128[] keys;

    // By slot: the facility that is there, and the guide's slot of the last one tried there.
    private readonly int[] result;
    private readonly int[] lastTried;

    // A hash table in which a new entry overwrites an old one.
    private readonly State[] deadEnds;

    // The search's state. Counting the repairs makes the dead ends of earlier ones stale, without clearing them.
    private int repairNumber;
    private int slot;
    private UInt128 placedKey;
    private int freePlaced;

    /// <summary>The <paramref name="deadEndCapacity"/> is a power of two.</summary>
    public Repairer(RuleSet rules, SlotBounds bounds, int deadEndCapacity = 1024)
    {
        this.rules = rules;
        this.bounds = bounds;
        int count = rules.Count;
        byDeadline = [.. rules.Constrained.OrderBy(facility => bounds.Latest[facility])];
        constrainedInGuide = new int[rules.Constrained.Length];
        freeInGuide = new int[count - rules.Constrained.Length];
        guideSlots = new int[count];
        isPlaced = new bool[count];
        keys = new UInt128[count];
        result = new int[count];
        lastTried = new int[count + 1];
        deadEnds = new State[deadEndCapacity];

        var random = new RandomStream(0);
        foreach (var (index, facility) in rules.Constrained.Index())
            keys[facility] = index < ExactKeyBits ? UInt128.One << index : new(random.NextBits(), random.NextBits());
    }

    /// <summary>Replaces the guide in <paramref name="order"/> if the verdict is feasible.</summary>
    public Verdict Repair(Span<int> order, long maxBacktracks, WorkCounter work)
    {
        Begin(order);
        long backtracks = 0;
        bool trustedAHash = false;
        while (slot < order.Length)
        {
            if (!work.Spend(constrainedInGuide.Length + 1))
                return Verdict.Unknown;
            var state = new State(placedKey, slot, repairNumber);
            ref State deadEnd = ref deadEnds[HashOf(state) & (ulong)(deadEnds.Length - 1)];
            bool failedBefore = deadEnd == state;
            trustedAHash |= failedBefore && constrainedInGuide.Length > ExactKeyBits;

            int facility = failedBefore ? None : NextCandidate();
            if (facility != None)
            {
                Place(facility);
                continue;
            }

            deadEnd = state;
            if (slot == 0)
                return trustedAHash ? Verdict.Unknown : Verdict.Infeasible;
            if (backtracks == maxBacktracks)
                return Verdict.Unknown;
            backtracks++;
            TakeBackLast();
        }
        result.CopyTo(order);
        return Verdict.Feasible;
    }

    private static ulong HashOf(State state)
    {
        ulong lowHalf = (ulong)state.PlacedKey;
        ulong highHalf = (ulong)(state.PlacedKey >> 64);
        return RandomStream.Mix(lowHalf ^ RandomStream.Mix(highHalf + (ulong)state.Slot));
    }

    private bool IsFree(int facility) => keys[facility] == 0;

    private void Begin(ReadOnlySpan<int> guide)
    {
        repairNumber++;
        slot = 0;
        placedKey = 0;
        freePlaced = 0;
        lastTried[0] = None;

        int freeCount = 0;
        for (int guideSlot = 0; guideSlot < guide.Length; guideSlot++)
        {
            int facility = guide[guideSlot];
            guideSlots[facility] = guideSlot;
            isPlaced[facility] = false;
            if (IsFree(facility))
            {
                freeInGuide[freeCount] = facility;
                freeCount++;
            }
            else
            {
                constrainedInGuide[guideSlot - freeCount] = facility;
            }
        }
    }

    private void Place(int facility)
    {
        result[slot] = facility;
        lastTried[slot] = guideSlots[facility];
        slot++;
        lastTried[slot] = None;
        isPlaced[facility] = true;
        placedKey ^= keys[facility];
        if (IsFree(facility))
            freePlaced++;
    }

    private void TakeBackLast()
    {
        slot--;
        int facility = result[slot];
        isPlaced[facility] = false;
        placedKey ^= keys[facility];
        if (IsFree(facility))
            freePlaced--;
    }

    // The first facility in the guide, after those already tried here, that may take the slot.
    private int NextCandidate()
    {
        int deadline = TightDeadline();
        int neighbour = WaitingNeighbour();
        if (neighbour != None)
            return IsUntried(neighbour) && Fits(neighbour, deadline) ? neighbour : None;

        // Of the free facilities only the next one is worth trying, and only if there is a slot to spare.
        int free = None;
        if (deadline == NoDeadline && freePlaced < freeInGuide.Length && IsUntried(freeInGuide[freePlaced]))
            free = freeInGuide[freePlaced];

        foreach (int facility in constrainedInGuide)
        {
            if (free != None && guideSlots[facility] > guideSlots[free])
                break;
            if (!isPlaced[facility] && IsUntried(facility) && Fits(facility, deadline))
                return facility;
        }
        return free;
    }

    private bool IsUntried(int facility) => guideSlots[facility] > lastTried[slot];

    // A required neighbour of the last facility placed, which has to come now.
    private int WaitingNeighbour()
    {
        if (slot == 0)
            return None;
        foreach (int neighbour in rules.Neighbours[result[slot - 1]])
        {
            if (!isPlaced[neighbour])
                return neighbour;
        }
        return None;
    }

    // Imagines the waiting facilities placed from here on, most urgent first. If one then lands on its latest slot,
    // there is no slot to spare up to there, and this slot must go to a facility that is due by then.
    private int TightDeadline()
    {
        int deadline = NoDeadline;
        int nextSlot = slot;
        foreach (int facility in byDeadline)
        {
            if (isPlaced[facility])
                continue;
            int latest = bounds.Latest[facility];
            if (nextSlot > latest)
                return MissedDeadline;
            if (nextSlot == latest)
                deadline = Math.Min(deadline, latest);
            nextSlot++;
        }
        return deadline;
    }

    private bool Fits(int facility, int deadline)
    {
        if (bounds.Earliest[facility] > slot || bounds.Latest[facility] > deadline)
            return false;
        foreach (int predecessor in bounds.Predecessors[facility])
        {
            if (!isPlaced[predecessor])
                return false;
        }

        // A chain of neighbours is entered at one of its ends.
        if (rules.Neighbours[facility] is [int one, int other])
            return isPlaced[one] || isPlaced[other];
        return true;
    }

    private readonly record struct State(UInt128 PlacedKey, int Slot, int RepairNumber);
}
