using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Charts;

/// <summary>What a row or a column of a chart is for.</summary>
internal enum LineRole
{
    Facility,
    Total,

    /// <summary>A maximum, an average or a share.</summary>
    Statistic,

    /// <summary>Something about the facilities, such as their lengths.</summary>
    Attribute,

    /// <summary>Words before the first facility, such as full names.</summary>
    Text,

    /// <summary>A subtitle or a repeated heading, within the chart.</summary>
    Skipped,

    /// <summary>The first line that is no part of the chart.</summary>
    Outside,
}

/// <summary>
/// The rows of a chart, or its columns, and what is known of each. <see cref="AxisWalk"/> gives them roles.
/// </summary>
internal sealed class ChartAxis
{
    private readonly HashSet<string> opposite = [];

    /// <param name="view">The sheet, turned for the columns.</param>
    /// <param name="corner">The line that holds the other side's labels.</param>
    /// <param name="across">Where on each line its label is.</param>
    /// <param name="crossing">Lines of the other side that surely are facilities.</param>
    public ChartAxis(SheetView view, int corner, int across, List<int> crossing)
    {
        View = view;
        Corner = corner;
        Across = across;
        Crossing = crossing;
        Last = corner;
        for (int at = across + 1; at <= crossing[^1] || !view[corner, at].IsBlank; at++)
        {
            if (!view[corner, at].IsNothing)
                opposite.Add(ChartLabel.Key(view[corner, at]));
        }
    }

    public SheetView View { get; }

    public int Corner { get; }

    public int Across { get; }

    public List<int> Crossing { get; }

    /// <inheritdoc cref="ChartCore.Echoes"/>
    public required IReadOnlySet<(int Row, int Column)> Echoes { private get; init; }

    /// <summary>The lines that are facilities.</summary>
    public List<int> Lines { get; } = [];

    /// <summary>The other lines that belong to the chart, with their roles.</summary>
    public SortedDictionary<int, LineRole> Others { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>The last line that belongs to the chart in any role.</summary>
    public int Last { get; private set; }

    public void Add(int line, LineRole role)
    {
        if (role == LineRole.Skipped)
            return;
        if (role == LineRole.Facility)
            Lines.Add(line);
        else
            Others[line] = role;
        Last = role == LineRole.Facility ? Span(line).Last() : line;
    }

    /// <summary>Gives another role to a line that was taken for a facility.</summary>
    public void SetAside(int line, LineRole role)
    {
        Lines.Remove(line);
        Others[line] = role;
    }

    /// <summary>Takes out the facilities that pass a test, as no part of the chart.</summary>
    public void Remove(Predicate<int> test)
    {
        Lines.RemoveAll(test);
        Last = Lines.SelectMany(Span).Concat(Others.Keys).Append(Corner).Max();
    }

    public IEnumerable<int> InRole(LineRole role) => Others.Where(line => line.Value == role).Select(line => line.Key);

    public Cell Label(int line) => View[line, Across];

    /// <summary>A line, and those after it over which its label is merged.</summary>
    public IEnumerable<int> Span(int line)
    {
        do
        {
            yield return line;
            line++;
        } while (line < View.Count && View.GoesOn(line, Across));
    }

    public bool IsEchoAt(int line, int at) => Echoes.Contains(View.At(line, at));

    public string Name(int line) => IsShared(line) ? ChartLabel.WithoutPrefix(Label(line)) : Label(line).Text;

    /// <summary>Whether the other side has the same name.</summary>
    public bool IsShared(int line) => IsOpposite(ChartLabel.Key(Label(line)));

    public bool IsOpposite(string key) => opposite.Contains(key);

    public string Describe(int line)
    {
        string label = Label(line).IsBlank ? "with no name" : Phrase.Quote(Label(line).Text);
        return $"{View.Place(line, Across)}: the {View.LineWord} {label}";
    }

    /// <summary>Whether nearly every facility has a positive number on this line, as it would have a length.</summary>
    public bool IsFilled(int line) =>
        5 * Crossing.Count(at => View.Shown(line, at).Number.Roughly > 0) > 4 * Crossing.Count;
}
