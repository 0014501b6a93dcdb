namespace Srflp;

/// <summary>
/// Finds what is wrong with a layout, straight from the rules' definitions and in the user's own numbers. It is the
/// final check of every result, so no method searches with it.
/// </summary>
/// <param name="layout">The layout to check.</param>
/// <param name="start">What "stays" and "move at most" refer to.</param>
/// <param name="unit">The unit of the lengths, for the words.</param>
internal sealed class LayoutCheck(Layout layout, Layout? start, string? unit)
{
    // A heap of facilities overlaps in very many pairs, and a longer list would help nobody.
    private const int MaxOverlaps = 1000;
    private const int MaxNames = 8;

    private int Count => layout.Instance.Count;

    private IReadOnlyList<string> Names => layout.Instance.Names;

    private IReadOnlyList<int>[] Rows => field ??= [layout.OrderIn(1), layout.OrderIn(2)];

    // By facility, how many of its own row are to its left.
    private int[] SlotsInRow => field ??= CountSlotsInRow();

    /// <summary>The faults that need no rule: overlaps, too little clearance, and the left wall.</summary>
    public IEnumerable<LayoutFault> Collisions()
    {
        if (!layout.HasPositions)
            return [];
        var outside = layout.Order.Where(facility => layout.Start(facility) < 0);
        return outside.Select(BeyondLeftWall).Concat(Rows.SelectMany(Overlaps).Take(MaxOverlaps));
    }

    /// <summary>One fault for each rule that is broken. One that names a facility without a place is not.</summary>
    public IEnumerable<LayoutFault> BrokenRules(IEnumerable<Constraint> rules)
    {
        if (start is not null && start.Instance.Count != Count)
            throw new SrflpException("the start is a layout of another instance");
        foreach (var rule in rules)
        {
            rule.Validate(Count);
            if (rule.NeedsStart && start is null)
                throw MissingStart(rule, Names);
            if (rule.Facilities.All(layout.Has) && Breach(rule) is { } breach)
                yield return breach with
                {
                    Text = $"{rule.Describe(Names, unit)}: {breach.Text}",
                    Rule = rule,
                };
        }
    }

    public static SrflpException MissingStart(Constraint rule, IReadOnlyList<string> names) =>
        new($"the rule '{rule.Describe(names)}' refers to today's layout, so it needs a start");

    private LayoutFault BeyondLeftWall(int facility) =>
        new($"{Names[facility]} starts at {Text(layout.Start(facility))}, beyond the left wall", [facility]);

    private IEnumerable<LayoutFault> Overlaps(IReadOnlyList<int> row)
    {
        decimal clearance = layout.Instance.Clearance;
        foreach (var (slot, left) in row.Index())
        {
            for (int later = slot + 1; later < row.Count; later++)
            {
                int right = row[later];
                decimal gap = layout.Start(right) - layout.End(left);
                if (gap >= clearance)
                    break;
                decimal shared = Math.Min(layout.End(left), layout.End(right)) - layout.Start(right);
                string fault =
                    gap < 0
                        ? $"overlap by {Text(shared)}"
                        : $"are {Text(gap)} apart, and the clearance is {Text(clearance)}";
                yield return new LayoutFault($"{Names[left]} and {Names[right]} {fault}", [left, right]);
            }
        }
    }

    private LayoutFault? Breach(Constraint rule) =>
        rule.Kind switch
        {
            ConstraintKind.First => OrderBreach(rule, holds: SlotsInRow[rule.Facility] == 0),
            ConstraintKind.Last => OrderBreach(rule, holds: RowOf(rule.Facility)[^1] == rule.Facility),
            // The slots count facilities that today's layout may lack.
            ConstraintKind.At when layout.Absent.Count > 0 => null,
            ConstraintKind.At => OrderBreach(rule, holds: SlotsInRow[rule.Facility] == rule.Slot),
            ConstraintKind.Before => PrecedenceBreach(rule),
            ConstraintKind.NextTo => OrderBreach(rule, holds: SlotsToOther(rule) is 1 or -1),
            ConstraintKind.DirectlyBefore => OrderBreach(rule, holds: SlotsToOther(rule) is 1),
            ConstraintKind.Hall => Intruders(facility => layout.End(facility) > rule.To, "beyond the right wall"),
            ConstraintKind.KeepFree => Intruders(facility => ReachesInto(rule, facility), "in that stretch"),
            ConstraintKind.StartsAt => StartBreach(rule.Facility, rule.From),
            ConstraintKind.Stays => RowBreach(rule.Facility, start!.Row(rule.Facility))
                ?? StartBreach(rule.Facility, start.Start(rule.Facility)),
            ConstraintKind.Between => RangeBreach(rule),
            ConstraintKind.AtLeastApart or ConstraintKind.AtMostApart => DistanceBreach(rule),
            ConstraintKind.Together => SameRowBreach(rule) ?? GroupBreach(rule.Facilities),
            ConstraintKind.MoveAtMost => BudgetBreach(rule.Moves),
            ConstraintKind.TwoRows => null,
            ConstraintKind.NoGaps => Intruders(FollowsGap, "after a gap"),
            ConstraintKind.InRow => RowBreach(rule.Facility, rule.Row),
            ConstraintKind.SameRow => SameRowBreach(rule),
            ConstraintKind.DifferentRows => SharesOneRow(rule) ? InTheirRows(rule) : null,
            ConstraintKind.KeepFreeInRow => Intruders(
                facility => layout.Row(facility) == rule.Row && ReachesInto(rule, facility),
                "in that stretch"
            ),
        };

    private int[] CountSlotsInRow()
    {
        int[] slots = new int[Count];
        foreach (var (slot, facility) in Rows.SelectMany(row => row.Index()))
            slots[facility] = slot;
        return slots;
    }

    private IReadOnlyList<int> RowOf(int facility) => Rows[layout.Row(facility) - 1];

    private bool SharesOneRow(Constraint rule) => rule.Facilities.Select(layout.Row).Distinct().Count() == 1;

    // Null if the two are in different rows.
    private int? SlotsToOther(Constraint rule) =>
        SharesOneRow(rule) ? SlotsInRow[rule.Other] - SlotsInRow[rule.Facility] : null;

    private bool ReachesInto(Constraint stretch, int facility) =>
        layout.Start(facility) < stretch.To && layout.End(facility) > stretch.From;

    private bool FollowsGap(int facility)
    {
        int slot = SlotsInRow[facility];
        decimal earliest = slot == 0 ? 0 : layout.End(RowOf(facility)[slot - 1]) + layout.Instance.Clearance;
        return layout.Start(facility) > earliest;
    }

    private LayoutFault? PrecedenceBreach(Constraint rule)
    {
        if (layout.RowCount == 1)
            return OrderBreach(rule, holds: SlotsToOther(rule) > 0);
        if (layout.Center(rule.Facility) <= layout.Center(rule.Other))
            return null;
        return OfEach(rule, facility => $"has its centre at {Text(layout.Center(facility))}");
    }

    private LayoutFault? RowBreach(int facility, int wanted) =>
        layout.Row(facility) == wanted ? null : new($"it is in row {layout.Row(facility)}", [facility]);

    private LayoutFault? SameRowBreach(Constraint rule) => SharesOneRow(rule) ? null : InTheirRows(rule);

    private LayoutFault InTheirRows(Constraint rule) => OfEach(rule, facility => $"is in row {layout.Row(facility)}");

    private LayoutFault? Intruders(Func<int, bool> intrudes, string where)
    {
        int[] intruders = [.. layout.Order.Where(intrudes)];
        if (intruders.Length == 0)
            return null;
        string names = string.Join(", ", intruders.Take(MaxNames).Select(facility => Names[facility]));
        if (intruders.Length > MaxNames)
            names += $" and {intruders.Length - MaxNames} more";
        return new LayoutFault($"{names} {(intruders.Length == 1 ? "is" : "are")} {where}", intruders);
    }

    private LayoutFault? StartBreach(int facility, decimal wanted)
    {
        decimal actual = layout.Start(facility);
        return actual == wanted ? null : new($"it starts at {Text(actual)}, and not at {Text(wanted)}", [facility]);
    }

    private LayoutFault? RangeBreach(Constraint rule)
    {
        decimal from = layout.Start(rule.Facility);
        decimal to = layout.End(rule.Facility);
        bool holds = from >= rule.From && to <= rule.To;
        return holds ? null : new($"it stands from {Text(from)} to {Text(to)}", [rule.Facility]);
    }

    private LayoutFault? DistanceBreach(Constraint rule)
    {
        decimal laterStart = Math.Max(layout.Start(rule.Facility), layout.Start(rule.Other));
        decimal earlierEnd = Math.Min(layout.End(rule.Facility), layout.End(rule.Other));
        decimal gap = Math.Max(0, laterStart - earlierEnd);
        bool holds = rule.Kind == ConstraintKind.AtLeastApart ? gap >= rule.Distance : gap <= rule.Distance;
        return holds ? null : new($"they are {Text(gap)} apart", rule.Facilities);
    }

    private LayoutFault? GroupBreach(IReadOnlyList<int> members)
    {
        int first = members.Min(member => SlotsInRow[member]);
        int last = members.Max(member => SlotsInRow[member]);
        HashSet<int> strangers = [.. RowOf(members[0]).Take(first..last).Except(members)];
        return Intruders(strangers.Contains, "between them");
    }

    private LayoutFault? BudgetBreach(int budget)
    {
        int[] moved = layout.MovedFrom(start!);
        return moved.Length <= budget ? null : new($"the layout moves {moved.Length}", moved);
    }

    private LayoutFault? OrderBreach(Constraint rule, bool holds)
    {
        string OfRow(int facility) => layout.RowCount == 1 ? "" : $" of row {layout.Row(facility)}";

        return holds ? null : OfEach(rule, facility => $"is in slot {SlotsInRow[facility] + 1}{OfRow(facility)}");
    }

    // The same fact about each facility that a rule names.
    private LayoutFault OfEach(Constraint rule, Func<int, string> fact)
    {
        var facts = rule.Facilities.Select(facility => $"{Names[facility]} {fact(facility)}");
        return new LayoutFault(string.Join(", and ", facts), rule.Facilities);
    }

    private string Text(decimal length) => Positions.Text(length, unit);
}
