using System.CommandLine;
using Srflp.Experiments.Tables;

namespace Srflp.Cli;

/// <summary>
/// The options that <c>bench</c> and <c>report</c> share: what a hit is, and how the table is printed.
/// </summary>
internal sealed class TableFlags
{
    private readonly Option<string> table = Flag.Value(
        "--table",
        "text|csv|markdown|latex",
        "How to print the table. Default: text."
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

    public void AddTo(Command command) => command.AddAll(table, json, within, chains);

    public decimal Within(ParseResult parsed) =>
        (decimal)(parsed.Amount(within, "a percentage from 0 to 1000, such as 0.01", 1000) ?? 0);

    public bool ShowsChains(ParseResult parsed) => parsed.GetValue(chains);

    public Action<Experiment> Printer(ParseResult parsed)
    {
        if (parsed.GetValue(json) && parsed.GetValue(table) is not null)
            throw new SrflpException("give --json or --table, not both");
        string form = parsed.GetValue(json)
            ? "json"
            : ExperimentForms.Tables[parsed.Choice(table, ExperimentForms.Tables) ?? 0];
        return experiment =>
        {
            // A program gets its empty table; a person has had the errors.
            if (experiment.Instances.Count > 0 || form is "json" or "csv")
                StandardStream.Output.Write(ExperimentForms.For(form)(experiment));
            if (ShowsChains(parsed))
                (form == "text" ? StandardStream.Output : StandardStream.Error).Write(ChainTable.Render(experiment));
        };
    }
}
