using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Charts;

/// <summary>
/// Goes along one side of a chart and gives each line its role, until one is outside it. A line whose name is on the
/// other side too is a facility. For any other, the label, the cells and the place decide.
/// </summary>
internal sealed class AxisWalk(ChartAxis axis, ReadOptions options)
{
    private const int LongestName = 40;

    /// <summary>How far to look ahead for more of the chart's names.</summary>
    private const int LookAhead = 12;

    private readonly HashSet<string> seen = [];

    /// <summary>Whether empty lines come just before this one.</summary>
    private bool followsGap;

    /// <summary>Whether the facilities themselves have empty lines between them.</summary>
    private bool isSpaced;

    private bool followsTotals;

    private bool HasFacilities => axis.Lines.Count > 0;

    /// <summary>Within a range that the user gave, neither a gap nor a total ends the chart.</summary>
    private bool HasRange => options.Range is not null;

    private bool StandsApart => followsTotals || (followsGap && !isSpaced && !HasRange);

    public void Run()
    {
        for (int line = axis.Corner + 1; line < axis.View.Count; line++)
        {
            // A facility's label may be merged over the next lines too.
            if (line <= axis.Last)
                continue;
            if (IsEmpty(line))
            {
                followsGap = HasFacilities;
                continue;
            }
            var role = RoleOf(line);
            if (role == LineRole.Outside)
                return;
            Note(line, role);
        }
    }

    /// <summary>Such as "Week" or "Checked by:".</summary>
    private static bool IsCaption(Cell label)
    {
        bool mayBeName = label.Key is { Length: <= 2 } or "line" || label.Key.Any(char.IsDigit);
        return label.Text.EndsWith(':') || (label.Heading.Is(Meaning.Attribute) && !mayBeName);
    }

    private void Note(int line, LineRole role)
    {
        if (role is LineRole.Total or LineRole.Statistic)
            followsTotals = HasFacilities && !HasRange;
        if (role == LineRole.Facility)
            seen.Add(ChartLabel.Key(axis.Label(line)));
        if (role == LineRole.Facility && axis.IsShared(line))
        {
            isSpaced = followsGap;
            followsTotals = false;
        }
        axis.Add(line, role);
        followsGap = false;
    }

    private LineRole RoleOf(int line)
    {
        var label = axis.Label(line);
        if (label.Heading.IsTotal)
            return LineRole.Total;
        if (axis.IsShared(line))
            return (followsGap || followsTotals) && BeginsAnotherTable(line) ? LineRole.Outside : LineRole.Facility;
        if (RepeatsHeading(line))
            return GoesOnAfter(line) ? LineRole.Skipped : LineRole.Outside;
        if (label.Heading.MentionsTotal)
            return LineRole.Total;
        if (label.Heading.Is(Meaning.Statistic) && !label.Heading.Mentions(Meaning.Extent))
            return LineRole.Statistic;

        var (values, words) = Survey(line);
        if (IsAttribute(line, values))
            return RoleOfAttribute(line, values);
        if (HasFacilities && (HeadsTableOfSizes(line) || (IsCaption(label) && !GoesOnAfter(line))))
            return LineRole.Outside;
        return words > values ? RoleOfWords(line, words) : RoleOfValues(line, values);
    }

    private LineRole RoleOfAttribute(int line, int values)
    {
        if (StandsApart && !axis.Label(line).Heading.Mentions(Meaning.Extent) && !GoesOnAfter(line))
            return LineRole.Outside;
        return values == 0 && !HasFacilities ? LineRole.Text : LineRole.Attribute;
    }

    private LineRole RoleOfWords(int line, int words)
    {
        var label = axis.Label(line);
        bool isHeading =
            label.IsNothing || IsCaption(label) || label.Heading.IsKnown || label.Text.Length > LongestName;
        if (!HasFacilities && (isHeading || 2 * words > axis.Crossing.Count))
            return LineRole.Text;

        // Among the facilities, it is one with a slip in it, which reading will point at.
        if (GoesOnAfter(line))
            return isHeading ? LineRole.Skipped : LineRole.Facility;
        if (!StandsApart && !isHeading)
            Warn(line, "holds text, and is read as a note and not as a facility");
        return LineRole.Outside;
    }

    /// <summary>A line of flows whose name is on this side only: a source or a sink, unless it stands apart.</summary>
    private LineRole RoleOfValues(int line, int values)
    {
        bool hasLabel = !axis.Label(line).IsBlank;
        if (!StandsApart || GoesOnAfter(line))
            return LineRole.Facility;
        if (values == 0)
            return LineRole.Outside;
        if (followsTotals)
        {
            if (followsGap || !hasLabel)
                return LineRole.Outside;
            Warn(line, "comes after the totals, and is left out");
            return LineRole.Attribute;
        }
        if (hasLabel && !IsLastFacility(line, values))
            return LineRole.Outside;
        if (hasLabel)
            Warn(line, "stands apart from the chart, and is read as a facility");
        return LineRole.Facility;
    }

    private void Warn(int line, string what) =>
        axis.Warnings.Add($"{axis.Describe(line)} {what}; --range sets the cells");

    private bool IsEmpty(int line)
    {
        var label = axis.Label(line);
        return (label.IsNothing || label.Key == "(blank)")
            && axis.Crossing.TrueForAll(at => axis.View[line, at].IsNothing);
    }

    private bool IsAttribute(int line, int values)
    {
        const Meaning Measures = Meaning.Length | Meaning.Width | Meaning.Price | Meaning.Cost | Meaning.Time;
        var heading = axis.Label(line).Heading;
        if (heading.Is(Meaning.Length | Meaning.Width | Meaning.Note))
            return true;
        bool IsAmount(Cell cell) => cell.IsNumber && YesNo.Of(cell) is null;
        if (FixedColumn.IsHeading(heading) && !axis.Crossing.Exists(at => IsAmount(axis.View[line, at])))
            return true;
        if (heading.Is(Meaning.Attribute) && values == 0)
            return true;
        return (heading.Is(Meaning.Attribute) || heading.Mentions(Measures)) && axis.IsFilled(line);
    }

    /// <summary>Such as "Machine", with "Length" after it.</summary>
    private bool HeadsTableOfSizes(int line) =>
        axis.Label(line).Heading.Is(Meaning.Facility)
        && (axis.Label(line + 1).Heading.Is(Meaning.Attribute) || (StandsApart && !GoesOnAfter(line)));

    /// <summary>
    /// Whether a line past a gap is a source or sink: totals follow it, or it stands alone by a chart that is not
    /// square.
    /// </summary>
    private bool IsLastFacility(int line, int values)
    {
        if (axis.Label(line + 1).Heading.IsTotal)
            return true;
        var crossing = axis.Crossing;
        var opposite = Enumerable
            .Range(crossing[0], crossing[^1] - crossing[0] + 2)
            .Select(at => axis.View[axis.Corner, at]);
        bool isNotSquare = opposite.Any(name =>
            !name.IsBlank && !name.Heading.IsKnown && !seen.Contains(ChartLabel.Key(name))
        );
        bool isNew = !seen.Contains(ChartLabel.Key(axis.Label(line)));
        return values > 1 && axis.Label(line + 1).IsBlank && isNotSquare && isNew;
    }

    /// <summary>How many cells of a line are values that a chart may hold, and how many are other words.</summary>
    private (int Values, int Words) Survey(int line)
    {
        var crossing = axis.Crossing.Where(at => !axis.IsEchoAt(line, at));
        var cells = crossing.Select(at => axis.View[line, at]).Where(cell => !cell.IsNothing).ToList();
        int values = cells.Count(IsValue);
        return (values, cells.Count - values);
    }

    /// <summary>A rating such as A1 may as well be a facility's name.</summary>
    private bool IsValue(Cell cell)
    {
        if (cell.IsNumberLike)
            return true;
        return Marks.IsValue(cell, options.Closeness) && (cell.Text.Length == 1 || !axis.IsOpposite(cell.Key));
    }

    private bool RepeatsHeading(int line) =>
        axis.Crossing.Count > 1
        && axis.Crossing.TrueForAll(at => axis.View[line, at].Key == axis.View[axis.Corner, at].Key);

    /// <summary>Whether more of the chart's facilities come after this line.</summary>
    private bool GoesOnAfter(int line)
    {
        var (fresh, repeated) = NamesFrom(line + 1);
        return fresh > repeated;
    }

    /// <summary>
    /// A name that comes again after a gap begins another table, unless the chart goes on after it: then it is a fault.
    /// </summary>
    private bool BeginsAnotherTable(int line)
    {
        var (fresh, repeated) = NamesFrom(line);
        return repeated > 0 && repeated >= fresh && (fresh + repeated > 1 || !GoesOnAfter(line));
    }

    /// <summary>
    /// In the next unbroken run of labels, how many of the chart's names are new, and how many came before.
    /// </summary>
    private (int Fresh, int Repeated) NamesFrom(int line)
    {
        int first = Enumerable.Range(line, LookAhead).FirstOrDefault(next => !axis.Label(next).IsNothing, line);
        var run = Enumerable
            .Range(first, LookAhead)
            .TakeWhile(next => !axis.Label(next).IsNothing && !axis.Label(next).Heading.IsTotal)
            .ToList();
        int repeated = run.RemoveAll(next => seen.Contains(ChartLabel.Key(axis.Label(next))));
        return (run.Count(axis.IsShared), repeated);
    }
}
