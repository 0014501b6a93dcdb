using System.CommandLine;
using Srflp.Formats;
using Srflp.Formats.Input;

namespace Srflp.Cli;

/// <summary>
/// Makes options and reads their values. Every value is taken as text and checked here, so that a refusal names the
/// flag, what it takes and what it was given. Each reader gives null for a flag that was not given.
/// </summary>
internal static class Flag
{
    private const string SizePrefixes = "KMGT";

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
    ) => FlagNumbers.Whole(flag.Name, parsed.GetValue(flag), least, most);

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
        if (FlagNumbers.TryParse(text, out double value) && value >= 0 && value <= most)
            return value;
        throw Refusal(flag, text, expected);
    }

    public static decimal? Exact(this ParseResult parsed, Option<string> flag)
    {
        if (parsed.GetValue(flag) is not { } text)
            return null;
        if (FlagNumbers.TryParse(text, out decimal value))
            return value;
        throw Refusal(flag, text, "a number such as 2324.5");
    }

    /// <summary>Bytes, or with K, M, G or T, each 1024 of the one before. B or iB may follow.</summary>
    public static long? Bytes(this ParseResult parsed, Option<string> flag)
    {
        if (parsed.GetValue(flag) is not { } text)
            return null;
        string size = text.ToUpperInvariant();
        if (size.EndsWith("IB", StringComparison.Ordinal))
            size = size[..^2];
        else if (size.EndsWith('B'))
            size = size[..^1];

        int power = size == "" ? 0 : SizePrefixes.IndexOf(size[^1], StringComparison.Ordinal) + 1;
        bool isNumber = FlagNumbers.TryParse(power == 0 ? size : size[..^1], out double count);
        double bytes = count * Math.Pow(1024, power);
        if (isNumber && bytes is >= 1 and < long.MaxValue)
            return (long)bytes;
        throw Refusal(flag, text, "a size such as 500M or 4G");
    }

    /// <summary>The place of the given word among <paramref name="words"/>.</summary>
    public static int? Choice(this ParseResult parsed, Option<string> flag, params ReadOnlySpan<string> words) =>
        ReadingWords.Choice(flag.Name, parsed.GetValue(flag), words);

    public static SrflpException Refusal(Option flag, string text, string expected) =>
        FlagNumbers.Refusal(flag.Name, text, expected);
}
