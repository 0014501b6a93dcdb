using System.CommandLine;
using Srflp.Formats.Output;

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
    private readonly Option<string> csvDecimal = Flag.Value(
        "--csv-decimal",
        "point|comma",
        "The decimal mark of a .csv that is written. With a comma, semicolons part the cells."
    );
    private readonly Option<string> title = Flag.Value("--title", "TEXT", "The heading of the page and the picture.");
    private readonly Option<string> flowUnit = Flag.Value(
        "--flow-unit",
        "WORDS",
        "What the flows count, such as 'pallets a year', for the page and the picture."
    );

    public void AddTo(Command command) => command.AddAll(files, title, flowUnit, csvDecimal, json);

    /// <summary>The report with the user's words for its heading and its flows.</summary>
    public LayoutReport Labelled(LayoutReport report, ParseResult parsed) =>
        report.Labelled(parsed.GetValue(title), parsed.GetValue(flowUnit));

    /// <summary>Refuses a file that cannot be written, or that is one of <paramref name="inputs"/>.</summary>
    public Outputs Open(ParseResult parsed, string?[] inputs)
    {
        bool hasComma = parsed.Choice(csvDecimal, "point", "comma") == 1;
        var csvStyle = hasComma ? CsvStyle.DecimalComma : CsvStyle.DecimalPoint;
        var outputs = new Outputs(parsed.GetValue(json), inputs, csvStyle);
        string[] paths = parsed.GetResult(files) is null ? [] : parsed.GetRequiredValue(files);
        foreach (string path in paths)
            outputs.AddResult(path);
        return outputs;
    }
}
