using System.Globalization;
using System.Text;

namespace Srflp.Formats.Output.Picture;

/// <summary>
/// SVG or HTML in the making. Every string in a template's holes is escaped, so users' text cannot become markup;
/// only another <see cref="Markup"/> goes in as it is. A double is a coordinate, and a decimal is exact.
/// </summary>
internal sealed class Markup
{
    private const int CoordinatePlaces = 2;

    private readonly StringBuilder text = new();

    public static Markup Of(FormattableString template) => new Markup().Add(template);

    /// <summary>The project's own text, such as a style sheet.</summary>
    public static Markup Trusted(string markup)
    {
        var trusted = new Markup();
        trusted.text.Append(markup);
        return trusted;
    }

    public Markup Add(FormattableString template)
    {
        object?[] values = Array.ConvertAll(template.GetArguments(), Shown);
        text.AppendFormat(CultureInfo.InvariantCulture, template.Format, values);
        return this;
    }

    /// <summary>Adds the template and a line break.</summary>
    public Markup Line(FormattableString template)
    {
        Add(template);
        text.Append('\n');
        return this;
    }

    public override string ToString() => text.ToString();

    private static double WithoutNegativeZero(double number) => number == 0 ? 0 : number;

    private static object? Shown(object? value) =>
        value switch
        {
            string words => PlainText.Escaped(words),
            double coordinate => WithoutNegativeZero(Math.Round(coordinate, CoordinatePlaces)),
            decimal exact => Figures.Exact(exact),
            _ => value,
        };
}
