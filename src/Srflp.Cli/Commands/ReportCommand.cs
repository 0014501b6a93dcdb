using System.CommandLine;
using System.IO.Enumeration;
using Srflp.Experiments.Records;
using Srflp.Experiments.Tables;
using Srflp.Experiments.Values;
using Srflp.Formats;
using Srflp.Formats.Output;

namespace Srflp.Cli;

/// <summary><c>srflp report</c>: one table from the records of many benches.</summary>
internal sealed class ReportCommand : Command, IHasExamples
{
    private const int MaxNamesInError = 10;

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
        : base("report", "Merge the records of bench calls into one table, test their differences, and draw curves.")
    {
        Arguments.Add(files);
        this.AddAll(outputs, instances, values);
        table.AddTo(this);
        SetAction(Run);
    }

    public IEnumerable<string> Examples =>
        [
            "srflp report els.jsonl memetic.jsonl --output table.tex --output curves.svg",
            "srflp report els.jsonl memetic.jsonl --table latex --table-columns n,best,mean,to-best",
            "srflp report runs-*.jsonl --instance 'sko*' --within 0.01 --table markdown",
        ];

    private static List<RunRecord> ReadRuns(string[] paths)
    {
        List<RunRecord> runs = [];
        foreach (string path in paths)
        {
            var file = RecordFile.Read(path);
            Messages.Warn(file.Warnings);
            runs.AddRange(file.Runs);
        }
        if (runs.Count == 0)
            throw UserError.Of($"there is no finished run in {string.Join(", ", paths)}");
        return runs;
    }

    /// <summary>The runs of the instances that <c>--instance</c> names, or all without it.</summary>
    private static IEnumerable<RunRecord> Chosen(List<RunRecord> runs, string[] patterns)
    {
        if (patterns.Length == 0)
            return runs;
        foreach (string pattern in patterns)
        {
            if (runs.Any(run => Matches(pattern, run)))
                continue;
            string names = string.Join(", ", runs.Select(run => run.Instance).Distinct().Take(MaxNamesInError));
            throw UserError.Of($"--instance {pattern}: the records have no such instance, but {names}");
        }
        return runs.Where(run => patterns.Any(pattern => Matches(pattern, run)));
    }

    private static bool Matches(string pattern, RunRecord run) =>
        FileSystemName.MatchesSimpleExpression(pattern, run.Instance);

    private int Run(ParseResult parsed)
    {
        string[] recordPaths = parsed.GetRequiredValue(files);
        string? valuesPath = parsed.GetValue(values);
        var printTable = table.Printer(parsed, outputs: []);
        decimal withinPercent = table.WithinPercent(parsed);
        string[] outputPaths = parsed.GetValue(outputs) ?? [];
        var renderers = Array.ConvertAll(outputPaths, ExperimentForms.ForFile);
        foreach (string path in outputPaths)
            AtomicFile.Check(path, [.. recordPaths, valuesPath]);
        var known = ValueFile.Read(valuesPath);

        var runs = Chosen(ReadRuns(recordPaths), parsed.GetValue(instances) ?? []);
        var experiment = new Experiment(runs, known, withinPercent);
        Messages.Warn(experiment.Warnings);
        Interrupt.Defer();
        foreach (var (path, render) in outputPaths.Zip(renderers))
            AtomicFile.Write(path, render(experiment, table.Columns(parsed)));
        printTable(experiment);
        return ExitStatus.Success;
    }
}
