using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Layouts;

/// <summary>A layout on two rows as two lists of names from left to right, headed Row 1 and Row 2.</summary>
internal static class RowLists
{
    private static readonly string[] RowWords = ["row", "side", "reihe"];

    /// <summary>The two lists in the columns under a row of headings, or null if that row does not head them.</summary>
    public static Listing? Under(Sheet sheet, int top, NameTable names)
    {
        var headed = Enumerable.Range(0, sheet.RowLength(top)).Where(column => !sheet[top, column].IsBlank).ToList();
        List<int> ColumnsOf(int row) => headed.FindAll(column => RowHeadedBy(sheet[top, column], names) == row);
        if (ColumnsOf(1) is not [var first, ..] || ColumnsOf(2) is not [var second, ..])
            return null;

        var lines = Enumerable.Range(top + 1, sheet.Height - top - 1).ToList();
        IEnumerable<ListedFacility> ListIn(int column, int row) =>
            from line in lines
            where !sheet[line, column].IsNothing
            select new ListedFacility(sheet[line, column].Text, null, () => sheet.Place(line, column)) { Row = row };

        // Whatever else the table has may be starts or gaps, which two lists cannot tell apart.
        var others = Enumerable.Range(0, sheet.Width).Except([first, second]);
        var unread = others.Where(column =>
            !OnlyCounts(sheet[top, column]) && lines.Exists(line => !sheet[line, column].IsBlank)
        );
        return new Listing([.. ListIn(first, row: 1), .. ListIn(second, row: 2)], names)
        {
            IsHeaded = true,
            Fault = unread.Select(column => Refusal(sheet.Place(top, column))).FirstOrDefault(),
        };
    }

    private static bool OnlyCounts(Cell title) =>
        title.Heading is { Unit: null } heading && (heading.Is(Meaning.Id | Meaning.Note) || title.Key is "slot");

    private static SrflpException Refusal(string place) =>
        new(
            $"{place}: beside the lists of row 1 and row 2 nothing else can be read; for positions, give a table "
                + "headed Machine,Row,Start, with a line for each facility"
        );

    private static int? RowHeadedBy(Cell title, NameTable names)
    {
        string key = string.Concat(title.Key.Where(char.IsLetterOrDigit));
        if (
            names.Find(title.Text) is not null
            || !RowWords.Any(word => key.Length == word.Length + 1 && key.StartsWith(word, StringComparison.Ordinal))
        )
            return null;
        return key[^1] switch
        {
            '1' or 'a' => 1,
            '2' or 'b' => 2,
            _ => null,
        };
    }
}
