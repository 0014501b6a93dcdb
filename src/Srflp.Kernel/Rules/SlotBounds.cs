namespace Srflp.Rules;

/// <summary>The first and last slot that each facility can have, as far as reasoning without search shows.</summary>
internal sealed class SlotBounds
{
    private readonly RuleSet rules;
    private readonly int[] pinnedAt,
        chainOf;
    private readonly List<int[]> chains = [];
    private readonly List<(int Left, int Right)> precedences = [];
    private bool changed;

    private SlotBounds(RuleSet rules)
    {
        this.rules = rules;
        (Earliest, Latest, pinnedAt, chainOf) = (Filled(0), Filled(rules.Count - 1), Filled(-1), Filled(-1));

        int[] Filled(int value) => [.. Enumerable.Repeat(value, rules.Count)];
    }

    public int[] Earliest { get; }

    public int[] Latest { get; }

    /// <summary>The stated precedences, and those that follow from chains of neighbours staying whole.</summary>
    public int[][] Predecessors { get; private set; } = [];

    /// <summary>Null if the rules cannot all hold.</summary>
    public static SlotBounds? Derive(RuleSet rules)
    {
        var bounds = new SlotBounds(rules);
        return bounds.Pin() && bounds.FindChains() && bounds.SortPrecedences() && bounds.Narrow() && bounds.HasRoom()
            ? bounds
            : null;
    }

    private bool Pin()
    {
        foreach (var (facility, slot) in rules.Pins)
        {
            if (pinnedAt[slot] >= 0 || rules.PinnedSlot[facility] != slot)
                return false;
            pinnedAt[slot] = facility;
            Earliest[facility] = Latest[facility] = slot;
        }
        return true;
    }

    // Neighbour pairs must form paths. A facility with no partner is a chain of one.
    private bool FindChains()
    {
        if (rules.Constrained.Any(a => rules.Neighbours[a].Length > 2 || rules.Neighbours[a].Contains(a)))
            return false;
        foreach (int end in rules.Constrained)
        {
            if (chainOf[end] >= 0 || rules.Neighbours[end].Length == 2)
                continue;
            List<int> chain = [];
            for (int a = end; a >= 0; a = rules.Neighbours[a].FirstOrDefault(b => chainOf[b] < 0, -1))
            {
                chainOf[a] = chains.Count;
                chain.Add(a);
            }
            chains.Add([.. chain]);
        }
        return rules.Constrained.All(a => chainOf[a] >= 0);
    }

    // Lifts each precedence to whole chains, and lists them in topological order. False on a cycle.
    private bool SortPrecedences()
    {
        HashSet<(int Left, int Right)> lifted = [];
        HashSet<(int Chain, bool Forward)> directions = [];
        foreach (int a in rules.Constrained)
        {
            foreach (int b in rules.Successors[a])
            {
                int[] left = chains[chainOf[a]],
                    right = chains[chainOf[b]];
                if (a == b)
                    return false;
                if (left == right)
                    directions.Add((chainOf[a], Array.IndexOf(left, a) < Array.IndexOf(left, b)));
                else
                    lifted.UnionWith([
                        (a, b),
                        (left[0], right[0]),
                        (left[0], right[^1]),
                        (left[^1], right[0]),
                        (left[^1], right[^1]),
                    ]);
            }
        }
        foreach (var (chain, forward) in directions)
            lifted.UnionWith(chains[chain].Zip(chains[chain].Skip(1), (a, b) => forward ? (a, b) : (b, a)));

        int[][] later = RuleSet.ByFirst(rules.Count, lifted);
        Predecessors = RuleSet.ByFirst(rules.Count, lifted.Select(pair => (pair.Right, pair.Left)));
        int[] waiting = Array.ConvertAll(Predecessors, list => list.Length);
        var ready = new Queue<int>(rules.Constrained.Where(a => waiting[a] == 0));
        while (ready.TryDequeue(out int a))
        {
            foreach (int b in later[a])
            {
                precedences.Add((a, b));
                if (--waiting[b] == 0)
                    ready.Enqueue(b);
            }
        }
        return precedences.Count == lifted.Count;
    }

    private bool Narrow()
    {
        do
        {
            changed = false;
            foreach (var (left, right) in precedences)
                Limit(right, Earliest[left] + 1, Latest[right]);
            for (int k = precedences.Count - 1; k >= 0; k--)
                Limit(precedences[k].Left, 0, Latest[precedences[k].Right] - 1);
            foreach (int[] chain in chains)
                Fit(chain);
            if (rules.Constrained.Any(a => Earliest[a] > Latest[a]))
                return false;
        } while (changed);
        return true;
    }

    // Keeps only the slots between the chain's leftmost and rightmost placements, either way round.
    private void Fit(int[] chain)
    {
        int length = chain.Length;
        (int Low, int High) forward = Placements(chain),
            backward = Placements([.. Enumerable.Reverse(chain)]);
        for (int k = 0; k < length; k++)
            Limit(
                chain[k],
                Math.Min(forward.Low + k, backward.Low + length - 1 - k),
                Math.Max(forward.High + k, backward.High + length - 1 - k)
            );
    }

    private (int Low, int High) Placements(int[] chain)
    {
        int low = 0,
            high = rules.Count - chain.Length;
        for (int k = 0; k < chain.Length; k++)
            (low, high) = (Math.Max(low, Earliest[chain[k]] - k), Math.Min(high, Latest[chain[k]] - k));
        if (chain.Length > 1 && Predecessors[chain[0]].Contains(chain[1]))
            high = -1;
        while (low <= high && Blocked(low))
            low++;
        while (low <= high && Blocked(high))
            high--;
        return low <= high ? (low, high) : (rules.Count, -rules.Count);

        bool Blocked(int start) => chain.Where((a, k) => pinnedAt[start + k] >= 0 && pinnedAt[start + k] != a).Any();
    }

    private void Limit(int facility, int earliest, int latest)
    {
        changed |= earliest > Earliest[facility] || latest < Latest[facility];
        Earliest[facility] = Math.Max(Earliest[facility], earliest);
        Latest[facility] = Math.Min(Latest[facility], latest);
    }

    // Earliest deadline first gives every facility a slot of its own within its bounds, if anything does.
    private bool HasRoom()
    {
        var coming = new Queue<int>(rules.Constrained.OrderBy(a => Earliest[a]));
        var due = new PriorityQueue<int, int>();
        for (int slot = 0; slot < rules.Count; slot++)
        {
            while (coming.TryPeek(out int a) && Earliest[a] == slot)
                due.Enqueue(a, Latest[coming.Dequeue()]);
            if (due.TryDequeue(out _, out int latest) && latest < slot)
                return false;
        }
        return due.Count == 0;
    }
}
