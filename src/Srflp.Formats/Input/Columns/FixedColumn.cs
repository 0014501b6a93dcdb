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
    public static bool IsHeading(Heading heading)
    {
        // The "no" of "yes/no" passes for a number, and the y of "Y/N" for an axis. In "No fijo" it is a denial.
        const Meaning Harmless = Meaning.Facility | Meaning.Position | Meaning.Id | Meaning.Coordinate;
        bool mayDeny = heading.Is(Meaning.Id) && !heading.Is(Meaning.Position);
        bool saysOne = heading.Is(Meaning.Fixed) != heading.Is(Meaning.Movable);
        return saysOne && !mayDeny && heading.SaysAtMost(Either | Harmless);
    }

    /// <summary>Warns of the first of some unread columns that speaks of staying and holds only yes and no.</summary>
    public static IEnumerable<string> Doubts(
        SheetView view,
        int top,
        IEnumerable<int> unread,
        List<int> lines,
        ColumnChoices choices
    )
    {
        bool MaySayWhoStays(int at)
        {
            var answers = lines.ConvertAll(line => view.InTable(top, line, at)).FindAll(cell => !cell.IsNothing);
            bool speaksOfStaying = view.InTable(top, top, at).Heading.Mentions(Either);
            return speaksOfStaying && answers.Count > 0 && answers.TrueForAll(cell => YesNo.Of(cell) is not null);
        }

        if (top < 0 || choices.Settles(Role.Fixed))
            yield break;
        foreach (int at in unread.Where(MaySayWhoStays).Take(1))
        {
            yield return $"{view.Place(top, at)}: {Phrase.Quote(view.InTable(top, top, at).Text)} is not read; to keep "
                + "machines in place, write yes for them in one column headed Fixed";
        }
    }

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
        bool answerOfFixed = !heading.Heading.Is(Meaning.Movable);
        var unclear = lines.FindAll(line => YesNo.Of(Answer(line)) is null);
        if (unclear is [var first, ..])
        {
            string others = unclear.Count > 1 ? $" ({unclear.Count} times in all)" : "";
            warnings.Add(
                $"{view.Place(first, at)}: {Phrase.Quote(Answer(first).Text)} under {name} is neither yes nor no, "
                    + $"so {Phrase.Quote(Facility(first).Text)} may move{others}"
            );
        }
        if (!answerOfFixed && lines.FindAll(line => Answer(line).IsNothing) is [var blank, ..])
        {
            warnings.Add(
                $"{view.Place(blank, at)}: the cell under {name} is empty, so {Phrase.Quote(Facility(blank).Text)} "
                    + "may move; write no to keep it in place"
            );
        }
        var staying = lines.Where(line => !Answer(line).IsNothing && YesNo.Of(Answer(line)) == answerOfFixed);
        return new(name, view.Place(top, at), [.. staying.Select(line => Facility(line).Text).Distinct()]);
    }
}
