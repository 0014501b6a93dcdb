using Srflp.Formats.Input.Charts;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Columns;

/// <summary>
/// A column of numbers beside a column of known names, such as lengths by machine. In a turned view both are rows.
/// </summary>
/// <param name="View">The sheet.</param>
/// <param name="Top">The line of the headings, which is -1 if the names begin the sheet.</param>
/// <param name="Names">Where on a line the name is.</param>
/// <param name="Values">Where the number is.</param>
/// <param name="Lines">The lines that have a name and a value.</param>
/// <param name="Matches">How many of the known names have a number.</param>
internal sealed record NamedColumn(SheetView View, int Top, int Names, int Values, List<int> Lines, int Matches)
{
    /// <summary>How far from the numbers the names are looked for, unless a chart lies between.</summary>
    private const int Reach = 30;

    private const int MostHeadingsTried = 200;

    /// <summary>After so many lines with no known name, the table is taken to have ended.</summary>
    private const int MostStrangers = 1000;

    public Cell Heading => View[Top, Values];

    /// <summary>The first and the last column of the table that it is part of.</summary>
    public (int Left, int Right) Span
    {
        get
        {
            int left = Math.Min(Names, Values);
            int right = Math.Max(Names, Values);
            while (IsInUse(left - 1))
                left--;
            while (IsInUse(right + 1))
                right++;
            return (left, right);
        }
    }

    /// <summary>The table's other columns.</summary>
    public IEnumerable<int> Others =>
        Enumerable
            .Range(Span.Left, Span.Right - Span.Left + 1)
            .Where(at => at != Names && at != Values && IsInUse(at) && !IsOnlyWide(at));

    public IEnumerable<Cell> OtherHeadings => Others.Select(HeadingAt);

    public Area Area
    {
        get
        {
            bool endsInTotal = View[Lines[^1] + 1, Names].Heading.Is(Meaning.Total);
            var area = new Area(Math.Max(Top, 0), Span.Left, Lines[^1] + (endsInTotal ? 1 : 0), Span.Right);
            return View.IsTurned ? area.Transposed : area;
        }
    }

    /// <summary>The columns under some headings.</summary>
    public static IEnumerable<NamedColumn> Under(
        SheetView view,
        NameTable names,
        IEnumerable<(int Row, int Column)> headings,
        Func<int, int, bool>? mayHoldNames = null
    )
    {
        foreach (var (row, column) in headings.Take(MostHeadingsTried))
        {
            var (line, across) = view.At(row, column);
            if (Find(view, line, across, names, mayHoldNames) is { } found)
                yield return found;
        }
    }

    /// <summary>
    /// The column under one heading. Its names are in the nearest column of the same table that has many of them.
    /// </summary>
    public static NamedColumn? Find(
        SheetView view,
        int top,
        int values,
        NameTable names,
        Func<int, int, bool>? mayHoldNames = null
    )
    {
        int reachBack = view.IsTurned ? FlowMatrix.MaxCount : Math.Max(Reach, 2 * names.Count);
        int first = Math.Max(0, values - reachBack);
        var candidates = Enumerable
            .Range(first, values - first + Reach)
            .Where(at =>
                at != values
                && MayHeadNames(view[top, at], view[top + 1, at], names)
                && (mayHoldNames?.Invoke(top, at) ?? true)
            )
            .Select(at => Walk(view, top, at, values, names))
            .Where(column => column.Matches > 0)
            .ToList();
        int most = candidates.Select(column => column.Matches).DefaultIfEmpty().Max();
        return candidates.Where(column => 2 * column.Matches >= most).MinBy(column => column.Remoteness(names));
    }

    public Cell HeadingAt(int at) => View.InTable(Top, Top, at);

    /// <summary>The name on a line, which may be merged over several.</summary>
    public Cell NameOn(int line) => View.InTable(Top, line, Names);

    /// <summary>The value on a line, which may be merged over several, or with its neighbour.</summary>
    public Cell ValueOn(int line) => ValueOn(View, Top, line, Values);

    /// <summary>A column of the table as messages name it.</summary>
    public string NameOf(int at) =>
        HeadingAt(at).IsText ? Phrase.Quote(HeadingAt(at).Text) : (View with { IsTurned = !View.IsTurned }).NameOf(at);

    /// <summary>Refuses a line in which a separator may have cut the number in two.</summary>
    public void CheckFields(int line)
    {
        if (View.IsTurned)
            return;
        int last = Math.Max(Names, Values);
        while (!View[Top, last + 1].IsBlank)
            last++;
        if (Heading.IsBlank)
            last = Math.Max(last, Lines.Min(View.Sheet.RowLength) - 1);
        ExtraFields.Check(View.Sheet, Heading.IsBlank ? -1 : Top, line, last, Values);
    }

    /// <summary>
    /// Not a facility at the top of a chart's column, and not a measure whose numbers happen to be facilities' too.
    /// </summary>
    private static bool MayHeadNames(Cell heading, Cell first, NameTable names)
    {
        const Meaning Measures = Meaning.Extent | Meaning.OtherMeasure | Meaning.Amount;
        if (first.IsNumber && heading.Heading.Is(Measures) && (heading.Heading.Last & Meaning.Facility) == 0)
            return false;
        return heading.IsBlank || heading.Heading.IsKnown || names.FindKey(heading.Key) is null;
    }

    private static Cell ValueOn(SheetView view, int top, int line, int at) =>
        view.MergeAt(line, at) is { Cell.IsNumber: true } merge && merge.Area.Top > top
            ? merge.Cell
            : view.InTable(top, line, at);

    private static NamedColumn Walk(SheetView view, int top, int at, int values, NameTable names)
    {
        List<int> lines = [];
        HashSet<int> seen = [];
        HashSet<int> matched = [];
        int lastKnown = top;
        bool followsGap = false;
        for (int line = top + 1; line < view.Count && line <= lastKnown + MostStrangers; line++)
        {
            if (view.GoesOn(line, at) && (view.GoesOn(line, values) || view[line, values].IsBlank))
                continue;
            var name = view.InTable(top, line, at);
            var value = ValueOn(view, top, line, values);
            bool isWord = value.IsText && !value.IsNumberLike;
            if (ChartLabel.Find(names, name) is { } facility)
            {
                // A name that comes again after a gap begins another table, and so does a row of names.
                bool isRepeat = !seen.Add(facility);
                if ((isRepeat && followsGap) || (isWord && matched.Count == 0 && names.FindKey(value.Key) is not null))
                    break;
                followsGap = false;
                lastKnown = line;
                bool isMeantAsNumber = value.IsNumberLike || (value.Text is [>= '0' and <= '9', ..] && !value.IsDate);
                if (isMeantAsNumber && (!isRepeat || view.GoesOn(line, at)))
                    matched.Add(facility);
                if (!value.IsNothing)
                    lines.Add(line);
            }
            else if (isWord)
            {
                // Units may stand under the heading, and a heading may be repeated. Any other begins another table.
                bool belongs = value.Key == view[top, values].Key || (value.Heading.IsOnlyUnit && lines.Count == 0);
                if (!belongs && (followsGap || lines.Count == 0 || value.Heading.IsKnown))
                    break;
            }
            else if (name.IsBlank || value.IsNothing || IsSummary(name, isLast: view[line + 1, at].IsBlank))
            {
                followsGap = lines.Count > 0;
            }
            else if (!followsGap || seen.Count < names.Count)
            {
                lines.Add(line);
            }
        }
        return new(view, top, at, values, lines, matched.Count);
    }

    /// <summary>With no flows to vouch for it, a last line such as "Total equipment" is a sum.</summary>
    private static bool IsSummary(Cell name, bool isLast) =>
        (isLast ? name.Heading.Mentions(Meaning.Total) : name.Heading.MentionsTotal)
        || name.Heading.Is(Meaning.Statistic);

    /// <summary>Whether a column has neither a heading nor values, and only widens the one before it.</summary>
    private bool IsOnlyWide(int at) => HeadingAt(at).IsBlank && View.InTable(Top, Lines[0], at).IsBlank;

    private bool IsInUse(int at) => !View.Shown(Heading.IsBlank ? Lines[0] : Top, at).IsBlank;

    /// <summary>
    /// Ranks columns of names. Empty columns part tables, so they count most. Where names are numbers, a column that
    /// only counts the rows matches as well as the right one, so the heading decides.
    /// </summary>
    private (int Gaps, int Misses, bool IsUnheaded, bool IsAlias, bool IsAfter, int Distance) Remoteness(
        NameTable names
    )
    {
        var between = Enumerable.Range(Math.Min(Names, Values), Math.Abs(Names - Values));
        int gaps = between.Count(at => View.Shown(Top, at).IsBlank && View.Shown(Lines[0], at).IsBlank);
        bool isHeaded = View[Top, Names].Heading.Mentions(Meaning.Facility | Meaning.Product);
        var first = View[Lines[0], Names];
        bool isAlias = names.FindKey(first.Key) is { } facility && NameKey.Of(names[facility]) != first.Key;
        return (gaps, -Matches, !isHeaded, isAlias, Names > Values, Math.Abs(Names - Values));
    }
}
