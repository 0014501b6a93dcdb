using System.Globalization;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Workbooks;

/// <summary>A number format. A number is shown by the first section whose condition it meets.</summary>
internal sealed class NumberFormat
{
    public static readonly NumberFormat Plain = new(NumberStyle.Plain);

    private readonly Section[] sections;
    private readonly NumberStyle? textStyle;

    public NumberFormat(NumberStyle style)
        : this([new(Condition: null, style)]) { }

    public NumberFormat(IReadOnlyList<Section> sections, NumberStyle? textStyle = null)
    {
        var withUnit = sections.Select(section => section.Style).FirstOrDefault(style => style.HasUnit);
        this.sections = [.. sections.Select(section => section with { Style = InLineWith(withUnit, section.Style) })];
        this.textStyle = textStyle;
    }

    /// <summary>A format that workbooks refer to by its number alone.</summary>
    public static NumberFormat BuiltIn(int id) =>
        id switch
        {
            9 or 10 or 67 or 68 => new(NumberStyle.Percentage),
            (>= 5 and <= 8) or 42 or 44 => new(NumberStyle.Money),
            (>= 18 and <= 21) or 32 or 33 or (>= 45 and <= 47) => new(NumberStyle.Clock),
            (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 81) => new(NumberStyle.Date),
            _ => Plain,
        };

    /// <summary>Reads a format code such as <c>0.0" m"</c>.</summary>
    public static NumberFormat Parse(string code) => FormatCode.Read(code);

    /// <summary>The cell that holds a number in this format.</summary>
    public StoredCell Apply(double value, int column, CellPool pool, int daysLater = 0) =>
        StyleOf(value).Apply(value, column, pool, daysLater);

    /// <summary>A number that was stored as text is in the format's unit too.</summary>
    public Cell Apply(Cell text, CellPool pool)
    {
        if (!text.IsNumber || text.Number.Unit is not null)
            return text;
        var style = textStyle is { HasUnit: true } ? textStyle : StyleOf(text.Number.Roughly);
        return style is { HasUnit: true, Divisor: 1 } ? pool.Text($"{text.Text} {style.Unit}") : text;
    }

    public NumberStyle StyleOf(double value)
    {
        foreach (var (condition, style) in sections)
        {
            if (condition?.HoldsFor(value) != false)
                return style;
        }
        return sections[0].Style;
    }

    /// <summary>
    /// A section that shows no unit, as that for 0 often does, is on the scale of the one that does. So is one that
    /// shows small weights in kg and not in t, since only lengths are converted later.
    /// </summary>
    private static NumberStyle InLineWith(NumberStyle? withUnit, NumberStyle style)
    {
        if (withUnit is null || style.Kind != CellKind.Number)
            return style;
        bool isOtherScale = style.Divisor != withUnit.Divisor && Units.Millimetres(style.Unit) is null;
        return style.Unit is null || isOtherScale ? withUnit : style;
    }

    public readonly record struct Section(Comparison? Condition, NumberStyle Style);

    public readonly record struct Comparison(string Sign, double Bound)
    {
        /// <summary>Reads a text such as "&gt;=1000".</summary>
        public static Comparison? TryParse(ReadOnlySpan<char> text)
        {
            text = text.Trim();
            int signEnd = text.IndexOfAnyExcept("<>=!");
            if (signEnd < 1)
                return null;
            return double.TryParse(text[signEnd..], NumberStyles.Float, CultureInfo.InvariantCulture, out double bound)
                ? new(text[..signEnd].ToString(), bound)
                : null;
        }

        public bool HoldsFor(double value) =>
            Sign switch
            {
                "<" => value < Bound,
                "<=" => value <= Bound,
                ">" => value > Bound,
                ">=" => value >= Bound,
                "<>" or "!=" => value != Bound,
                _ => value == Bound,
            };
    }
}
