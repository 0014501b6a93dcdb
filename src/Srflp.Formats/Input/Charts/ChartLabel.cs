using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Charts;

/// <summary>The labels of a chart, in which "From Saw" and "To Saw" are both the saw.</summary>
internal static class ChartLabel
{
    public static string Key(Cell label) => label.Key[PrefixLength(label.Key)..];

    public static string WithoutPrefix(Cell label) => label.Text[PrefixLength(label.Text)..];

    /// <summary>The facility that a cell names, with or without such a word before it.</summary>
    public static int? Find(NameTable names, Cell label) =>
        label.IsBlank ? null : names.FindExact(label.Text) ?? names.FindKey(label.Key) ?? names.FindKey(Key(label));

    private static int PrefixLength(string text)
    {
        if (text.StartsWith("from ", StringComparison.OrdinalIgnoreCase))
            return "from ".Length;
        return text.StartsWith("to ", StringComparison.OrdinalIgnoreCase) ? "to ".Length : 0;
    }
}
