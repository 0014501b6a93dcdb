using System.Globalization;
using Srflp.Formats.Input.Text;
using Srflp.Formats.Input.Weighting;

namespace Srflp.Formats.Input;

/// <summary>The reading options that are typed as text, on the command line and in the libraries alike.</summary>
internal static class ReadingWords
{
    /// <summary>With the values of <c>--clearance</c>, <c>--flows</c> and <c>--weights</c>, each if given.</summary>
    public static ReadOptions WithWords(this ReadOptions options, string? clearance, string? flows, string? weights)
    {
        var (size, unit) = Clearance(clearance);
        return options with
        {
            Clearance = size,
            HasClearance = clearance is not null,
            ClearanceUnit = unit,
            Weights = (Weights?)Choice("--weights", weights, "values", "absolute", "pattern", "distances"),
            Flows = Choice("--flows", flows, "pairs", "directed") switch
            {
                0 => FlowReading.Pairs,
                1 => FlowReading.Directed,
                _ => FlowReading.Auto,
            },
        };
    }

    /// <summary>The place of the given word among <paramref name="words"/>.</summary>
    public static int? Choice(string flag, string? text, params ReadOnlySpan<string> words)
    {
        if (text is null)
            return null;
        for (int index = 0; index < words.Length; index++)
        {
            if (words[index].Equals(text, StringComparison.OrdinalIgnoreCase))
                return index;
        }
        throw FlagNumbers.Refusal(flag, text, $"{string.Join(", ", words[..^1])} or {words[^1]}");
    }

    /// <summary>The clearance, and the unit that may follow it.</summary>
    private static (double Size, string? Unit) Clearance(string? text)
    {
        if (text is null)
            return (0, null);
        int end = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        string suffix = text[end..].TrimStart('.', ' ');
        string? unit = Units.Find(suffix);
        bool isNumber = double.TryParse(text[..end], NumberStyles.Float, CultureInfo.InvariantCulture, out double size);
        bool hasKnownUnit = suffix == "" || Units.Millimetres(unit) is not null;
        if (!isNumber || !double.IsFinite(size) || size < 0 || !hasKnownUnit)
            throw FlagNumbers.Refusal("--clearance", text, "a distance of 0 or more, such as 0.8, 1.2m or 800mm");
        return (size, unit);
    }
}
