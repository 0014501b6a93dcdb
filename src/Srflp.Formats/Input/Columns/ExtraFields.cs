using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Columns;

/// <summary>
/// Catches a number that a separator has cut in two, as the comma cuts 1,500. Its row then has a field too many, and
/// the first half would pass for the whole.
/// </summary>
internal static class ExtraFields
{
    /// <summary>
    /// Refuses a row that runs past its headings, if a number that is read may be the first half of one.
    /// </summary>
    /// <param name="sheet">The sheet.</param>
    /// <param name="top">The row of headings.</param>
    /// <param name="row">The row.</param>
    /// <param name="lastHeaded">The last column that has a heading.</param>
    /// <param name="lastRead">The last column that is read. A cut further right does no harm.</param>
    public static void Check(Sheet sheet, int top, int row, int lastHeaded, int lastRead)
    {
        // The field too many is empty where the last column is, and then the other rows have none.
        bool hasEmptyExtra = top >= 0 && sheet.Name is null && sheet.FieldCount(row) > sheet.FieldCount(top);
        if (!RunsOver(sheet, row, lastHeaded) && !(hasEmptyExtra && HasShorterNeighbour(sheet, top, row)))
            return;
        for (int column = Math.Min(lastRead, lastHeaded); column >= 0; column--)
        {
            if (!MayBeCut(sheet, row, column))
                continue;
            string whole = $"{sheet[row, column].Text}{sheet.Separator}{sheet[row, column + 1].Text}";
            throw new SrflpException(
                $"{sheet.Place(row, column)}: the row has more fields than the headings, so {Phrase.Quote(whole)} may "
                    + "be one number; put it in quotes if it is, or else give the last column a heading"
            );
        }
    }

    /// <summary>Whether a row of delimited text has a value just past its headings.</summary>
    public static bool RunsOver(Sheet sheet, int row, int lastHeaded) =>
        sheet.Name is null && sheet.RowLength(row) > lastHeaded + 1 && !sheet[row, lastHeaded + 1].IsBlank;

    private static bool HasShorterNeighbour(Sheet sheet, int top, int row)
    {
        const int RowsLookedAt = 20;
        var others = Enumerable
            .Range(top + 1, RowsLookedAt)
            .Where(other => other < sheet.Height && sheet.RowLength(other) > 1);
        return others.Any(other => sheet.FieldCount(other) < sheet.FieldCount(row));
    }

    /// <summary>Whether a cell and the next, joined by the separator, would be a number.</summary>
    private static bool MayBeCut(Sheet sheet, int row, int column)
    {
        var first = sheet[row, column];
        var second = sheet[row, column + 1];
        if (!first.IsNumber || !second.IsNumber || !char.IsAsciiDigit(second.Text[0]))
            return false;
        return sheet.Separator switch
        {
            ',' => char.IsAsciiDigit(first.Text[^1]),
            ' ' => second.Text.Length >= 3,
            _ => false,
        };
    }
}
