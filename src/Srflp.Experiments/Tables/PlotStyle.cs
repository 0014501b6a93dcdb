using Srflp.Formats.Output;
using Srflp.Formats.Output.Picture;

namespace Srflp.Experiments.Tables;

/// <summary>How the curves and the lettering of a time-to-target plot look.</summary>
internal static class PlotStyle
{
    // The mean width of a letter at the plot's font size, in pixels.
    private const double LetterWidth = 6.9;

    // Okabe and Ito's colours, which the colour-blind can tell apart. The dashes do the same in print.
    private static readonly string[] Colours =
    [
        "#0072B2",
        "#D55E00",
        "#009E73",
        "#000000",
        "#CC79A7",
        "#E69F00",
        "#56B4E9",
    ];
    private static readonly string[] Dashes = ["none", "7 3", "2 2.5", "9 3 2 3", "4 4"];

    /// <summary>The colour of the setting with this index.</summary>
    public static string Colour(int index) => Colours[index % Colours.Length];

    /// <summary>The attributes of the line of the setting with this index.</summary>
    public static Markup Stroke(int index)
    {
        string dashes = Dashes[index % Dashes.Length];
        return Markup.Of(
            $"fill=\"none\" stroke=\"{Colour(index)}\" stroke-width=\"1.7\" stroke-dasharray=\"{dashes}\""
        );
    }

    public static double WidthOf(string text) => LetterWidth * PlainText.Columns(text);

    /// <summary>The text in about that many pixels. If it has to be shortened, its tooltip has all of it.</summary>
    public static Markup Fitted(string text, double room)
    {
        string shown = PlainText.Shortened(text, room, rune => LetterWidth * PlainText.Columns(rune));
        return shown == text ? Markup.Of($"{text}") : Markup.Of($"{shown}<title>{text}</title>");
    }
}
