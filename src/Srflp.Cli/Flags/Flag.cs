using System.CommandLine;
using System.Globalization;

namespace Srflp.Cli;

/// <summary>
/// Makes options and reads their values. Every value is taken as text and checked here, so that a refusal names the
/// flag, what it takes and what it was given.
/// </summary>
internal static class Flag
{
    public static Option<string> Value(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description };

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static void AddAll(this Command command, params ReadOnlySpan<Option> options)
    {
        foreach (var option in options)
            command.Options.Add(option);
    }

    public static long? Whole(
        this ParseResult parsed,
        Option<string> flag,
        long least = long.MinValue,
        long most = long.MaxValue
    )
    {
        if (parsed.GetValue(flag) is not { } text)
            return null;
        if (
            long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long value)
            && value >= least
            && value <= most
        )
            return value;
        throw Refusal(
            flag,
            text,
            least == long.MinValue ? "a whole number"
                : most == long.MaxValue ? $"a whole number from {least} up"
                : $"a whole number from {least} to {most}"
        );
    }

    /// <summary>A number from 0 to <paramref name="most"/>.</summary>
    public static double? Amount(
        this ParseResult parsed,
        Option<string> flag,
        string expected,
        double most = double.MaxValue
    )
    {
        if (parsed.GetValue(flag) is not { } text)
            return null;
        return
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value >= 0
            && value <= most
            ? value
            : throw Refusal(flag, text, expected);
    }

    public static decimal? Exact(this ParseResult parsed, Option<string> flag)
    {
        if (parsed.GetValue(flag) is not { } text)
            return null;
        return decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            ? value
            : throw Refusal(flag, text, "a number such as 2324.5");
    }

    /// <summary>Bytes, or with K, M, G or T, each 1024 of the one before.</summary>
    public static long? Bytes(this ParseResult parsed, Option<string> flag)
    {
        if (parsed.GetValue(flag) is not { } text)
            return null;
        string size = text.ToUpperInvariant();
        size =
            size.EndsWith("IB", StringComparison.Ordinal) ? size[..^2]
            : size.EndsWith('B') ? size[..^1]
            : size;
        int power = size.Length == 0 ? 0 : "KMGT".IndexOf(size[^1], StringComparison.Ordinal) + 1;
        bool read = double.TryParse(
            power == 0 ? size : size[..^1],
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double count
        );
        double bytes = Math.ScaleB(count, 10 * power);
        return read && bytes is >= 1 and < long.MaxValue
            ? (long)bytes
            : throw Refusal(flag, text, "a size such as 500M or 4G");
    }

    /// <summary>The place of the given word among <paramref name="words"/>.</summary>
    public static int? Choice(this ParseResult parsed, Option<string> flag, params ReadOnlySpan<string> words)
    {
        if (parsed.GetValue(flag) is not { } text)
            return null;
        for (int index = 0; index < words.Length; index++)
            if (words[index].Equals(text, StringComparison.OrdinalIgnoreCase))
                return index;
        throw Refusal(flag, text, $"{string.Join(", ", words[..^1])} or {words[^1]}");
    }

    public static SrflpException Refusal(Option flag, string text, string expected) =>
        new($"{flag.Name} takes {expected}, not '{text}'");
}
