using System.CommandLine;
using System.CommandLine.Parsing;
using Srflp.Experiments.Values;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Output;
using Srflp.Formats.Studies;

namespace Srflp.Cli;

/// <summary>
/// A study as the FILE of a command. A flag beside it takes the place of what the study says of the same.
/// </summary>
internal static class StudyFlags
{
    /// <summary>The study with the flags applied, or null if the path is not that of a study.</summary>
    public static Study? Open(string path, ParseResult parsed)
    {
        if (!Study.IsNameOfOne(path))
            return null;
        var study = StudyReader.Read(path);
        var flags = parsed.CommandResult.Children.OfType<OptionResult>().Where(flag => !flag.Implicit);

        // --columns replaces the whole list, so it comes before the flags that add to it.
        foreach (var flag in flags.OrderBy(flag => flag.Option.Name != "--columns"))
        {
            string text = string.Join(',', flag.Tokens.Select(token => token.Value));
            study = study.With(flag.Option.Name.TrimStart('-'), text);
        }
        return study;
    }

    /// <summary>What <see cref="InputFlags.Read"/> is to a flow file.</summary>
    public static Job Read(this Study study, InputFlags input, ParseResult parsed) =>
        study
            .AddRules(study.ReadFlows(Messages.Warn))
            .WithFloor((int?)parsed.Whole(input.Rows, 1, 2), parsed.GetValue(input.Packed))
            .WithKnownValue(parsed.GetValue(input.Values));

    private static Study With(this Study study, string flag, string text) =>
        flag switch
        {
            "lengths" => study with { Lengths = text },
            "constraints" => study with { Rules = text, Pins = null },
            "start" => study with { Today = text },
            "order" => study with { Result = text },
            "flow-column" => study with { Options = study.Options.WithColumn(Role.Amount, text) },
            "length-column" => study with { Options = study.Options.WithColumn(Role.Length, text) },
            _ when StudyOptions.Names.Contains(flag) => study with { Options = study.Options.With(flag, text) },
            _ => study,
        };
}
