using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Lists;
using Srflp.Formats.Input.Readings;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Layouts;

// The warnings of a layout that was read: columns that may mean more, and other readings that come close.
internal sealed partial class LayoutReading
{
    /// <summary>Positions that are out by less than this share of a length were only rounded.</summary>
    private const double RoundingShare = 0.01;

    private IEnumerable<double> Ranks => rowAt.Keys.Select(place => place.Position);

    /// <summary>On two rows, the order by starts and that by centres differ only between the rows.</summary>
    private IEnumerable<int?> OrderRowByRow => RowsInOrder.OrderBy(sideIn.GetValueOrDefault).Select(FacilityIn);

    private bool SkipsSlotsOnTwoRows => sideIn.Values.Distinct().Count() > 1 && Ranks.Max() > rows.Count;

    private static bool IsSorted(ColumnProfile column) =>
        column
            .Sample.Zip(column.Sample.Skip(1))
            .All(pair => StepRules.NumberOf(pair.First) <= StepRules.NumberOf(pair.Second));

    /// <summary>Whether it gives each row a number of its own behind a word, as "Bay 5" does, and is no code.</summary>
    private static bool HoldsNumberedLabels(ColumnProfile column)
    {
        List<double?> numbers = column.Sample.ConvertAll(StepRules.NumberOf);
        bool areAllDifferent = !numbers.Contains(null) && numbers.Distinct().Count() == numbers.Count;
        return column.Kind == ValueKind.Text && areAllDifferent && !column.Heading.Mentions(Meaning.Id | Meaning.Note);
    }

    /// <summary>As slots and line numbers do, and distances from a wall seldom.</summary>
    private static bool RisesEvenly(ColumnProfile column)
    {
        double[] numbers = [.. column.Cells.Where(cell => cell.IsNumber).Select(cell => cell.Number.Roughly).Order()];
        return numbers.Zip(numbers.Skip(1), (lower, higher) => higher - lower).Distinct().Count() <= 1;
    }

    private IEnumerable<string> DoubtsOfRows()
    {
        if (roles.Options.Choices.IsNone(Role.Position))
            yield break;
        var unknown = roles.Ignored.Where(column => column.Kind == ValueKind.Numbers && column.Heading.SaysNothing);
        var mayBePositions = unknown.Concat(roles.Ignored.Where(HoldsNumberedLabels));
        foreach (var column in mayBePositions.Where(column => !IsSorted(column)).Take(1))
        {
            yield return $"{Place(column)}: the order is that of the rows; if {column.Name} holds the positions, "
                + $"say so with {ColumnChoices.Flag(Role.Position, column.NameInFlag)}";
        }
        var mayBeStarts = unknown.Where(column => gaps is null && IsSorted(column) && !RisesEvenly(column));
        foreach (var column in mayBeStarts.Take(1))
        {
            yield return $"{Place(column)}: the facilities are taken to stand side by side; if {column.Name} says "
                + "where each one starts, head it Start";
        }
    }

    /// <summary>
    /// A column that is only called Gap may be on either side, or may be the room that a machine needs.
    /// </summary>
    private IEnumerable<string> DoubtsOfGaps()
    {
        if (
            gaps is not null
            && roles.Ignored.FirstOrDefault(column => column != gaps && HoldsGaps(column)) is { } other
        )
            yield return $"{Place(other)}: the gaps are read from {gaps.Name} alone, and {other.Name} is not read";
        if (gaps is not null || positionIn.Count > 0 || roles.Options.Choices.IsNone(Role.Position))
            yield break;
        var unread = roles.Ignored.Where(column =>
            column.Kind != ValueKind.Empty && column.Heading.Mentions(Meaning.Gap)
        );
        foreach (var column in unread.Take(1))
        {
            yield return $"{Place(column)}: {column.Name} is not read, and the facilities are taken to stand side by "
                + "side; if it has today's gaps, give them as numbers under the heading Gap before or Gap after";
        }
    }

    private IEnumerable<string> DoubtsOfPositions(ColumnProfile column)
    {
        if (roles.IsGuess(Role.Position) && !RowsInOrder.SequenceEqual(rows))
        {
            yield return $"{Place(column)}: no heading says Position, so {column.Name} gives the order; "
                + $"{ColumnChoices.Flag(Role.Position, null)} takes that of the rows";
        }
        if (PositionColumn.AnchorOf(column) == Anchor.Unstated)
        {
            yield return $"{Place(column)}: {column.Name} is read as where each facility starts; "
                + "a heading with Start, Centre or End settles it";
        }
        if (positionIn.Count > 0 || gaps is not null)
            yield break;
        bool areDistances =
            column.Heading.Mentions(LayoutRules.FromTheWall)
            || LayoutRules.IsCentre(column)
            || !Ranks.All(double.IsInteger)
            || (
                column.Kind == ValueKind.Numbers && !RisesEvenly(column) && (LeavesRoomForEach() || SkipsSlotsOnTwoRows)
            );
        if (areDistances && !IsResult && !Order.Contains(null) && !IsPacked())
        {
            yield return $"{Place(column)}: {column.Name} gives the order alone; the cost is that of the facilities "
                + "side by side, and not at these positions, unless the column is headed Start";
        }
    }

    /// <summary>
    /// Whether the positions are the starts, the centres or the ends of facilities that leave no gaps.
    /// </summary>
    private bool IsPacked()
    {
        double[] lengths = [.. Order.Select(facility => (double)instance.Length(facility!.Value))];
        double[] at = [.. Ranks];
        bool FitsAt(double shareOfLength, int slot)
        {
            double between = ((1 - shareOfLength) * lengths[slot - 1]) + (shareOfLength * lengths[slot]);
            double step = between + (double)instance.Clearance;
            return Math.Abs(at[slot] - at[slot - 1] - step) <= RoundingShare * step;
        }

        double[] startCentreEnd = [0, 0.5, 1];
        return startCentreEnd.Any(share => Enumerable.Range(0, at.Length).Skip(1).All(slot => FitsAt(share, slot)));
    }

    /// <summary>Whether the numbers could be the starts of facilities that do not overlap.</summary>
    private bool LeavesRoomForEach()
    {
        var steps = Ranks.Zip(Ranks.Skip(1), (start, next) => next - start);
        return Order
            .Zip(steps)
            .All(slot => slot.First is { } facility && slot.Second >= (double)instance.Length(facility));
    }

    /// <summary>Whether both have a column of starts, and those disagree.</summary>
    private bool HasOtherStartsThan(LayoutReading other) =>
        positionIn.Any(own =>
            other.positionIn.TryGetValue(own.Key, out var theirs)
            && (own.Value.Anchor, own.Value.Unit) == (theirs.Anchor, theirs.Unit)
            && own.Value.Value != theirs.Value
        );

    private bool IsCloseSecond(LayoutReading other) =>
        roles.Points - other.roles.Points <= ReadingChooser.CloseMargin
        && other.fault is null
        && (!other.OrderRowByRow.SequenceEqual(OrderRowByRow) || HasOtherStartsThan(other));

    private string Contrast(LayoutReading other)
    {
        var role = other.facilities == facilities ? Role.Position : Role.Facility;
        var rival = other.roles[role]!;
        return $"{Place(rival)}: the {role.Word()} is read from {roles[role]!.Name}, and not from {rival.Name}; "
            + $"{ColumnChoices.Flag(role, rival.NameInFlag)} takes that";
    }
}
