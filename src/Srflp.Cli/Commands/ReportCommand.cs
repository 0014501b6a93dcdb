using System.CommandLine;
using Srflp.Experiments.Records;
using Srflp.Experiments.Tables;
using Srflp.Experiments.Values;
using Srflp.Formats.Output;

namespace Srflp.Cli;

/// <summary><c>srflp report</c>: one table from the records of many benches.</summary>
internal sealed class ReportCommand : Command, IHasExamples
{
    private readonly Argument<string[]> files = new("RUNS")
    {
        Description = "Files that bench wrote; - reads standard input.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string[]> outputs = new("--output", "-o")
    {
        HelpName = "FILE",
        Description =
            "Also write the table (.txt, .csv, .md, .tex, .json) or time-to-target curves (.svg). May be repeated.",
    };
    private readonly Option<string[]> instances = new("--instance")
    {
        HelpName = "NAME",
        Description = "Keep only this instance; * stands for any letters. May be repeated.",
    };
    private readonly Option<string> values = new InputFlags().Values;
    private readonly TableFlags table = new();

    public ReportCommand()
        : base("report", "Merge the records of bench calls into one table, and draw time-to-target curves.")
    {
        Arguments.Add(files);
        this.AddAll(outputs, instances, values);
        table.AddTo(this);
        SetAction(Run);
    }

    public IEnumerable<string> Examples =>
        [
            "srflp report els.jsonl memetic.jsonl --output table.tex --output curves.svg",
            "srflp report runs-*.jsonl --instance 'sko*' --within 0.01 --table markdown",
        ];

    private int Run(ParseResult parsed)
    {
        var (paths, print, within) = (parsed.GetRequiredValue(files), table.Printer(parsed), table.Within(parsed));
        var writers = (parsed.GetValue(outputs) ?? [])
            .Select(path => (Path: path, Render: ExperimentForms.ForFile(path)))
            .ToList();
        foreach (var writer in writers)
            AtomicFile.Check(writer.Path, [.. paths, parsed.GetValue(values)]);
        var known = ValueFile.Read(parsed.GetValue(values));

        List<RunRecord> runs = [];
        foreach (var file in paths.Select(RecordFile.Read))
        {
            Messages.Warn(file.Warnings);
            runs.AddRange(file.Runs);
        }
        if (runs.Count == 0)
            throw new SrflpException($"there is no finished run in {string.Join(", ", paths)}");

        var experiment = new Experiment(Chosen(runs, parsed.GetValue(instances) ?? []), known, within);
        Messages.Warn(experiment.Warnings);
        foreach (var writer in writers)
            AtomicFile.Write(writer.Path, writer.Render(experiment));
        print(experiment);
        return ExitStatus.Success;
    }

    private static IEnumerable<RunRecord> Chosen(List<RunRecord> runs, string[] patterns)
    {
        if (patterns.FirstOrDefault(pattern => !runs.Any(run => Matches(pattern, run))) is { } unknown)
            throw new SrflpException(
                $"--instance {unknown}: the records have no such instance, but {string.Join(", ", runs.Select(run => run.Instance).Distinct().Take(10))}"
            );
        return runs.Where(run => patterns.Length == 0 || patterns.Any(pattern => Matches(pattern, run)));

        static bool Matches(string pattern, RunRecord run) =>
            System.IO.Enumeration.FileSystemName.MatchesSimpleExpression(pattern, run.Instance);
    }
}
