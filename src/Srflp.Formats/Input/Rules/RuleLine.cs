namespace Srflp.Formats.Input.Rules;

/// <summary>A line of a rules file or a row of a rules sheet, and its place as messages name it.</summary>
internal readonly record struct RuleLine(string Place, string Text)
{
    public static readonly char[] Blanks = [' ', '\t', ',', ';'];

    /// <summary>That of the line or the row, from 1.</summary>
    public int Number { get; init; }

    /// <summary>Whether it is a row of a sheet.</summary>
    public bool IsRow { get; init; }

    /// <summary>The row's cells, or the parts of the line between tabs.</summary>
    public IReadOnlyList<string> Cells { get; init; } = [];

    /// <summary>The units that headings give to the numbers of this row. More than one is a fault.</summary>
    public IReadOnlyList<string> Units { get; init; } = [];

    public string? Unit => Units is [var unit] ? unit : null;

    /// <summary>Whether its numbers are a workbook's own, so that 1.125 cannot mean 1125.</summary>
    public bool PointIsDecimal { get; init; }

    /// <summary>What the row has in a column of notes.</summary>
    public string? Note { get; init; }

    public bool IsComment => Text.Trim(Blanks) is "" or ['#', ..];
}
