using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Charts;

/// <summary>Numbers a chart's facilities: its rows, and then its other columns.</summary>
internal static class ChartNames
{
    /// <summary>Adds the facilities to the draft, and returns the facility of each column.</summary>
    public static int[] Assign(ChartAxis rows, ChartAxis columns, int labelColumn, Draft draft)
    {
        var rowOf = Index(rows);
        Index(columns);
        int?[] to =
        [
            .. columns.Lines.Select(column =>
                rowOf.TryGetValue(ChartAxis.KeyOf(columns.Label(column)), out int row) ? row : (int?)null
            ),
        ];
        bool byPlace = to.Contains(null) && MatchByPlace(rows, columns);
        if (byPlace)
        {
            int first = Array.IndexOf(to, null);
            draft.Warnings.Add(
                $"{columns.Describe(columns.Lines[first])} is read as {Phrase.Quote(rows.Name(rows.Lines[first]))}, and so on by position; give rows and columns the same names to be sure"
            );
            to = [.. Enumerable.Range(0, to.Length).Select(index => (int?)index)];
        }
        MatchSlips(rows, columns, to, draft);

        // Where the labels only count the rows, the names are beside them or across the top.
        bool counts = rows.Lines.Index().All(row => rows.Label(row.Item).Key == $"{row.Index + 1}");
        List<string[]> others =
        [
            .. columns
                .Texts.Append(labelColumn - 1)
                .Select(column => rows.Lines.Select(row => rows.View[row, column].Text).ToArray()),
        ];
        if (byPlace)
            others.Insert(0, [.. columns.Lines.Select(columns.Name)]);
        others.RemoveAll(names =>
            names.Contains("")
            || names.DistinctBy(NameKey.Of).Count() < names.Length
            || names.All(name => name.All(char.IsAsciiDigit))
        );
        foreach (var (index, row) in rows.Lines.Index())
            draft.AddFacility(counts && others.Count > 0 ? others[0][index] : rows.Name(row));
        for (int index = 0; index < to.Length; index++)
            to[index] ??= draft.AddFacility(columns.Name(columns.Lines[index]));
        foreach (
            var (index, name) in others.Append([.. rows.Lines.Select(rows.Name)]).SelectMany(names => names.Index())
        )
            draft.Names.Alias(name, index);
        foreach (var (index, column) in columns.Lines.Index())
            draft.Names.Alias(columns.Name(column), to[index]!.Value);

        var matched = to.ToHashSet();
        var oneSided = draft
            .Names.All.Where((_, facility) => facility >= rows.Lines.Count || !matched.Contains(facility))
            .ToList();
        if (oneSided.Count > 0)
            draft.Doubts.Add(
                $"{rows.View.Sheet.File}: read as facilities, though on one side of the chart only: {Phrase.List(oneSided.Select(Phrase.Quote), 8)}; --range sets the cells"
            );
        return Array.ConvertAll(to, facility => facility!.Value);
    }

    private static Dictionary<string, int> Index(ChartAxis axis)
    {
        Dictionary<string, int> index = [];
        foreach (int line in axis.Lines)
        {
            string key = ChartAxis.KeyOf(axis.Label(line));
            if (index.TryAdd(key, index.Count))
                continue;
            throw new SrflpException(
                $"{axis.Describe(line)} has the same name as {axis.View.NameOf(axis.Lines[index[key]])}: a facility may come only once"
            );
        }
        return index;
    }

    /// <summary>
    /// In a square chart with an empty diagonal, a column may be headed by its row's number or abbreviation.
    /// </summary>
    public static bool MatchByPlace(ChartAxis rows, ChartAxis columns)
    {
        bool noneShared = !rows.Lines.Exists(rows.IsShared);
        bool Fits(int row, int column) =>
            rows.IsShared(row) || columns.IsShared(column)
                ? ChartAxis.KeyOf(rows.Label(row)) == ChartAxis.KeyOf(columns.Label(column))
                : !rows.Label(row).IsBlank
                    && !columns.Label(column).IsBlank
                    && rows.View[row, column].Number.Roughly == 0
                    && (noneShared || Abbreviates(columns.Label(column).Key, rows.Label(row).Key));
        return rows.Lines.Count == columns.Lines.Count
            && rows.Lines.Zip(columns.Lines).All(pair => Fits(pair.First, pair.Second));
    }

    private static bool Abbreviates(string a, string b)
    {
        var (brief, full) = a.Length <= b.Length ? (a, b) : (b, a);
        int at = 0;
        return brief[0] == full[0]
            && brief.Where(char.IsLetterOrDigit).All(letter => (at = full.IndexOf(letter, at) + 1) > 0);
    }

    private static void MatchSlips(ChartAxis rows, ChartAxis columns, int?[] to, Draft draft)
    {
        var free = Enumerable.Range(0, rows.Lines.Count).Except(to.OfType<int>()).ToList();
        for (int index = 0; index < to.Length && free.Count is > 0 and < 100; index++)
        {
            int column = columns.Lines[index];
            if (
                to[index] is not null
                || free.FindAll(row => NameKey.LookAlike(rows.Label(rows.Lines[row]).Key, columns.Label(column).Key))
                    is not [var match]
            )
                continue;
            to[index] = match;
            free.Remove(match);
            draft.Warnings.Add(
                $"{columns.Describe(column)} is read as the row {Phrase.Quote(rows.Name(rows.Lines[match]))}; spell them alike, or less alike if they are two facilities"
            );
        }
    }
}
