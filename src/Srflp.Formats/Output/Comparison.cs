namespace Srflp.Formats.Output;

/// <summary>A facility that moves, with its start before and after.</summary>
internal sealed record Relocation(int Facility, decimal From, decimal To);

/// <summary>The layout that the user began with, against the new one.</summary>
internal sealed class Comparison(Layout before, Layout after, IReadOnlyList<string> broken)
{
    /// <summary>The old layout.</summary>
    public Layout Layout => before;

    /// <summary>The new layout.</summary>
    public Layout After => after;

    /// <summary>The rules that the old layout breaks, and its overlaps.</summary>
    public IReadOnlyList<string> Broken => broken;

    /// <summary>The facilities that the old layout lacks, in their new order. To place one is no move.</summary>
    public IReadOnlyList<int> New => field ??= [.. before.Absent.OrderBy(after.SlotOf)];

    /// <summary>What <see cref="Saving"/> is measured from. The old layout's cost has no flows of new facilities.</summary>
    public decimal OldCost { get; init; } = before.Cost;

    /// <summary>The new layout's cost for the same flows as <see cref="OldCost"/>.</summary>
    public decimal LikeCost { get; init; } = after.Without(before.Absent).Cost;

    /// <summary>The rest of the new layout's cost: that of the flows of new facilities.</summary>
    public decimal AddedCost => Figures.Trimmed(after.Cost - LikeCost);

    /// <summary>The share of the flow that ran from right to left, if flows are directed.</summary>
    public double? BackwardShare { get; } = before.BackwardShare();

    /// <summary>The facilities that stand somewhere else, if only a little, in their new order.</summary>
    public IReadOnlyList<int> Moved { get; } = after.MovedFrom(before);

    /// <summary>The same facilities, with where each comes from and where it goes.</summary>
    public IReadOnlyList<Relocation> Moves =>
        field ??= [
            .. Moved.Select(facility => new Relocation(facility, before.Start(facility), after.Start(facility))),
        ];

    /// <summary>The old cost less the new, for the same flows. It may be negative.</summary>
    public decimal Saving => Figures.Trimmed(OldCost - LikeCost);

    /// <summary>In percent of the old cost's size. Null where that would divide by 0.</summary>
    public double? SavingPercent
    {
        get
        {
            if (Saving == 0)
                return 0;
            if (OldCost == 0)
                return null;
            return 100 * (double)Saving / (double)Math.Abs(OldCost);
        }
    }

    /// <summary>How far a facility moves to the right. A new one does not move.</summary>
    public decimal Shift(int facility) => before.Has(facility) ? after.Start(facility) - before.Start(facility) : 0;
}
