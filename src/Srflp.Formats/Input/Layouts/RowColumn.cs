using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Layouts;

/// <summary>The column of a layout that says on which side of the aisle each facility stands.</summary>
internal static class RowColumn
{
    private static readonly string[] Headings = ["row", "rowno", "rownumber", "aisleside", "sideofaisle", "reihe"];

    // The words for row 1 and for row 2. A column keeps to one such pair.
    private static readonly string[][] Namings =
    [
        ["1", "2"],
        ["row 1", "row 2"],
        ["a", "b"],
        ["left", "right"],
        ["north", "south"],
        ["west", "east"],
        ["top", "bottom"],
    ];

    public static bool IsHeadedSo(ColumnProfile column) =>
        Headings.Contains(string.Concat(column.Title.Key.Where(char.IsLetter)));

    /// <summary>A column called Row that holds anything else, such as line numbers, is no column of rows.</summary>
    public static Fit Judge(ColumnProfile column)
    {
        bool holdsRows = Namings.Any(naming => column.Sample.TrueForAll(cell => naming.Contains(cell.Key)));
        return IsHeadedSo(column) && holdsRows ? new Fit(12) : Fit.None;
    }

    /// <summary>The row, 1 or 2, that each of these lines of the table gives.</summary>
    /// <exception cref="SrflpException">A cell is blank, or is not one of the column's two words.</exception>
    public static Dictionary<int, int> Read(ColumnProfile column, List<int> lines)
    {
        var sheet = column.Table.Sheet;
        string[] naming = NamingOf(column);
        Dictionary<int, int> rows = [];
        foreach (int line in lines)
        {
            int index = Array.IndexOf(naming, column[line].Key);
            if (index < 0)
                throw sheet.Unexpected(line, column.Index, $"the facility's row, {naming[0]} or {naming[1]}");
            rows[line] = index + 1;
        }
        return rows;
    }

    /// <summary>Which word is taken for which row, unless the column has their numbers.</summary>
    public static string? Guess(ColumnProfile column)
    {
        string[] naming = NamingOf(column);
        if (naming[0].EndsWith('1'))
            return null;
        return $"in {column.Name}, {Phrase.Quote(naming[0])} is read as row 1 and {Phrase.Quote(naming[1])} as row 2";
    }

    private static string[] NamingOf(ColumnProfile column) =>
        Namings.MaxBy(naming => column.Sample.Count(cell => naming.Contains(cell.Key)))!;
}
