using Srflp.Formats.Input.Tables;

namespace Srflp.Experiments.Values;

/// <summary>What a column of a table of values can hold.</summary>
internal enum ValueColumn
{
    Value,
    Name,
    File,
    Fingerprint,
    Count,
    Clearance,
    Flows,
    Status,
    Source,
    Constraints,
    Rows,
    Packed,
}

/// <summary>Where the columns of a table of values are.</summary>
internal sealed class ValueColumns
{
    /// <summary>The place of a column or a heading row that the table lacks. A sheet's cells there are blank.</summary>
    public const int Absent = -1;

    // Where a table has two headings for one column, the earlier word here wins.
    private static readonly (ValueColumn Column, string[] Words)[] Headings =
    [
        (
            ValueColumn.Value,
            [
                "value",
                "bestknown",
                "bestknownvalue",
                "bks",
                "optimum",
                "opt",
                "best",
                "cost",
                "objective",
                "knownvalue",
                "known",
            ]
        ),
        (ValueColumn.Name, ["name", "instance", "instancename", "problem"]),
        (ValueColumn.File, ["file", "path", "filename"]),
        (ValueColumn.Fingerprint, ["fingerprint"]),
        (ValueColumn.Count, ["n"]),
        (ValueColumn.Clearance, ["clearance"]),
        (ValueColumn.Flows, ["flows"]),
        (ValueColumn.Status, ["status"]),
        (ValueColumn.Source, ["source"]),
        (ValueColumn.Constraints, ["constraints"]),
        (ValueColumn.Rows, ["rows"]),
        (ValueColumn.Packed, ["packed"]),
    ];

    private readonly Dictionary<ValueColumn, int> places;

    private ValueColumns(int headingRow, Dictionary<ValueColumn, int> places)
    {
        HeadingRow = headingRow;
        this.places = places;
    }

    /// <summary>The columns of a bare list, which has a name and a value on each line.</summary>
    public static ValueColumns NameAndValue => new(Absent, new() { [ValueColumn.Name] = 0, [ValueColumn.Value] = 1 });

    public int HeadingRow { get; }

    public bool HasHeadings => HeadingRow != Absent;

    public int this[ValueColumn column] => places.GetValueOrDefault(column, Absent);

    /// <summary>Finds the first row that heads a value and something that tells its instance.</summary>
    public static ValueColumns? FromHeadings(Sheet sheet)
    {
        for (int row = 0; row < sheet.Height; row++)
        {
            var columns = new ValueColumns(row, PlacesIn([.. sheet.Row(row).Select(WordOf)]));
            bool tellsInstance =
                columns.Has(ValueColumn.Name) || columns.Has(ValueColumn.File) || columns.Has(ValueColumn.Fingerprint);
            if (columns.Has(ValueColumn.Value) && tellsInstance)
                return columns;
        }
        return null;
    }

    private static Dictionary<ValueColumn, int> PlacesIn(string[] headings)
    {
        Dictionary<ValueColumn, int> places = [];
        foreach (var (column, words) in Headings)
        {
            if (Array.Find(words, word => headings.Contains(word)) is { } heading)
                places[column] = Array.IndexOf(headings, heading);
        }
        return places;
    }

    /// <summary>"Best known (2020)" gives "bestknown".</summary>
    private static string WordOf(Cell heading)
    {
        var beforeBracket = heading.Key.TakeWhile(letter => letter != '(');
        return string.Concat(beforeBracket.Where(char.IsLetterOrDigit)).ToLowerInvariant();
    }

    private bool Has(ValueColumn column) => places.ContainsKey(column);
}
