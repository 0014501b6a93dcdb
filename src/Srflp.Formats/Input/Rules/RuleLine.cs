namespace Srflp.Formats.Input.Rules;

/// <summary>A line of a rules file or a row of a rules sheet, and its place as messages name it.</summary>
internal readonly record struct RuleLine(string Place, string Text)
{
    public static readonly char[] Blanks = [' ', '\t', ',', ';'];

    /// <summary>The row's cells, or the parts of the line between tabs.</summary>
    public IReadOnlyList<string> Cells { get; init; } = [];

    /// <summary>The unit that a heading gives to the numbers of this row.</summary>
    public string? Unit { get; init; }

    /// <summary>Whether its numbers are a workbook's own, so that 1.125 cannot mean 1125.</summary>
    public bool PointIsDecimal { get; init; }

    /// <summary>What the row has in a column of notes.</summary>
    public string? Note { get; init; }

    public bool IsComment => Text.Trim(Blanks) is "" or ['#', ..];
}
