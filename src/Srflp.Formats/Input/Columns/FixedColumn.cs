using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Columns;

/// <summary>A column that says which facilities stay where they are today.</summary>
/// <param name="Name">The column as messages name it, in quotes.</param>
/// <param name="Place">The cell of its heading, as messages name it.</param>
/// <param name="Facilities">The names of those that stay, as the table spells them.</param>
internal sealed record FixedColumn(string Name, string Place, IReadOnlyList<string> Facilities)
{
    private const Meaning Either = Meaning.Fixed | Meaning.Movable;

    /// <summary>Such as "Fixed", "Position fixed?" or its opposite "Movable", and not "Fixed cost".</summary>
    public static bool IsHeading(Heading heading) =>
        heading.Is(Either) && heading.SaysAtMost(Either | Meaning.Facility | Meaning.Position | Meaning.Id);

    /// <summary>Whether a column is the one that <c>--columns fixed</c> names, or else is headed so.</summary>
    public static bool IsAt(SheetView view, int top, int at, ColumnChoices choices)
    {
        var (row, column) = view.Origin(top, at);
        if (choices[Role.Fixed] is { } wanted)
            return view.Sheet.IsCalled(row, column, wanted);
        return !choices.IsNone(Role.Fixed) && IsHeading(view.Sheet[row, column].Heading);
    }

    /// <summary>Reads it. An answer that is neither yes nor no brings a warning, and fixes nothing.</summary>
    /// <param name="view">The sheet.</param>
    /// <param name="top">The line of the headings.</param>
    /// <param name="at">Where on a line the answer is.</param>
    /// <param name="names">Where on a line the facility's name is.</param>
    /// <param name="lines">The lines of the facilities.</param>
    /// <param name="warnings">Receives the warning.</param>
    public static FixedColumn Read(SheetView view, int top, int at, int names, List<int> lines, List<string> warnings)
    {
        Cell Answer(int line) => view.InTable(top, line, at);
        Cell Facility(int line) => view.InTable(top, line, names);
        var heading = view.InTable(top, top, at);
        string name = Phrase.Quote(heading.Text);
        bool answerOfFixed = !heading.Heading.Mentions(Meaning.Movable);
        var unclear = lines.FindAll(line => YesNo.Of(Answer(line)) is null);
        if (unclear is [var first, ..])
        {
            string others = unclear.Count > 1 ? $" ({unclear.Count} times in all)" : "";
            warnings.Add(
                $"{view.Place(first, at)}: {Phrase.Quote(Answer(first).Text)} under {name} is neither yes nor no, "
                    + $"so {Phrase.Quote(Facility(first).Text)} may move{others}"
            );
        }
        var staying = lines.Where(line => !Answer(line).IsNothing && YesNo.Of(Answer(line)) == answerOfFixed);
        return new(name, view.Place(top, at), [.. staying.Select(line => Facility(line).Text).Distinct()]);
    }
}
