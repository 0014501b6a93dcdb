namespace Srflp.Tests;

/// <summary>
/// A small hall straight from the rules' definitions. It shares no code with the kernel. Its numbers count steps of a
/// grid, and a step has the length <paramref name="Step"/>.
/// </summary>
internal sealed record PlainHall(int[] Lengths, int[,] Flows, int Clearance, int[] Today, decimal Step)
{
    public int Count => Lengths.Length;

    public Instance Instance { get; } =
        Instance.FromMatrix(
            [.. Lengths.Select(length => (double)(length * Step))],
            [.. Flows.Cast<int>().Select(flow => (double)flow)],
            new() { Clearance = (double)(Clearance * Step) }
        );

    public required Constraint[] Rules { get; init; }

    public SolveOptions Options =>
        new()
        {
            Constraints = Rules,
            StartPositions = InLengths(Today),
            Threads = 1,
        };

    public decimal[] InLengths(int[] starts) => [.. starts.Select(start => start * Step)];

    public decimal Cost(int[] starts)
    {
        int twiceCost = 0;
        for (int a = 0; a < Count; a++)
        {
            for (int b = 0; b < a; b++)
                twiceCost += Flows[a, b] * Math.Abs(2 * starts[a] + Lengths[a] - 2 * starts[b] - Lengths[b]);
        }
        return twiceCost * Step / 2;
    }

    /// <summary>The least cost over every position of every facility, or null if none obeys the rules.</summary>
    public decimal? Optimum()
    {
        // Without a wall, every number of every rule added together leaves ample room.
        int wall = Rules.Where(rule => rule.Kind == ConstraintKind.Hall).Min(rule => (int?)Steps(rule.To)) ?? Ample();
        int[] starts = new int[Count];
        decimal? best = null;
        Place(0);
        return best;

        void Place(int facility)
        {
            if (facility == Count)
            {
                decimal cost = Cost(starts);
                if (!(cost >= best) && Rules.All(rule => Holds(rule, starts)))
                    best = cost;
                return;
            }
            for (starts[facility] = 0; starts[facility] + Lengths[facility] <= wall; starts[facility]++)
            {
                if (IsClearOfEarlier(facility, starts))
                    Place(facility + 1);
            }
        }
    }

    public bool Obeys(int[] starts) =>
        Enumerable.Range(0, Count).All(facility => starts[facility] >= 0 && IsClearOfEarlier(facility, starts))
        && Rules.All(rule => Holds(rule, starts));

    public int Gap(int a, int b, int[] starts) =>
        Math.Max(starts[a] - starts[b] - Lengths[b], starts[b] - starts[a] - Lengths[a]);

    private int Steps(decimal length) => (int)(length / Step);

    private int Ample()
    {
        int furthest = Rules.Select(rule => Steps(rule.To + rule.From)).Concat(Today).Max();
        return furthest + Lengths.Sum() + Count * Clearance + Rules.Sum(rule => Steps(rule.Distance)) + 2;
    }

    private bool IsClearOfEarlier(int facility, int[] starts)
    {
        for (int other = 0; other < facility; other++)
        {
            if (Gap(facility, other, starts) < Clearance)
                return false;
        }
        return true;
    }

    private bool Holds(Constraint rule, int[] starts)
    {
        int from = Steps(rule.From);
        int to = Steps(rule.To);
        int own = rule.Facilities.Count > 0 ? rule.Facility : 0;
        var all = Enumerable.Range(0, Count);
        return rule.Kind switch
        {
            ConstraintKind.Hall => all.All(facility => starts[facility] + Lengths[facility] <= to),
            ConstraintKind.KeepFree => all.All(f => starts[f] + Lengths[f] <= from || starts[f] >= to),
            ConstraintKind.StartsAt => starts[own] == from,
            ConstraintKind.Stays => starts[own] == Today[own],
            ConstraintKind.Between => starts[own] >= from && starts[own] + Lengths[own] <= to,
            ConstraintKind.AtLeastApart => Gap(own, rule.Other, starts) >= Steps(rule.Distance),
            ConstraintKind.AtMostApart => Gap(own, rule.Other, starts) <= Steps(rule.Distance),
            ConstraintKind.Together => !all.Except(rule.Facilities).Any(IsAmongGroup),
            ConstraintKind.MoveAtMost => all.Count(facility => starts[facility] != Today[facility]) <= rule.Moves,
            _ => Plain.Obeys([.. all.OrderBy(facility => starts[facility])], [rule]),
        };

        bool IsAmongGroup(int facility) =>
            rule.Facilities.Any(member => starts[member] < starts[facility])
            && rule.Facilities.Any(member => starts[member] > starts[facility]);
    }
}
