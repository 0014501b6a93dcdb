using System.Buffers;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Tables;

/// <summary>A cell's content.</summary>
internal sealed class Cell
{
    public static readonly Cell Blank = new("");

    private const int LongestSlip = 12;

    private static readonly SearchValues<char> Dashes = SearchValues.Create("-‐‑–—−_.·:=");

    private readonly Spelling spelling;
    private string? text;
    private CellKind? kind;
    private bool? isNothing;

    /// <summary>A cell of text. Its kind is told from the text, unless a workbook has stated it.</summary>
    public Cell(string text, CellKind? kind = null)
    {
        this.text = NameKey.Tidy(text);
        this.kind = kind;
        Number = kind is null ? NumberText.Parse(this.text) : default;
    }

    /// <summary>A number that a workbook stores as one, with what its number format says.</summary>
    public Cell(double value, CellKind kind = CellKind.Number, string? unit = null)
    {
        this.kind = kind;
        Number = new(value, value, unit);
        if (kind == CellKind.Percentage)
            text = $"{value * 100:G15}%";
        else if (unit is not null)
            text = $"{value:G15} {unit}";
    }

    public Cell(PlainNumber number)
    {
        kind = CellKind.Number;
        spelling = number.Spelling;
        Number = number.Readings;
    }

    public string Text => text ??= new PlainNumber(ValueAsSpelled, spelling).ToString();

    public NumberText Number { get; }

    public CellKind Kind => kind ??= KindOfText();

    public string Key => field ??= NameKey.Of(Text);

    public Heading Heading => field ??= HeadingCache.Of(IsNumber ? "" : Text);

    public bool IsBlank => text is "";

    /// <summary>Blank, or dashes.</summary>
    public bool IsNothing => isNothing ??= !IsNumber && !IsBroken && !Text.AsSpan().ContainsAnyExcept(Dashes);

    public bool IsNumber => Number.IsNumber;

    public bool IsText => !IsNumber && !IsNothing;

    public bool IsDate => Kind == CellKind.Date;

    public bool IsUncomputed => kind == CellKind.Uncalculated;

    /// <summary>A formula that has no value, or an error such as #REF! for one.</summary>
    public bool IsBroken => Kind is CellKind.Error or CellKind.Uncalculated;

    /// <summary>A number, or what was meant to be one: a slip such as 12O, or a broken formula.</summary>
    public bool IsNumberLike => IsNumber || IsBroken || IsSlip;

    private bool IsSlip => Text is { Length: <= LongestSlip } and [>= '0' and <= '9', ..] && !HasThreeParts;

    private bool HasThreeParts => Text.Count(letter => letter is '-' or '/' or '.') == 2;

    private double ValueAsSpelled => spelling.Mark == DecimalMark.Comma ? Number.WithComma!.Value : Number.Roughly;

    private CellKind KindOfText()
    {
        if (Number.Unit == "%")
            return CellKind.Percentage;
        if (IsNumber)
            return Text.AsSpan().ContainsAny(NumberText.CurrencySigns) ? CellKind.Money : CellKind.Number;
        return Text switch
        {
            "" => CellKind.Blank,
            "#N/A" or "#NV" or "#N/D" or "#N/B" or "#Н/Д" => CellKind.Error,
            ['#', var next, .., '!' or '?'] when char.IsUpper(next) || next is '¡' or '¿' => CellKind.Error,
            ['E', 'r', 'r', ':', '5', _, _] => CellKind.Error,
            "TRUE" or "FALSE" or "True" or "False" or "true" or "false" => CellKind.Boolean,
            _ => DateText.IsDate(Text) ? CellKind.Date : CellKind.Text,
        };
    }
}
