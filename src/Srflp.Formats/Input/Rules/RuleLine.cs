namespace Srflp.Formats.Input.Rules;

/// <summary>A line of a rules file or a row of a rules sheet, and its place as messages name it.</summary>
internal readonly record struct RuleLine(string Place, string Text)
{
    public static readonly char[] Blanks = [' ', '\t', ',', ';'];

    public bool IsComment => Text.Trim(Blanks) is "" or ['#', ..];
}
