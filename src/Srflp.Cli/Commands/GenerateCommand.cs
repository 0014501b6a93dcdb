using System.CommandLine;
using System.Globalization;
using Srflp.Formats.Input;
using Srflp.Formats.Output;

namespace Srflp.Cli;

/// <summary><c>srflp generate</c>: writes a random instance.</summary>
internal sealed class GenerateCommand : Command, IHasExamples
{
    private const int LargestNumber = 1_000_000_000;

    private readonly Option<string> size = Flag.Value(
        "--size",
        "N",
        $"The number of facilities, up to {InputLimits.MatrixFacilities}."
    );
    private readonly Option<string> seed = Flag.Value(
        "--seed",
        "S",
        "The same seed and options always give the same file. Default: 1."
    );
    private readonly Option<string> density = Flag.Value(
        "--density",
        "SHARE",
        "The share of pairs, from 0 to 1, that draw a flow. Default: 1."
    );
    private readonly Option<string> lengths = Flag.Value(
        "--length-range",
        "LOW..HIGH",
        "Whole lengths, drawn evenly. Default: 1..10."
    );
    private readonly Option<string> flows = Flag.Value(
        "--flow-range",
        "LOW..HIGH",
        "Whole flows, drawn evenly. Default: 0..10."
    );

    public GenerateCommand()
        : base("generate", "Write a random instance in the classic format to standard output.")
    {
        size.Required = true;
        this.AddAll(size, seed, density, lengths, flows);
        SetAction(Run);
    }

    public IEnumerable<string> Examples =>
        [
            "srflp generate --size 100 --seed 7 > random100.txt",
            "srflp generate --size 2000 --density 0.005 --length-range 1..1 --flow-range 1..50 > sparse.txt",
        ];

    private int Run(ParseResult parsed)
    {
        var instance = new RandomInstance(
            Size: (int)parsed.Whole(size, 1, InputLimits.MatrixFacilities)!.Value,
            Seed: parsed.Whole(seed) ?? 1,
            Density: parsed.Amount(density, "a share from 0 to 1", most: 1) ?? 1,
            Lengths: ReadRange(parsed, lengths, least: 1) ?? (1, 10),
            Flows: ReadRange(parsed, flows, least: -LargestNumber) ?? (0, 10)
        );
        foreach (var piece in instance.Text())
        {
            StandardStream.Output.Write(piece.Span);
            if (StandardStream.Output.IsClosed)
                break;
        }
        return ExitStatus.Success;
    }

    /// <summary>LOW..HIGH, or one number as both.</summary>
    private static (int Low, int High)? ReadRange(ParseResult parsed, Option<string> flag, int least)
    {
        if (parsed.GetValue(flag) is not { } text)
            return null;
        string[] ends = text.Split("..", 2);
        bool hasLow = int.TryParse(ends[0], CultureInfo.InvariantCulture, out int low);
        bool hasHigh = int.TryParse(ends[^1], CultureInfo.InvariantCulture, out int high);
        if (hasLow && hasHigh && least <= low && low <= high && high <= LargestNumber)
            return (low, high);
        throw Flag.Refusal(flag, text, $"a range such as 1..10, within {least}..{LargestNumber}");
    }
}
