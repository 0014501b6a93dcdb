using System.Globalization;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Tables;

/// <summary>A rectangle of cells, counted from 0, with both ends included.</summary>
internal readonly record struct Area(int Top, int Left, int Bottom, int Right)
{
    public Area Transposed => new(Left, Top, Right, Bottom);

    public static string Letters(int column) =>
        (column < 26 ? "" : Letters(column / 26 - 1)) + (char)('A' + column % 26);

    /// <summary>Reads a range such as B4:J12.</summary>
    public static Area Parse(string text) =>
        text.Replace("$", "").ToUpperInvariant().Split(':', StringSplitOptions.TrimEntries) is [var from, var to]
        && Address(from) is var (top, left)
        && Address(to) is var (bottom, right)
            ? new(Math.Min(top, bottom), Math.Min(left, right), Math.Max(top, bottom), Math.Max(left, right))
            : throw new SrflpException($"--range takes two corners, as in B4:J12, and not {Phrase.Quote(text)}");

    public static (int Row, int Column)? Address(string text)
    {
        int letters = text.AsSpan().IndexOfAnyExceptInRange('A', 'Z');
        if (
            letters is < 1 or > 3
            || !int.TryParse(text.AsSpan(letters), NumberStyles.None, CultureInfo.InvariantCulture, out int row)
            || row < 1
        )
            return null;
        return (row - 1, text[..letters].Aggregate(0, (column, letter) => column * 26 + letter - 'A' + 1) - 1);
    }

    public bool Contains(int row, int column) => row >= Top && row <= Bottom && column >= Left && column <= Right;

    public override string ToString() => $"{Letters(Left)}{Top + 1}:{Letters(Right)}{Bottom + 1}";
}
