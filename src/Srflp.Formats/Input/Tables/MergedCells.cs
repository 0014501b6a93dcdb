namespace Srflp.Formats.Input.Tables;

/// <summary>What merged cells mean in a table that has a record on each line.</summary>
internal static class MergedCells
{
    /// <summary>
    /// The cell that holds for a line. One that is merged over several lines holds for each. One that is merged along a
    /// line counts once, since it is a subtitle or only a wide cell, and a heading never reaches into the records.
    /// </summary>
    /// <param name="view">The sheet.</param>
    /// <param name="top">The line of the headings.</param>
    /// <param name="line">The line of a record, or that of the headings.</param>
    /// <param name="at">Where on the line.</param>
    public static Cell InTable(this SheetView view, int top, int line, int at)
    {
        if (view.MergeAt(line, at) is not { } merge)
            return view[line, at];
        bool isHeading = line > top && view.MergeAt(top, at) == merge;
        return at == merge.Column && !isHeading ? merge.Cell : Cell.Blank;
    }

    /// <summary>Whether a cell is merged with the one on the line before.</summary>
    public static bool GoesOn(this SheetView view, int line, int at) =>
        view.MergeAt(line, at) is { } merge && view.MergeAt(line - 1, at) == merge;

    /// <summary>The row and column that store what is shown at a cell.</summary>
    public static (int Row, int Column) Origin(this SheetView view, int line, int at) =>
        view.MergeAt(line, at) is { } merge ? view.At(merge.Row, merge.Column) : view.At(line, at);
}
