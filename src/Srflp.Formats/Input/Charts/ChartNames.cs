using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Charts;

/// <summary>Numbers a chart's facilities: its rows, and then its other columns.</summary>
internal sealed class ChartNames(ChartAxis rows, ChartAxis columns, Draft draft)
{
    /// <summary>With more names unmatched than these, they are no slips.</summary>
    private const int MostSlips = 100;

    private bool HasNumbersForNames => rows.Lines.TrueForAll(row => rows.Label(row).IsNumber);

    /// <summary>
    /// In a square chart with an empty diagonal, a column may be headed by its row's number or abbreviation.
    /// </summary>
    public static bool MatchByPlace(ChartAxis rows, ChartAxis columns)
    {
        bool shareNoName = !rows.Lines.Exists(rows.IsShared);
        bool Fits(int row, int column)
        {
            var side = rows.Label(row);
            var top = columns.Label(column);
            if (rows.IsShared(row) || columns.IsShared(column))
                return ChartLabel.Key(side) == ChartLabel.Key(top);
            bool hasNoFlow = rows.View[row, column].Number.Roughly == 0 || rows.IsEchoAt(row, column);
            bool isEmptyDiagonal = !side.IsBlank && !top.IsBlank && hasNoFlow;
            return isEmptyDiagonal && (shareNoName || Abbreviates(top.Key, side.Key));
        }

        return rows.Lines.Count == columns.Lines.Count && rows.Lines.Zip(columns.Lines, Fits).All(fits => fits);
    }

    /// <summary>Adds the facilities to the draft, and returns the facility of each column.</summary>
    public int[] Assign()
    {
        var rowOfName = IndexByName(rows);
        IndexByName(columns);
        int?[] facilities = [.. columns.Lines.Select(column => Find(rowOfName, columns.Label(column)))];
        bool isByPlace = facilities.Contains(null) && MatchByPlace(rows, columns);
        if (isByPlace)
            MatchAllByPlace(facilities);
        MatchSlips(facilities);

        var otherNames = OtherNames(facilities, isByPlace);
        AddRows(otherNames);
        for (int index = 0; index < facilities.Length; index++)
            facilities[index] ??= draft.AddFacility(columns.Name(columns.Lines[index]));
        int[] facilityOfColumn = Array.ConvertAll(facilities, facility => facility!.Value);

        foreach (string[] names in otherNames.Append([.. rows.Lines.Select(rows.Name)]))
        {
            foreach (var (facility, name) in names.Index())
                draft.Names.Alias(name, facility);
        }
        foreach (var (column, facility) in columns.Lines.Zip(facilityOfColumn))
            draft.Names.Alias(columns.Name(column), facility);
        DoubtOneSided([.. facilityOfColumn]);
        return facilityOfColumn;
    }

    private static int? Find(Dictionary<string, int> rowOfName, Cell label) =>
        rowOfName.TryGetValue(ChartLabel.Key(label), out int row) ? row : null;

    private static Dictionary<string, int> IndexByName(ChartAxis axis)
    {
        Dictionary<string, int> index = [];
        foreach (int line in axis.Lines)
        {
            string key = ChartLabel.Key(axis.Label(line));
            if (index.TryAdd(key, index.Count))
                continue;
            string first = axis.View.NameOf(axis.Lines[index[key]]);
            throw new SrflpException(
                $"{axis.Describe(line)} has the same name as {first}: a facility may come only once; "
                    + "--range sets the cells"
            );
        }
        return index;
    }

    /// <summary>Whether one begins as the other does, and has some of its letters in their order.</summary>
    private static bool Abbreviates(string first, string second)
    {
        string brief = first.Length <= second.Length ? first : second;
        string full = first.Length <= second.Length ? second : first;
        int next = 0;
        foreach (char letter in brief.Where(char.IsLetterOrDigit))
        {
            next = full.IndexOf(letter, next) + 1;
            if (next == 0)
                return false;
        }
        return brief[0] == full[0];
    }

    private void MatchAllByPlace(int?[] facilities)
    {
        int first = Array.IndexOf(facilities, null);
        draft.Warnings.Add(
            $"{columns.Describe(columns.Lines[first])} is read as {Phrase.Quote(rows.Name(rows.Lines[first]))}, and so "
                + "on by position; give rows and columns the same names to be sure"
        );
        for (int index = 0; index < facilities.Length; index++)
            facilities[index] = index;
    }

    private void MatchSlips(int?[] facilities)
    {
        var unmatched = Enumerable.Range(0, rows.Lines.Count).Except(facilities.OfType<int>()).ToList();
        for (int index = 0; index < facilities.Length && unmatched.Count is > 0 and < MostSlips; index++)
        {
            if (facilities[index] is not null)
                continue;
            int column = columns.Lines[index];
            var alike = unmatched.FindAll(row =>
                NameKey.LookAlike(rows.Label(rows.Lines[row]).Key, columns.Label(column).Key)
            );
            if (alike is not [var match])
                continue;
            facilities[index] = match;
            unmatched.Remove(match);
            draft.Warnings.Add(
                $"{columns.Describe(column)} is read as the row {Phrase.Quote(rows.Name(rows.Lines[match]))}; spell "
                    + "them alike, or less alike if they are two facilities"
            );
        }
    }

    /// <summary>Other full sets of names for the rows, which stand beside their labels or across the top.</summary>
    private List<string[]> OtherNames(int?[] facilityOfColumn, bool isByPlace)
    {
        List<string[]> sets = [.. Beside(rows, columns, rows.Lines)];
        if (HasNumbersForNames && facilityOfColumn.Count(facility => facility is not null) == rows.Lines.Count)
        {
            var matched = columns.Lines.Zip(facilityOfColumn).Where(column => column.Second is not null);
            sets.AddRange(
                Beside(columns, rows, [.. matched.OrderBy(column => column.Second).Select(column => column.First)])
            );
        }
        if (isByPlace)
            sets.Insert(0, [.. columns.Lines.Select(columns.Name)]);
        return sets.FindAll(names =>
            !names.Contains("")
            && names.DistinctBy(NameKey.Of).Count() == names.Length
            && names.Any(name => name.Any(char.IsLetter))
        );
    }

    /// <summary>The texts that some lines have just after their labels, and before them up to an empty cell.</summary>
    private static IEnumerable<string[]> Beside(ChartAxis axis, ChartAxis other, List<int> lines)
    {
        var before = Enumerable
            .Range(1, ChartFinder.LabelColumns - 1)
            .Select(step => axis.Across - step)
            .TakeWhile(at => !axis.View[lines[0], at].IsBlank);
        var places = other.InRole(LineRole.Text).Concat(before);
        return places.Select(at => lines.Select(line => axis.View[line, at].Text).ToArray());
    }

    /// <summary>
    /// Where the labels only count the rows, the other names are the better ones. Other numbers are codes, which rules
    /// and layouts may use.
    /// </summary>
    private void AddRows(List<string[]> otherNames)
    {
        bool CountsFrom(int first) => rows.Lines.Index().All(row => rows.Label(row.Item).Key == $"{first + row.Index}");
        bool takesOthers = otherNames.Count > 0 && (CountsFrom(0) || CountsFrom(1));
        foreach (var (index, row) in rows.Lines.Index())
            draft.AddFacility(takesOthers ? otherNames[0][index] : rows.Name(row));
        if (otherNames.Count == 0 || !HasNumbersForNames || CountsFrom(1))
            return;
        if (takesOthers)
            draft.KeepCodes([.. rows.Lines.Select(rows.Name)]);
        string place = rows.View.Place(rows.Lines[0], rows.Across);
        var pairs = rows.Lines.Zip(otherNames[0], (row, name) => $"{rows.Name(row)} is {Phrase.Quote(name)}");
        draft.Warnings.Add(
            takesOthers
                ? $"{place}: the facilities go by their names, and a number in a rule or a layout counts from 0"
                : $"{place}: the facilities go by their numbers, in which {Phrase.List(pairs, 8)}; put the names on "
                    + "both sides to see them in the layout"
        );
    }

    private void DoubtOneSided(HashSet<int> haveColumns)
    {
        var oneSided = draft.Names.All.Where(
            (_, facility) => facility >= rows.Lines.Count || !haveColumns.Contains(facility)
        );
        string names = Phrase.List(oneSided.Select(Phrase.Quote), 8);
        if (names.Length > 0)
        {
            draft.Doubts.Add(
                $"{rows.View.Sheet.File}: read as facilities, though on one side of the chart only: {names}; "
                    + "--range sets the cells"
            );
        }
    }
}
