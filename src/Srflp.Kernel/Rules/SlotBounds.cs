namespace Srflp.Rules;

/// <summary>
/// The first and last slot that each facility can have, as far as reasoning without search shows. Facilities that must
/// be neighbours form chains, which stay whole but may face either way.
/// </summary>
internal sealed class SlotBounds
{
    private const int None = -1;

    private readonly RuleSet rules;

    // By slot, the facility that is pinned there.
    private readonly int[] pinnedAt;

    // By facility, its index in the chains. A constrained facility with no required neighbour is a chain of one.
    private readonly int[] chainOf;
    private readonly List<int[]> chains = [];

    // In topological order of their left facilities.
    private readonly List<(int Left, int Right)> precedences = [];

    // Whether the present round of narrowing has changed a bound.
    private bool narrowed;

    private SlotBounds(RuleSet rules)
    {
        this.rules = rules;
        Earliest = Filled(0);
        Latest = Filled(rules.Count - 1);
        pinnedAt = Filled(None);
        chainOf = Filled(None);

        int[] Filled(int value) => [.. Enumerable.Repeat(value, rules.Count)];
    }

    public int[] Earliest { get; }

    public int[] Latest { get; }

    /// <summary>The stated precedences, and those that follow from chains of neighbours staying whole.</summary>
    public int[][] Predecessors { get; private set; } = [];

    /// <summary>Null if the rules cannot all hold. If it is not null, they may still conflict.</summary>
    public static SlotBounds? Derive(RuleSet rules)
    {
        // Each step returns false if it meets a contradiction.
        var bounds = new SlotBounds(rules);
        bool isConsistent =
            bounds.ApplyPins()
            && bounds.FindChains()
            && bounds.SortPrecedences()
            && bounds.Propagate()
            && bounds.HasRoomForAll();
        return isConsistent ? bounds : null;
    }

    private bool ApplyPins()
    {
        foreach (var (facility, slot) in rules.Pins)
        {
            bool slotIsTaken = pinnedAt[slot] != None;
            bool isPinnedElsewhere = rules.PinnedSlot[facility] != slot;
            if (slotIsTaken || isPinnedElsewhere)
                return false;
            pinnedAt[slot] = facility;
            Earliest[facility] = slot;
            Latest[facility] = slot;
        }
        return true;
    }

    // Neighbour pairs must form paths: no branch and no ring.
    private bool FindChains()
    {
        foreach (int facility in rules.Constrained)
        {
            int[] neighbours = rules.Neighbours[facility];
            if (neighbours.Length > 2 || neighbours.Contains(facility))
                return false;
        }
        foreach (int facility in rules.Constrained)
        {
            bool isAnEnd = rules.Neighbours[facility].Length < 2;
            if (isAnEnd && chainOf[facility] == None)
                AddChainFrom(facility);
        }

        // A ring has no end, so its facilities are left over.
        return rules.Constrained.All(facility => chainOf[facility] != None);
    }

    private void AddChainFrom(int end)
    {
        List<int> chain = [];
        int facility = end;
        while (facility != None)
        {
            chainOf[facility] = chains.Count;
            chain.Add(facility);
            facility = rules.Neighbours[facility].FirstOrDefault(next => chainOf[next] == None, None);
        }
        chains.Add([.. chain]);
    }

    // Kahn's algorithm. Precedences that lie on a cycle are never reached.
    private bool SortPrecedences()
    {
        if (rules.Constrained.Any(facility => rules.Successors[facility].Contains(facility)))
            return false;
        var implied = ImpliedPrecedences();
        int[][] successors = RuleSet.ByFirst(rules.Count, implied);
        Predecessors = RuleSet.ByFirst(rules.Count, implied.Select(pair => (pair.Right, pair.Left)));

        int[] waitingFor = Array.ConvertAll(Predecessors, list => list.Length);
        var ready = new Queue<int>(rules.Constrained.Where(facility => waitingFor[facility] == 0));
        while (ready.TryDequeue(out int left))
        {
            foreach (int right in successors[left])
            {
                precedences.Add((left, right));
                waitingFor[right]--;
                if (waitingFor[right] == 0)
                    ready.Enqueue(right);
            }
        }
        return precedences.Count == implied.Count;
    }

    // A precedence between two chains holds for their ends too. One within a chain fixes which way the chain faces.
    private HashSet<(int Left, int Right)> ImpliedPrecedences()
    {
        HashSet<(int Left, int Right)> implied = [];
        HashSet<(int Chain, bool Forward)> directions = [];
        foreach (int left in rules.Constrained)
        {
            foreach (int right in rules.Successors[left])
            {
                int[] leftChain = chains[chainOf[left]];
                int[] rightChain = chains[chainOf[right]];
                if (leftChain == rightChain)
                {
                    bool forward = Array.IndexOf(leftChain, left) < Array.IndexOf(leftChain, right);
                    directions.Add((chainOf[left], forward));
                    continue;
                }
                implied.Add((left, right));
                implied.Add((leftChain[0], rightChain[0]));
                implied.Add((leftChain[0], rightChain[^1]));
                implied.Add((leftChain[^1], rightChain[0]));
                implied.Add((leftChain[^1], rightChain[^1]));
            }
        }
        foreach (var (index, forward) in directions)
        {
            int[] chain = chains[index];
            for (int k = 1; k < chain.Length; k++)
                implied.Add(forward ? (chain[k - 1], chain[k]) : (chain[k], chain[k - 1]));
        }
        return implied;
    }

    // Narrows the bounds by precedences and chains until nothing changes.
    private bool Propagate()
    {
        do
        {
            narrowed = false;
            foreach (var (left, right) in precedences)
                Narrow(right, Earliest[left] + 1, Latest[right]);
            foreach (var (left, right) in Enumerable.Reverse(precedences))
                Narrow(left, Earliest[left], Latest[right] - 1);
            foreach (int[] chain in chains)
                NarrowChain(chain);
            if (rules.Constrained.Any(facility => Earliest[facility] > Latest[facility]))
                return false;
        } while (narrowed);
        return true;
    }

    // Keeps only the slots between the chain's leftmost and rightmost placements, either way round.
    private void NarrowChain(int[] chain)
    {
        var forward = PossibleStarts(chain);
        var backward = PossibleStarts([.. Enumerable.Reverse(chain)]);
        for (int offset = 0; offset < chain.Length; offset++)
        {
            int backwardOffset = chain.Length - 1 - offset;
            int earliest = Math.Min(forward.Low + offset, backward.Low + backwardOffset);
            int latest = Math.Max(forward.High + offset, backward.High + backwardOffset);
            Narrow(chain[offset], earliest, latest);
        }
    }

    // The first and last slot at which the chain can begin, facing this way.
    private (int Low, int High) PossibleStarts(int[] chain)
    {
        // A range so far inside out that it widens no other.
        var impossible = (Low: rules.Count, High: -rules.Count);
        bool mustFaceTheOtherWay = chain.Length > 1 && Predecessors[chain[0]].Contains(chain[1]);
        if (mustFaceTheOtherWay)
            return impossible;

        int low = 0;
        int high = rules.Count - chain.Length;
        for (int offset = 0; offset < chain.Length; offset++)
        {
            low = Math.Max(low, Earliest[chain[offset]] - offset);
            high = Math.Min(high, Latest[chain[offset]] - offset);
        }
        while (low <= high && CoversAnotherPin(chain, low))
            low++;
        while (low <= high && CoversAnotherPin(chain, high))
            high--;
        return low <= high ? (low, high) : impossible;
    }

    private bool CoversAnotherPin(int[] chain, int start)
    {
        for (int offset = 0; offset < chain.Length; offset++)
        {
            int pinned = pinnedAt[start + offset];
            if (pinned != None && pinned != chain[offset])
                return true;
        }
        return false;
    }

    private void Narrow(int facility, int earliest, int latest)
    {
        narrowed |= earliest > Earliest[facility] || latest < Latest[facility];
        Earliest[facility] = Math.Max(Earliest[facility], earliest);
        Latest[facility] = Math.Min(Latest[facility], latest);
    }

    // Earliest deadline first gives every facility a slot of its own within its bounds, if anything does.
    private bool HasRoomForAll()
    {
        var notYetAllowed = new Queue<int>(rules.Constrained.OrderBy(facility => Earliest[facility]));
        var waiting = new PriorityQueue<int, int>();
        for (int slot = 0; slot < rules.Count; slot++)
        {
            while (notYetAllowed.TryPeek(out int facility) && Earliest[facility] == slot)
            {
                notYetAllowed.Dequeue();
                waiting.Enqueue(facility, Latest[facility]);
            }
            if (waiting.TryDequeue(out _, out int latest) && latest < slot)
                return false;
        }
        return waiting.Count == 0;
    }
}
