namespace Srflp.Formats.Input.Tables;

/// <summary>Looks at the words on a sheet without making a cell of each of its numbers.</summary>
internal static class SheetText
{
    public static bool HasNumberAt(this Sheet sheet, int row, int column) => sheet.NumberAt(row, column).IsNumber;

    public static bool HasTextAt(this Sheet sheet, int row, int column) =>
        !sheet.HasNumberAt(row, column) && sheet[row, column].IsText;

    public static bool HasNothingAt(this Sheet sheet, int row, int column) =>
        !sheet.HasNumberAt(row, column) && sheet[row, column].IsNothing;

    /// <summary>The cells that hold text, row by row.</summary>
    public static IEnumerable<(int Row, int Column)> TextCells(this Sheet sheet)
    {
        for (int row = 0; row < sheet.Height; row++)
        {
            int length = sheet.RowLength(row);
            for (int column = 0; column < length; column++)
            {
                if (sheet.HasTextAt(row, column))
                    yield return (row, column);
            }
        }
    }

    /// <summary>The cells of a row, up to the last that is not blank.</summary>
    public static IEnumerable<Cell> CellsOf(this Sheet sheet, int row) =>
        Enumerable.Range(0, sheet.RowLength(row)).Select(column => sheet[row, column]);
}
