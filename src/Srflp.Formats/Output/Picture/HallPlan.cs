namespace Srflp.Formats.Output.Picture;

/// <summary>A part of the hall's length.</summary>
internal readonly record struct FloorStretch(decimal From, decimal To)
{
    public decimal Length => To - From;
}

/// <summary>A stretch of a row that is kept free, with what the user wrote beside its rule.</summary>
internal sealed record Door(FloorStretch Stretch, int Row, string Remark);

/// <summary>What the pictures of one report have in common, so that before and after are drawn to one scale.</summary>
internal sealed class HallPlan
{
    // What "stays" and a budget of moves refer to. With no old layout, nothing has moved.
    private readonly Layout today;

    // By facility. They count from 1 in the new order, as the list of moves does.
    private readonly Dictionary<int, int> moveNumbers;

    public HallPlan(Layout layout, Layout? before, IReadOnlyList<Constraint> rules, string? unit)
    {
        today = before ?? layout;
        Rules = rules;
        Unit = unit;
        Layout[] layouts = before is null ? [layout] : [before, layout];
        HasTwoRows = layouts.Any(each => each.Floor.HasTwoRows);
        HasLeftWall = layouts.Any(each => each.Floor.AllowsGaps) || Floor.Of(rules).AllowsGaps;
        RightWall = Floor.RightWall(rules);
        Fixed = DrawnAs(Mark.Foundation).Select(rule => rule.Facility).ToHashSet();
        int[] moved = before is null ? [] : layout.MovedFrom(before);
        moveNumbers = moved.Index().ToDictionary(move => move.Item, move => move.Index + 1);
        Moved = moved.ToHashSet();
        New = before?.Absent.ToHashSet() ?? [];

        decimal leftmost = layouts.Min(each => each.Order.Min(each.Start));
        decimal rightmost = layouts.Max(each => each.Order.Max(each.End));
        decimal[] ends = [0, rightmost, RightWall ?? 0, .. DrawnAs(Mark.FreeStretch).Select(rule => rule.To)];
        Extent = new FloorStretch(Math.Min(0, leftmost), ends.Max());
    }

    /// <summary>What shows a rule that holds. One that is broken also marks the facilities at fault.</summary>
    private enum Mark
    {
        None,
        RightWall,
        FreeStretch,
        Foundation,
    }

    public IReadOnlyList<Constraint> Rules { get; }

    public string? Unit { get; }

    /// <inheritdoc cref="LayoutReport.FlowUnit"/>
    public string? FlowUnit { get; private init; }

    public string? CostUnit => Readable.CostUnit(FlowUnit, Unit);

    /// <summary>The clearance in the words of a rule, or null if there is none.</summary>
    public string? ClearanceRule =>
        today.Instance.Clearance > 0 ? $"clearance {Readable.Length(today.Instance.Clearance, Unit)}" : null;

    /// <summary>The free stretches that have a remark. One that crosses both rows is labelled in row 2.</summary>
    public IReadOnlyList<Door> Doors { get; private set; } = [];

    /// <summary>A row that is only an order stands in no hall.</summary>
    public bool HasLeftWall { get; }

    public bool HasTwoRows { get; }

    /// <summary>
    /// Whether a row may have gaps. Packed rows have a wall and starts of their own, and yet may not.
    /// </summary>
    public bool AllowsGaps => HasLeftWall && Floor.Of(Rules) != Floor.Corridor;

    public decimal? RightWall { get; }

    /// <summary>The facilities whose start a rule gives.</summary>
    public IReadOnlySet<int> Fixed { get; }

    public IReadOnlySet<int> Moved { get; }

    /// <summary>The facilities that have no place in the old layout.</summary>
    public IReadOnlySet<int> New { get; }

    /// <summary>All that is drawn: the hall, and whatever stands outside it.</summary>
    public FloorStretch Extent { get; }

    public static HallPlan Of(LayoutReport report)
    {
        var job = report.Job;
        var hall = new HallPlan(report.Layout, report.Today, job.Constraints, job.Source.LengthUnit)
        {
            FlowUnit = report.FlowUnit,
        };
        hall.Doors = [.. hall.DoorsOf(job)];
        return hall;
    }

    /// <summary>Two facilities that overlap or stand too near are the only fault of two that needs no rule.</summary>
    public static bool BreaksClearance(LayoutFault fault) => fault is { Rule: null, Facilities.Count: 2 };

    /// <summary>"two rows" only names the floor, so no list shows it as a rule that holds.</summary>
    public static bool CanBeBroken(Constraint rule) => rule.Kind != ConstraintKind.TwoRows;

    public IEnumerable<FloorStretch> FreeStretchesIn(int row) =>
        Rules.Where(rule => rule.IsFreeStretchIn(row)).Select(rule => new FloorStretch(rule.From, rule.To));

    /// <summary>Such as "9 012.4 pallets a year × m".</summary>
    public string Cost(decimal cost) => Readable.Amount(cost, CostUnit);

    /// <summary>The number of a facility's move, the word for a new one, or null for one that stays.</summary>
    public string? BadgeOf(int facility)
    {
        if (moveNumbers.TryGetValue(facility, out int number))
            return $"{number}";
        return New.Contains(facility) ? Badges.OfNew : null;
    }

    /// <summary>The words to put after a position, which one row does not need.</summary>
    public string InRow(int row) => HasTwoRows ? $" in row {row}" : "";

    /// <summary>The overlaps and broken rules of the old layout or the new.</summary>
    public List<LayoutFault> FaultsOf(Layout layout) => layout.Check(Rules, today, Unit);

    private static Mark MarkOf(ConstraintKind kind) =>
        kind switch
        {
            ConstraintKind.Hall => Mark.RightWall,
            ConstraintKind.KeepFree or ConstraintKind.KeepFreeInRow => Mark.FreeStretch,
            ConstraintKind.StartsAt or ConstraintKind.Stays => Mark.Foundation,
            ConstraintKind.First or ConstraintKind.Last or ConstraintKind.At => Mark.None,
            ConstraintKind.Before or ConstraintKind.NextTo or ConstraintKind.DirectlyBefore => Mark.None,
            ConstraintKind.Between or ConstraintKind.AtLeastApart or ConstraintKind.AtMostApart => Mark.None,
            ConstraintKind.Together or ConstraintKind.MoveAtMost => Mark.None,
            ConstraintKind.TwoRows or ConstraintKind.NoGaps => Mark.None,
            ConstraintKind.InRow or ConstraintKind.SameRow or ConstraintKind.DifferentRows => Mark.None,
        };

    private IEnumerable<Door> DoorsOf(Job job)
    {
        foreach (var rule in DrawnAs(Mark.FreeStretch).Distinct())
        {
            int row = HasTwoRows && rule.IsFreeStretchIn(2) ? 2 : 1;
            if (job.RemarkOf(rule) is { } remark)
                yield return new Door(new FloorStretch(rule.From, rule.To), row, remark);
        }
    }

    private IEnumerable<Constraint> DrawnAs(Mark mark) => Rules.Where(rule => MarkOf(rule.Kind) == mark);
}
