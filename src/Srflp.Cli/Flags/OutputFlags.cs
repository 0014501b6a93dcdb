using System.CommandLine;

namespace Srflp.Cli;

/// <summary>The options that say where one layout goes.</summary>
internal sealed class OutputFlags
{
    private readonly Option<bool> json = Flag.Switch("--json", "Print one JSON object and nothing else.");
    private readonly Option<string[]> files = new("--output", "-o")
    {
        HelpName = "FILE",
        Description = "Also write a .html page, an .svg picture, a .csv table or the .json result. May be repeated.",
        Arity = ArgumentArity.OneOrMore,
    };

    public void AddTo(Command command) => command.AddAll(files, json);

    /// <summary>Checks every file now, so that no search is run for nothing.</summary>
    public Outputs Open(ParseResult parsed, string?[] inputs, string? tracePath = null) =>
        new(
            parsed.GetValue(json),
            parsed.GetResult(files) is null ? [] : parsed.GetRequiredValue(files),
            tracePath,
            inputs
        );
}
