namespace Srflp.Tests;

/// <summary>Where a facility stands: its start in steps of the grid, and its row, which is 1 or 2.</summary>
internal readonly record struct Place(int Start, int Row);

/// <summary>
/// A small hall with one row or two, straight from the rules' definitions. It shares no code with the kernel. Its
/// numbers count steps of a grid, and a step has the length <paramref name="Step"/>. On two rows the lengths must be
/// even, so that centres can line up on the grid.
/// </summary>
internal sealed record PlainHall(int[] Lengths, int[,] Flows, int Clearance, Place[] Today, decimal Step)
{
    public int Count => Lengths.Length;

    public Instance Instance { get; } =
        Instance.FromMatrix(
            [.. Lengths.Select(length => (double)(length * Step))],
            [.. Flows.Cast<int>().Select(flow => (double)flow)],
            new() { Clearance = (double)(Clearance * Step) }
        );

    public required Constraint[] Rules { get; init; }

    /// <summary>The facilities that have no place today, whatever <see cref="Today"/> has for them.</summary>
    public int[] New { get; init; } = [];

    public Layout Start => LayoutOf(Today).Without(New);

    public int RowCount => Has(ConstraintKind.TwoRows) ? 2 : 1;

    public SolveOptions Options => new SolveOptions { Constraints = Rules, Threads = 1 }.StartingFrom(Start.Placement);

    private IEnumerable<int> Facilities => Enumerable.Range(0, Count);

    public bool Has(ConstraintKind kind) => Rules.Any(rule => rule.Kind == kind);

    /// <summary>The same hall on a finer grid.</summary>
    public PlainHall WithHalfSteps()
    {
        Place[] today = Array.ConvertAll(Today, place => place with { Start = 2 * place.Start });
        return new(Array.ConvertAll(Lengths, length => 2 * length), Flows, 2 * Clearance, today, Step / 2)
        {
            Rules = Rules,
            New = New,
        };
    }

    public Layout LayoutOf(Place[] places)
    {
        var starts = places.Select(place => place.Start * Step);
        return RowCount == 1
            ? Instance.EvaluatePositions(starts)
            : Instance.EvaluatePositions(starts, places.Select(place => place.Row));
    }

    public decimal Cost(Place[] places) => TwiceCost(places) * Step / 2;

    /// <summary>The least cost over every place of every facility, or null if none obeys the rules.</summary>
    public decimal? Optimum()
    {
        // Without a wall, every number of every rule added together leaves ample room.
        int wall = Rules.Where(rule => rule.Kind == ConstraintKind.Hall).Min(rule => (int?)Steps(rule.To)) ?? Ample();
        int rowCount = RowCount;
        var places = new Place[Count];
        int? best = null;
        if (Has(ConstraintKind.NoGaps))
            Append([.. Facilities], new Place(Start: 0, Row: 1));
        else
            PlaceAnywhere(0);
        return best * Step / 2;

        void Judge()
        {
            int twiceCost = TwiceCost(places);
            if (!(twiceCost >= best) && Array.TrueForAll(Rules, rule => Holds(rule, places)))
                best = twiceCost;
        }

        void PlaceAnywhere(int facility)
        {
            if (facility == Count)
            {
                Judge();
                return;
            }
            for (int row = 1; row <= rowCount; row++)
            {
                for (int start = 0; start + Lengths[facility] <= wall; start++)
                {
                    places[facility] = new Place(start, row);
                    if (IsClearOfEarlier(facility, places))
                        PlaceAnywhere(facility + 1);
                }
            }
        }

        void Append(int[] rest, Place next)
        {
            if (rest.Length == 0)
                Judge();
            else if (next.Row == 1)
                Append(rest, new Place(Start: 0, Row: 2));
            foreach (int facility in rest)
            {
                places[facility] = next;
                Append([.. rest.Except([facility])], next with { Start = End(facility, places) + Clearance });
            }
        }
    }

    public bool Obeys(Place[] places) =>
        Facilities.All(facility => places[facility].Start >= 0 && IsClearOfEarlier(facility, places))
        && Rules.All(rule => Holds(rule, places));

    /// <summary>Between the nearer edges. It is negative if the two overlap or face each other.</summary>
    public int Gap(int a, int b, Place[] places) =>
        Math.Max(places[a].Start - End(b, places), places[b].Start - End(a, places));

    public int TwiceCentre(int facility, Place[] places) => 2 * places[facility].Start + Lengths[facility];

    /// <summary>The facilities of one's own row, from left to right.</summary>
    public int[] RowOf(int facility, Place[] places) =>
        [.. Facilities.Where(other => places[other].Row == places[facility].Row).OrderBy(other => places[other].Start)];

    private int End(int facility, Place[] places) => places[facility].Start + Lengths[facility];

    private int Steps(decimal length) => (int)(length / Step);

    private int TwiceCost(Place[] places)
    {
        int twiceCost = 0;
        for (int a = 0; a < Count; a++)
        {
            for (int b = 0; b < a; b++)
                twiceCost += Flows[a, b] * Math.Abs(TwiceCentre(a, places) - TwiceCentre(b, places));
        }
        return twiceCost;
    }

    private int Ample()
    {
        int furthest = Rules
            .Select(rule => Steps(rule.To + rule.From))
            .Concat(Today.Select(place => place.Start))
            .Max();
        return furthest + Lengths.Sum() + Count * Clearance + Rules.Sum(rule => Steps(rule.Distance)) + 2;
    }

    private bool IsClearOfEarlier(int facility, Place[] places)
    {
        for (int other = 0; other < facility; other++)
        {
            if (places[other].Row == places[facility].Row && Gap(facility, other, places) < Clearance)
                return false;
        }
        return true;
    }

    private bool Holds(Constraint rule, Place[] places)
    {
        int own = rule.Facilities.Count > 0 ? rule.Facility : 0;
        return rule.Kind switch
        {
            ConstraintKind.TwoRows => true,
            ConstraintKind.NoGaps => Facilities.All(FollowsDirectly),
            ConstraintKind.Hall => Facilities.All(facility => End(facility, places) <= Steps(rule.To)),
            ConstraintKind.KeepFree => Facilities.All(KeepsOut),
            ConstraintKind.KeepFreeInRow => Facilities.All(other => places[other].Row != rule.Row || KeepsOut(other)),
            ConstraintKind.StartsAt => places[own].Start == Steps(rule.From),
            ConstraintKind.Stays => places[own] == Today[own],
            ConstraintKind.Between => places[own].Start >= Steps(rule.From) && End(own, places) <= Steps(rule.To),
            ConstraintKind.AtLeastApart => Math.Max(0, Gap(own, rule.Other, places)) >= Steps(rule.Distance),
            ConstraintKind.AtMostApart => Gap(own, rule.Other, places) <= Steps(rule.Distance),
            ConstraintKind.MoveAtMost => Facilities.Except(New).Count(other => places[other] != Today[other])
                <= rule.Moves,
            ConstraintKind.InRow => places[own].Row == rule.Row,
            ConstraintKind.SameRow => SharesOneRow(),
            ConstraintKind.DifferentRows => !SharesOneRow(),
            ConstraintKind.Together => SharesOneRow() && !RowOf(own, places).Except(rule.Facilities).Any(IsAmongGroup),
            ConstraintKind.Before when RowCount == 2 => TwiceCentre(own, places) <= TwiceCentre(rule.Other, places),
            _ => SharesOneRow() && Plain.Obeys(RowOf(own, places), [rule]),
        };

        bool SharesOneRow() => rule.Facilities.All(member => places[member].Row == places[own].Row);

        bool KeepsOut(int facility) =>
            End(facility, places) <= Steps(rule.From) || places[facility].Start >= Steps(rule.To);

        bool FollowsDirectly(int facility) =>
            places[facility].Start == 0
            || RowOf(facility, places).Any(other => End(other, places) + Clearance == places[facility].Start);

        bool IsAmongGroup(int facility) =>
            rule.Facilities.Any(member => places[member].Start < places[facility].Start)
            && rule.Facilities.Any(member => places[member].Start > places[facility].Start);
    }
}
