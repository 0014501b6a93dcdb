using System.Buffers;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Tables;

/// <summary>A cell's content. Cells with the same text are one object, so each text is parsed once.</summary>
internal sealed class Cell
{
    public static readonly Cell Blank = new("");

    private static readonly SearchValues<char> Dashes = SearchValues.Create("-‐‑–—−_.·:=");

    public Cell(string text)
    {
        Text = NameKey.Tidy(text);
        Number = NumberText.Parse(Text);
    }

    /// <summary>A number that a workbook stores as one.</summary>
    public Cell(double value) =>
        (Text, Number) = ($"{value:G15}", double.IsFinite(value) ? new(value, value, null) : default);

    public string Text { get; }

    public NumberText Number { get; }

    /// <summary>A formula that was saved without its value.</summary>
    public bool IsUncomputed { get; init; }

    public string Key => field ??= NameKey.Of(Text);

    public Heading Heading => field ??= new(IsNumber ? "" : Text);

    public bool IsBlank => Text.Length == 0;

    /// <summary>Blank, or dashes.</summary>
    public bool IsNothing => !IsNumber && !Text.AsSpan().ContainsAnyExcept(Dashes);

    public bool IsNumber => Number.IsNumber;

    public bool IsText => !IsNumber && !IsNothing;

    /// <summary>A formula that has no value, or an error such as #REF! for one.</summary>
    public bool IsBroken => IsUncomputed || Text is "#N/A" or ['#', >= 'A' and <= 'Z', .., '!' or '?'];

    /// <summary>A number, or what was meant to be one: a slip such as 12O, or a broken formula.</summary>
    public bool IsNumberLike =>
        IsNumber || IsBroken || (Text is { Length: <= 12 } and [>= '0' and <= '9', ..] && !IsDate);

    private bool IsDate => Text.Count(letter => letter is '-' or '/' or '.') == 2;
}
