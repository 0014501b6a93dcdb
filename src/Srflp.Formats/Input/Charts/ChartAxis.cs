using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Charts;

/// <summary>
/// The rows of a chart, or its columns: which lines are facilities, which are totals or remarks, and where they end.
/// </summary>
internal sealed class ChartAxis
{
    private readonly int corner,
        across;
    private readonly List<int> crossing;
    private readonly HashSet<string> opposite = [],
        seen = [];
    private readonly ClosenessScale scale;

    /// <param name="view">The sheet, turned for the columns.</param>
    /// <param name="corner">The line that holds the other side's labels.</param>
    /// <param name="across">Where on each line its label is.</param>
    /// <param name="crossing">Lines of the other side that surely are facilities.</param>
    /// <param name="scale">The letters that count as values.</param>
    /// <param name="toTheEnd">Whether the user gave the range, so that a gap does not end the chart.</param>
    public ChartAxis(SheetView view, int corner, int across, List<int> crossing, ClosenessScale scale, bool toTheEnd)
    {
        (View, this.corner, this.across, this.crossing, this.scale, Last) = (
            view,
            corner,
            across,
            crossing,
            scale,
            corner
        );
        for (int at = across + 1; at <= crossing[^1] || !view[corner, at].IsBlank; at++)
            if (!view[corner, at].IsNothing)
                opposite.Add(KeyOf(view[corner, at]));
        Walk(toTheEnd);
    }

    public SheetView View { get; }

    /// <summary>The lines that may be facilities.</summary>
    public List<int> Lines { get; } = [];

    public List<int> Totals { get; } = [];

    /// <summary>Lines before the first facility that hold text, such as full names.</summary>
    public List<int> Texts { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>The last line that belongs to the chart in any role.</summary>
    public int Last { get; private set; }

    /// <summary>A label's key. "From Saw" and "To Saw" are both the saw.</summary>
    public static string KeyOf(Cell label) => label.Key[PrefixLength(label.Key)..];

    public static string WithoutPrefix(Cell label) => label.Text[PrefixLength(label.Text)..];

    public Cell Label(int line) => View[line, across];

    public string Name(int line) => IsShared(line) ? WithoutPrefix(Label(line)) : Label(line).Text;

    public bool IsShared(int line) => opposite.Contains(KeyOf(Label(line)));

    public string Describe(int line) =>
        $"{View.Place(line, across)}: the {View.LineWord} {(Label(line).IsBlank ? "with no name" : Phrase.Quote(Label(line).Text))}";

    /// <summary>Whether nearly every facility has a positive number on this line, as it would have a length.</summary>
    public bool IsFilled(int line) => 5 * crossing.Count(at => View[line, at].Number.Roughly > 0) > 4 * crossing.Count;

    private static int PrefixLength(string text) =>
        text.StartsWith("from ", StringComparison.OrdinalIgnoreCase) ? 5
        : text.StartsWith("to ", StringComparison.OrdinalIgnoreCase) ? 3
        : 0;

    private void Walk(bool toTheEnd)
    {
        bool gap = false,
            spaced = false,
            closed = false;
        for (int line = corner + 1; line < View.Count; line++)
        {
            var label = Label(line);
            var (values, words) = Survey(line);
            if ((label.IsNothing || label.Key == "(blank)") && values + words == 0)
            {
                gap = Lines.Count > 0;
                continue;
            }
            bool apart = (gap && !spaced && !toTheEnd) || closed;
            if (RepeatsHeading(line))
            {
                if (!GoesOn(line + 1))
                    return;
            }
            else if (
                label.Heading.Is(Meaning.Total)
                || (!IsShared(line) && (label.Heading.Mentions(Meaning.Total) || label.Heading.Is(Meaning.Statistic)))
            )
            {
                if (label.Heading.Mentions(Meaning.Total))
                    Totals.Add(line);
                (Last, closed) = (line, Lines.Count > 0 && !toTheEnd);
            }
            else if (IsShared(line))
            {
                if ((gap || closed) && BeginsAnotherTable(line))
                    return;
                (spaced, closed) = (gap, false);
                Take(line);
            }
            else if (IsAttribute(line, values))
            {
                if (apart && !label.Heading.Mentions(Meaning.Extent) && !GoesOn(line + 1))
                    return;
                if (values == 0 && Lines.Count == 0)
                    Texts.Add(line);
                Last = line;
            }
            else if (
                Lines.Count > 0
                && label.Heading.Is(Meaning.Facility)
                && (Label(line + 1).Heading.Is(Meaning.Attribute) || (apart && !GoesOn(line + 1)))
            )
            {
                // The names of a table of sizes.
                return;
            }
            else if (Lines.Count > 0 && IsCaption(label) && !GoesOn(line + 1))
            {
                return;
            }
            else if (words > values)
            {
                if (!TakeWords(line, apart))
                    return;
            }
            else if (!apart || GoesOn(line + 1))
            {
                Take(line);
            }
            else if (!closed && values > 0 && (label.IsBlank || IsLastFacility(line, values)))
            {
                if (!label.IsBlank)
                    Warnings.Add(
                        $"{Describe(line)} stands apart from the chart, and is read as a facility; --range sets the cells"
                    );
                Take(line);
            }
            else if (closed && !gap && values > 0 && !label.IsBlank)
            {
                Warnings.Add($"{Describe(line)} comes after the totals, and is left out; --range sets the cells");
                Last = line;
            }
            else
            {
                return;
            }
            gap = false;
        }
    }

    /// <summary>Such as "Week" or "Checked by:".</summary>
    private static bool IsCaption(Cell label) =>
        label.Text.EndsWith(':')
        || (
            label.Heading.Is(Meaning.Attribute)
            && label.Key is { Length: > 2 } and not "line"
            && !label.Key.Any(char.IsDigit)
        );

    /// <summary>
    /// Whether a line past a gap is a source or sink: totals follow it, or it stands alone by a chart that is not
    /// square.
    /// </summary>
    private bool IsLastFacility(int line, int values) =>
        Label(line + 1).Heading.Is(Meaning.Total)
        || (
            values > 1
            && Label(line + 1).IsBlank
            && Enumerable
                .Range(crossing[0], crossing[^1] - crossing[0] + 2)
                .Any(at =>
                    View[corner, at] is { IsBlank: false, Heading.IsKnown: false } name && !seen.Contains(KeyOf(name))
                )
        );

    private void Take(int line)
    {
        Lines.Add(line);
        seen.Add(KeyOf(Label(line)));
    }

    /// <summary>Deals with a line of text, and says whether the chart goes on after it.</summary>
    private bool TakeWords(int line, bool apart)
    {
        var label = Label(line);
        bool isHeading = label.IsNothing || IsCaption(label) || label.Heading.IsKnown || label.Text.Length > 40;
        if (Lines.Count == 0 && (isHeading || Survey(line).Words * 2 > crossing.Count))
        {
            Texts.Add(line);
            return true;
        }
        if (!GoesOn(line + 1))
        {
            if (!apart && !isHeading)
                Warnings.Add(
                    $"{Describe(line)} holds text, and is read as a note and not as a facility; --range sets the cells"
                );
            return false;
        }

        // Among the facilities, it is one with a slip in it, which reading will point at.
        if (!isHeading)
            Take(line);
        return true;
    }

    private bool IsAttribute(int line, int values)
    {
        var heading = Label(line).Heading;
        return heading.Is(Meaning.Length | Meaning.Width | Meaning.Note)
            || (heading.Is(Meaning.Attribute) && values == 0)
            || ((heading.Is(Meaning.Attribute) || heading.Mentions(Meaning.Length | Meaning.Width)) && IsFilled(line));
    }

    private (int Values, int Words) Survey(int line)
    {
        (int values, int words) = (0, 0);
        foreach (int at in crossing)
        {
            var cell = View[line, at];
            if (cell.IsNothing)
                continue;
            if (
                cell.IsNumberLike
                || (cell.Text.Length == 1 && scale.Find(cell) is not null)
                || (scale.Find(cell) is not null && !opposite.Contains(cell.Key))
            )
                values++;
            else
                words++;
        }
        return (values, words);
    }

    private bool RepeatsHeading(int line) =>
        crossing.Count > 1 && !IsShared(line) && crossing.All(at => View[line, at].Key == View[corner, at].Key);

    /// <summary>Whether more of the chart's facilities come from this line on.</summary>
    private bool GoesOn(int line)
    {
        var (fresh, repeated) = Group(line);
        return fresh > repeated;
    }

    /// <summary>
    /// A name that comes again after a gap begins another table, unless the chart goes on after it: then it is a fault.
    /// </summary>
    private bool BeginsAnotherTable(int line)
    {
        var (fresh, repeated) = Group(line);
        return repeated > 0 && repeated >= fresh && (fresh + repeated > 1 || !GoesOn(line + 1));
    }

    /// <summary>
    /// In the next unbroken run of labels, how many of the chart's names are new, and how many have come before.
    /// </summary>
    private (int Fresh, int Repeated) Group(int line)
    {
        for (int skipped = 0; skipped < 10 && Label(line).IsNothing; skipped++)
            line++;
        (int fresh, int repeated) = (0, 0);
        for (int end = line + 12; line < end && !Label(line).IsNothing; line++)
        {
            if (Label(line).Heading.Is(Meaning.Total))
                break;
            if (seen.Contains(KeyOf(Label(line))))
                repeated++;
            else if (IsShared(line))
                fresh++;
        }
        return (fresh, repeated);
    }
}
