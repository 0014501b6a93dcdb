using System.CommandLine;
using Srflp.Experiments.Tables;
using Srflp.Formats;

namespace Srflp.Cli;

/// <summary>
/// The options that <c>bench</c> and <c>report</c> share: what a hit is, and how the table is printed.
/// </summary>
internal sealed class TableFlags
{
    private const int MaxWithinPercent = 1000;

    private readonly Option<string> table = Flag.Value(
        "--table",
        "text|csv|markdown|latex",
        "How to print the table. Default: text."
    );
    private readonly Option<string> columns = Flag.Value(
        "--table-columns",
        "LIST",
        $"The columns of a text, Markdown or LaTeX table, among {TableColumns.Words}."
    );
    private readonly Option<bool> json = Flag.Switch("--json", "Print the table as one JSON object and nothing else.");
    private readonly Option<string> within = Flag.Value(
        "--within",
        "PERCENT",
        "Count a run as a hit up to this far above the known value. Default: 0."
    );
    private readonly Option<bool> chains = Flag.Switch(
        "--chain-report",
        "els: show how each chain did, summed over the runs."
    );

    public void AddTo(Command command) => command.AddAll(table, columns, json, within, chains);

    public decimal WithinPercent(ParseResult parsed)
    {
        string expected = $"a percentage from 0 to {MaxWithinPercent}, such as 0.01";
        return (decimal)(parsed.Amount(within, expected, MaxWithinPercent) ?? 0);
    }

    /// <summary>The columns that the user chose, if any.</summary>
    public List<TableColumn>? Columns(ParseResult parsed) =>
        parsed.GetValue(columns) is { } list ? TableColumns.Parse(list) : null;

    public bool ShowsChains(ParseResult parsed) => parsed.GetValue(chains);

    /// <summary>Checks the flags now, and gives what will print the table once the runs are done.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="outputs">The command's outputs, of which one may take standard output.</param>
    public Action<Experiment> Printer(ParseResult parsed, string?[] outputs)
    {
        string form = ReadForm(parsed);
        var screen = StandardStream.ForResult(outputs, printsJson: form == "json");
        var chosen = Columns(parsed);
        return Print;

        void Print(Experiment experiment)
        {
            // A program gets its empty table; a person has had the errors.
            bool isForPrograms = form is "json" or "csv";
            if (experiment.Instances.Count > 0 || isForPrograms)
                screen.Write(ExperimentForms.For(form)(experiment, chosen));

            // Plain sentences would spoil any form but text.
            var chainStream = form == "text" ? screen : StandardStream.Error;
            if (ShowsChains(parsed))
                chainStream.Write(ChainTable.Render(experiment));
        }
    }

    private string ReadForm(ParseResult parsed)
    {
        if (!parsed.GetValue(json))
            return ExperimentForms.Tables[parsed.Choice(table, ExperimentForms.Tables) ?? 0];
        if (parsed.GetValue(table) is not null)
            throw UserError.Of("give --json or --table, not both");
        return "json";
    }
}
