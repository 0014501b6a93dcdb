using Srflp.Formats.Input.Charts;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Tables;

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
    private const int Reach = 30;

    public Cell Heading => View[Top, Values];

    public Area Area
    {
        get
        {
            int left = Math.Min(Names, Values),
                right = Math.Max(Names, Values),
                bottom = Lines[^1];
            while (!View[Lines[0], right + 1].IsBlank && !View[Top, right + 1].IsBlank)
                right++;
            while (!View[Lines[0], left - 1].IsBlank && !View[Top, left - 1].IsBlank)
                left--;
            if (View[bottom + 1, Names].Heading.Is(Meaning.Total))
                bottom++;
            var area = new Area(Math.Max(Top, 0), left, bottom, right);
            return View.IsTurned ? area.Transposed : area;
        }
    }

    /// <summary>The columns under every heading that passes a test.</summary>
    public static IEnumerable<NamedColumn> Under(
        SheetView view,
        NameTable names,
        Func<int, int, bool> isHeading,
        Func<int, int, bool>? mayHoldNames = null
    )
    {
        var sheet = view.Sheet;
        for (int row = 0, tried = 0; row < sheet.Height && tried < 200; row++)
        {
            for (int column = 0; column < sheet.Row(row).Length; column++)
            {
                if (!sheet[row, column].IsText || !isHeading(row, column))
                    continue;
                tried++;
                var (line, across) = view.At(row, column);
                if (Find(view, line, across, names, mayHoldNames) is { } found)
                    yield return found;
            }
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
        int first = Math.Max(0, values - (view.IsTurned ? Instance.MaxCount : Math.Max(Reach, 2 * names.Count)));
        var options = Enumerable
            .Range(first, values - first + Reach)
            .Where(at =>
                at != values
                && (mayHoldNames?.Invoke(top, at) ?? true)
                && !view[top, at].Heading.Is(Meaning.Extent | Meaning.Property | Meaning.Cost)
            )
            .Where(at =>
                view[top, at].IsBlank || view[top, at].Heading.IsKnown || names.FindKey(view[top, at].Key) is null
            )
            .Select(at => Walk(view, top, at, values, names))
            .Where(column => column.Matches > 0)
            .ToList();
        int most = options.Select(column => column.Matches).DefaultIfEmpty().Max();
        return options
            .Where(column => 2 * column.Matches >= most)
            .MinBy(column => (column.Gaps(), -column.Matches, column.Names > values, Math.Abs(column.Names - values)));
    }

    /// <summary>The values by name. A name that comes again must have the same value.</summary>
    public List<(Cell Name, Cell Cell, double Value)> Read(NameTable names, Func<int, int, string, double> read)
    {
        List<(Cell, Cell, double)> entries = [];
        Dictionary<string, (int Line, double Value)> first = [];
        foreach (int line in Lines)
        {
            var (name, cell, (row, column)) = (View[line, Names], View[line, Values], View.At(line, Values));
            if (
                names.FindKey(ChartAxis.KeyOf(name)) is null
                && names.FindKey(name.Key) is null
                && !(cell.Number.Roughly > 0)
            )
                continue;
            double value = read(row, column, name.Text);
            if (first.TryAdd(name.Key, (line, value)))
                entries.Add((name, cell, value));
            else if (first[name.Key].Value != value)
                throw new SrflpException(
                    $"{View.Place(line, Values)}: {Phrase.Quote(name.Text)} comes twice, with {first[name.Key].Value} and with {value}"
                );
        }
        return entries;
    }

    private static NamedColumn Walk(SheetView view, int top, int at, int values, NameTable names)
    {
        List<int> lines = [];
        HashSet<int> known = [];
        int matches = 0;
        bool gap = false;
        for (int line = top + 1, misses = 0; line < view.Count && misses < 1000; line++, misses++)
        {
            var (name, value) = (view[line, at], view[line, values]);
            int? facility = name.IsBlank ? null : names.FindKey(name.Key) ?? names.FindKey(ChartAxis.KeyOf(name));
            if (facility is { } index)
            {
                if (!known.Add(index) && gap)
                    break;
                (gap, misses) = (false, 0);
                if (value.IsNothing)
                    continue;
                if (value.IsText && !value.IsNumberLike && matches == 0 && names.FindKey(value.Key) is not null)
                    break;
                matches += value.IsNumberLike ? 1 : 0;
                lines.Add(line);
            }
            else if (value.IsText && !value.IsNumberLike)
            {
                // Units may stand under the heading, and a heading may be repeated. Any other begins another table.
                if (
                    value.Key != view[top, values].Key
                    && !(value.Heading.IsOnlyUnit && lines.Count == 0)
                    && (gap || lines.Count == 0 || value.Heading.IsKnown)
                )
                    break;
            }
            else if (
                name.IsBlank
                || value.IsNothing
                || name.Heading.Mentions(Meaning.Total)
                || name.Heading.Is(Meaning.Statistic)
            )
            {
                gap = lines.Count > 0;
            }
            else if (!gap || known.Count < names.Count)
            {
                lines.Add(line);
            }
        }
        return new(view, top, at, values, lines, matches);
    }

    /// <summary>The empty columns between the names and the values, which part tables.</summary>
    private int Gaps() =>
        Enumerable
            .Range(Math.Min(Names, Values), Math.Abs(Names - Values))
            .Count(at => View[Top, at].IsBlank && View[Lines[0], at].IsBlank);
}
