using System.Globalization;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Tables;

/// <summary>A rectangle of cells, counted from 0, with both ends included.</summary>
internal readonly record struct Area(int Top, int Left, int Bottom, int Right)
{
    private const int Alphabet = 26;
    private const int MostLetters = 3;

    public Area Transposed => new(Left, Top, Right, Bottom);

    /// <summary>A column as spreadsheets name it: A to Z, then AA.</summary>
    public static string Letters(int column)
    {
        string before = column < Alphabet ? "" : Letters(column / Alphabet - 1);
        return before + (char)('A' + column % Alphabet);
    }

    /// <summary>Reads a range such as B4:J12.</summary>
    public static Area Parse(string text) =>
        TryParse(text)
        ?? throw new SrflpException($"--range takes two corners, as in B4:J12, and not {Phrase.Quote(text)}");

    public static Area? TryParse(string text)
    {
        if (text.Replace("$", "").Split(':', StringSplitOptions.TrimEntries) is not [var from, var to])
            return null;
        if (Address(from) is not var (top, left) || Address(to) is not var (bottom, right))
            return null;
        return new(Math.Min(top, bottom), Math.Min(left, right), Math.Max(top, bottom), Math.Max(left, right));
    }

    /// <summary>Reads an address such as B4, in either letter case.</summary>
    public static (int Row, int Column)? Address(string text)
    {
        int letters = 0;
        int column = 0;
        while (letters < Math.Min(text.Length, MostLetters) && char.IsAsciiLetter(text[letters]))
        {
            column = column * Alphabet + (char.ToUpperInvariant(text[letters]) - 'A' + 1);
            letters++;
        }
        bool hasRow = int.TryParse(text.AsSpan(letters), NumberStyles.None, CultureInfo.InvariantCulture, out int row);
        return letters > 0 && hasRow && row > 0 ? (row - 1, column - 1) : null;
    }

    public bool Contains(int row, int column) => row >= Top && row <= Bottom && column >= Left && column <= Right;

    public override string ToString() => $"{Letters(Left)}{Top + 1}:{Letters(Right)}{Bottom + 1}";
}
