namespace Srflp.Formats.Input.Tables;

/// <summary>
/// A sheet as lines, which are its rows or, if it is turned, its columns. Code for the one then serves the other.
/// </summary>
internal readonly record struct SheetView(Sheet Sheet, bool IsTurned)
{
    public int Count => IsTurned ? Sheet.Width : Sheet.Height;

    public string LineWord => IsTurned ? "column" : "row";

    public Cell this[int line, int across] => IsTurned ? Sheet[across, line] : Sheet[line, across];

    /// <summary>What a user sees at a cell: the content of its merge, or else its own.</summary>
    public Cell Shown(int line, int across) => IsTurned ? Sheet.Shown(across, line) : Sheet.Shown(line, across);

    /// <summary>The merge that a cell is part of, with lines as its rows.</summary>
    public Merge? MergeAt(int line, int across)
    {
        if (!IsTurned)
            return Sheet.MergeAt(line, across);
        return Sheet.MergeAt(across, line) is { } merge
            ? new(merge.Area.Transposed, merge.Column, merge.Row, merge.Cell)
            : null;
    }

    public int LengthOf(int line) => IsTurned ? Sheet.Height : Sheet.RowLength(line);

    public (int Row, int Column) At(int line, int across) => IsTurned ? (across, line) : (line, across);

    /// <summary>"row 4" or "column D".</summary>
    public string NameOf(int line) => $"{LineWord} {(IsTurned ? Sheet.Letters(line) : line + 1)}";

    public string Place(int line, int across) => IsTurned ? Sheet.Place(across, line) : Sheet.Place(line, across);
}
