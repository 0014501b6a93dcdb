using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Charts;

/// <summary>What people and programs write in a matrix in place of numbers.</summary>
internal static class Marks
{
    public static bool IsTick(Cell cell) =>
        cell.IsText
        && cell.Key
            is "x"
                or "×"
                or "✓"
                or "✔"
                or "☑"
                or "√"
                or "●"
                or "•"
                or "*"
                or "y"
                or "yes"
                or "ja"
                or "true"
                or "wahr";

    /// <summary>The opposite of a tick.</summary>
    public static bool IsUnticked(Cell cell) =>
        cell.IsNothing || cell.Key is "0" or "n" or "no" or "nein" or "false" or "falsch" or "☐";

    /// <summary>Whether a cell only fills the diagonal or the unused triangle.</summary>
    public static bool IsFiller(Cell cell) =>
        cell.IsText
        && cell.Key
            is "x"
                or "×"
                or "*"
                or "xx"
                or "xxx"
                or "\\"
                or "/"
                or "nan"
                or "inf"
                or "-inf"
                or "∞"
                or "na"
                or "n/a";

    /// <summary>Whether a cell is anything that a matrix may hold, even by mistake.</summary>
    public static bool IsValue(Cell cell, ClosenessScale scale) =>
        !cell.IsText
        || cell.IsNumberLike
        || IsFiller(cell)
        || IsTick(cell)
        || IsUnticked(cell)
        || scale.Find(cell) is not null;
}
