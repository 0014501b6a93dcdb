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

    /// <summary>Refuses a file that cannot be written, or that is one of <paramref name="inputs"/>.</summary>
    public Outputs Open(ParseResult parsed, string?[] inputs)
    {
        var outputs = new Outputs(parsed.GetValue(json), inputs);
        string[] paths = parsed.GetResult(files) is null ? [] : parsed.GetRequiredValue(files);
        foreach (string path in paths)
            outputs.AddResult(path);
        return outputs;
    }
}
