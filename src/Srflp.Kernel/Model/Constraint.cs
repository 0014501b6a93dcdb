namespace Srflp;

/// <summary>
/// A rule that a layout must obey. Facilities and slots are numbered from 0. Positions count from the hall's left wall,
/// in the unit of the lengths. The rows of an aisle are 1 and 2.
/// </summary>
public sealed partial record Constraint
{
    /// <summary>The facility is leftmost.</summary>
    public static Constraint First(int facility) => new(ConstraintKind.First, facility);

    /// <summary>The facility is rightmost.</summary>
    public static Constraint Last(int facility) => new(ConstraintKind.Last, facility);

    /// <summary>The facility has <paramref name="slot"/> others to its left.</summary>
    public static Constraint At(int facility, int slot) => new(ConstraintKind.At, facility) { Slot = slot };

    /// <summary><paramref name="left"/> is anywhere to the left of <paramref name="right"/>.</summary>
    public static Constraint Before(int left, int right) => new(ConstraintKind.Before, left, right);

    /// <summary>The two are neighbours, either way round.</summary>
    public static Constraint NextTo(int facility, int other) => new(ConstraintKind.NextTo, facility, other);

    /// <summary><paramref name="left"/> is the left neighbour of <paramref name="right"/>.</summary>
    public static Constraint DirectlyBefore(int left, int right) => new(ConstraintKind.DirectlyBefore, left, right);

    /// <summary>Every facility lies between 0 and <paramref name="length"/>.</summary>
    public static Constraint Hall(decimal length) => new(ConstraintKind.Hall) { To = length };

    /// <summary>No facility reaches into this stretch. One may touch it.</summary>
    public static Constraint KeepFree(decimal from, decimal to) =>
        new(ConstraintKind.KeepFree) { From = from, To = to };

    /// <summary>The facility's left edge is at this position.</summary>
    public static Constraint StartsAt(int facility, decimal position) =>
        new(ConstraintKind.StartsAt, facility) { From = position };

    /// <summary>The facility starts where the start has it.</summary>
    public static Constraint Stays(int facility) => new(ConstraintKind.Stays, facility);

    /// <summary>All of the facility lies in this stretch.</summary>
    public static Constraint Between(int facility, decimal from, decimal to) =>
        new(ConstraintKind.Between, facility) { From = from, To = to };

    /// <summary>The nearer edges of the two are at least this far apart, on either side.</summary>
    public static Constraint AtLeastApart(int facility, int other, decimal distance) =>
        new(ConstraintKind.AtLeastApart, facility, other) { Distance = distance };

    /// <summary>The nearer edges of the two are at most this far apart.</summary>
    public static Constraint AtMostApart(int facility, int other, decimal distance) =>
        new(ConstraintKind.AtMostApart, facility, other) { Distance = distance };

    /// <summary>No other facility is between these.</summary>
    public static Constraint Together(params IEnumerable<int> facilities) => new(ConstraintKind.Together, facilities);

    /// <summary>All but this many facilities start where the start has them.</summary>
    public static Constraint MoveAtMost(int moves) => new(ConstraintKind.MoveAtMost) { Moves = moves };

    /// <summary>
    /// The facilities stand on both sides of an aisle, and may leave gaps. Distance is measured along the aisle.
    /// </summary>
    public static Constraint TwoRows() => new(ConstraintKind.TwoRows);

    /// <summary>With <see cref="TwoRows"/>: both rows begin at 0, and have no gaps but the clearance.</summary>
    public static Constraint NoGaps() => new(ConstraintKind.NoGaps);

    /// <summary>The facility stands in this row, which is 1 or 2.</summary>
    public static Constraint InRow(int facility, int row) => new(ConstraintKind.InRow, facility) { Row = row };

    /// <summary>These all stand in one of the two rows.</summary>
    public static Constraint SameRow(params IEnumerable<int> facilities) => new(ConstraintKind.SameRow, facilities);

    /// <summary>The two stand on opposite sides of the aisle.</summary>
    public static Constraint DifferentRows(int facility, int other) =>
        new(ConstraintKind.DifferentRows, facility, other);

    /// <summary>No facility of this row, which is 1 or 2, reaches into the stretch.</summary>
    public static Constraint KeepFreeInRow(decimal from, decimal to, int row) =>
        new(ConstraintKind.KeepFreeInRow)
        {
            From = from,
            To = to,
            Row = row,
        };
}
