using Srflp.Formats.Input.Charts;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Columns;

/// <summary>The kind of value that most cells of a column hold.</summary>
internal enum ValueKind
{
    Empty,
    Numbers,
    Dates,
    Text,
}

/// <summary>
/// The evidence about one column: what its heading means, what kind of values it holds, and how they repeat. A profile
/// decides nothing. The costlier parts are worked out when they are first asked for.
/// </summary>
internal sealed class ColumnProfile
{
    private const int SampleSize = 200;

    public ColumnProfile(RecordTable table, int index)
    {
        Table = table;
        Index = index;

        // pandas writes "Unnamed: 0" where it once read an empty heading.
        var title = table[table.Top, index];
        Title = title.Text.StartsWith("Unnamed: ", StringComparison.Ordinal) ? Cell.Blank : title;
        Sample = [.. Cells.Where(cell => !cell.IsNothing).Take(SampleSize)];
        Kind = KindOfSample();
    }

    public RecordTable Table { get; }

    public int Index { get; }

    /// <summary>The table's next column, if it has one.</summary>
    public ColumnProfile? Next => Table.Columns.Find(column => column.Index > Index);

    /// <summary>Whether it has no heading, in a table whose other columns have.</summary>
    public bool IsUnheaded => Title.IsBlank && Table.HasHeadings;

    /// <summary>The cell above the values, which is blank if there is no heading.</summary>
    public Cell Title { get; }

    public Heading Heading => Title.Heading;

    /// <summary>The first values, without blanks.</summary>
    public List<Cell> Sample { get; }

    public ValueKind Kind { get; }

    /// <summary>The column as messages name it.</summary>
    public string Name => Title.IsBlank ? $"column {Table.Sheet.Letters(Index)}" : Phrase.Quote(Title.Text);

    public string NameInFlag => ColumnChoices.NameInFlag(Table.Sheet, Table.Top, Index);

    /// <summary>One cell for each row of evidence, blanks included.</summary>
    public IEnumerable<Cell> Cells => Table.Evidence.Select(row => this[row]);

    /// <summary>The different values.</summary>
    public HashSet<string> Keys => field ??= [.. Cells.Where(cell => !cell.IsNothing).Select(cell => cell.Key)];

    /// <summary>The rows, grouped by this column's value. A blank cell goes with the one above.</summary>
    public RowGroups Groups => field ??= RowGroups.By(Cells);

    public bool HoldsWholeNumbers => Kind == ValueKind.Numbers && Mostly(cell => double.IsInteger(cell.Number.Roughly));

    /// <summary>Whether its values could name something: words, or whole numbers.</summary>
    public bool HoldsNames => Kind == ValueKind.Text || HoldsWholeNumbers;

    /// <summary>Whether it only numbers the rows: 1, 2, 3 or 0, 1, 2.</summary>
    public bool CountsRows
    {
        get
        {
            // Under no heading, three rows are enough to tell the index of a data frame.
            int fewest = IsUnheaded ? 2 : 4;
            if (Kind != ValueKind.Numbers || Sample.Count < fewest || Sample[0].Number.Roughly is not (0 or 1))
                return false;
            return Sample.Index().All(cell => cell.Item.Number.Roughly == Sample[0].Number.Roughly + cell.Index);
        }
    }

    /// <summary>Its cell in a row, which may be merged with those above.</summary>
    public Cell this[int row] => Table[row, Index];

    /// <summary>
    /// Whether its cell is blank or dashes. It makes no cell of a plain number, as a long list has millions.
    /// </summary>
    public bool HasNothingIn(int row) =>
        Table.Sheet.HasMerges ? this[row].IsNothing : Table.Sheet.HasNothingAt(row, Index);

    public bool Mostly(Func<Cell, bool> test) => 2 * Sample.Count(test) > Sample.Count;

    /// <summary>Whether it holds the letters of a closeness chart.</summary>
    public bool HoldsRatings(ClosenessScale scale) =>
        Mostly(cell => scale.Find(cell) is not null) && Sample.Exists(scale.Marks);

    public bool SharesValuesWith(ColumnProfile other) => Keys.Overlaps(other.Keys);

    /// <summary>Whether no group has two different values here.</summary>
    public bool IsConstantWithin(RowGroups groups)
    {
        var pairs = ValuesByGroup(groups).Distinct().ToList();
        return pairs.Count == pairs.DistinctBy(pair => pair.Group).Count();
    }

    /// <summary>Whether no group has the same value twice here.</summary>
    public bool IsUniqueWithin(RowGroups groups)
    {
        HashSet<(int, string)> seen = [];
        return ValuesByGroup(groups).All(seen.Add);
    }

    /// <summary>Whether the two columns are two ways to say the same, as a code and a name are.</summary>
    public bool MatchesOneToOne(ColumnProfile other) =>
        Keys.Count == other.Keys.Count && IsConstantWithin(other.Groups) && other.IsConstantWithin(Groups);

    private IEnumerable<(int Group, string Key)> ValuesByGroup(RowGroups groups) =>
        Cells.Index().Where(cell => !cell.Item.IsNothing).Select(cell => (groups[cell.Index], cell.Item.Key));

    private ValueKind KindOfSample()
    {
        if (Sample.Count == 0)
            return ValueKind.Empty;
        if (Mostly(cell => cell.IsDate))
            return ValueKind.Dates;
        return Mostly(cell => cell.IsNumber || cell.IsUncomputed) ? ValueKind.Numbers : ValueKind.Text;
    }
}
