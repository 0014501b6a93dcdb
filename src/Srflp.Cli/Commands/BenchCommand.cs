using System.CommandLine;
using Srflp.Experiments.Records;
using Srflp.Experiments.Runs;
using Srflp.Experiments.Tables;
using Srflp.Experiments.Values;
using Srflp.Formats.Input;
using Srflp.Formats.Output;

namespace Srflp.Cli;

/// <summary><c>srflp bench</c>: repeated seeded runs, and their table.</summary>
internal sealed class BenchCommand : Command, IHasExamples
{
    private const int DefaultRuns = 10,
        MaxRuns = 1_000_000;

    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "Instances, and folders of them. With none, the files that --values lists.",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string> runs = Flag.Value(
        "--runs",
        "N",
        $"Runs of each instance, with seeds that count up from --seed. Default: {DefaultRuns}."
    );
    private readonly Option<string> output = Flag.Value(
        "--output",
        "RUNS.jsonl",
        "Add a line for each run to this file, and do only the runs that it lacks."
    );
    private readonly Option<string> shard = Flag.Value("--shard", "I/N", "Do only part I of N, from 1/N to N/N.");
    private readonly Option<string> label = Flag.Value(
        "--label",
        "NAME",
        "Name these runs in reports, and keep them apart from others."
    );
    private readonly Option<string> trace = Flag.Value(
        "--trace",
        "FILE",
        "Write the time and cost of each run's improvements, as CSV."
    );
    private readonly TableFlags table = new();
    private readonly SolveFlags solve = new();
    private readonly InputFlags input = new();

    public BenchCommand()
        : base("bench", "Run instances many times, and print the table that papers print.")
    {
        Arguments.Add(files);
        this.AddAll(runs, output, shard, label, trace);
        table.AddTo(this);
        solve.AddTo(this);
        input.AddTo(this);
        SetAction(Run);
    }

    public IEnumerable<string> Examples =>
        [
            "srflp bench instances/ --runs 10 --time-limit 1 --output runs.jsonl",
            "srflp bench H20.txt H30.txt --method els --table latex",
            "srflp bench --values values.tsv --threads 1 --shard 3/8 --output runs-3.jsonl",
        ];

    private int Run(ParseResult parsed)
    {
        var (options, part, print, within) = (
            solve.Options(parsed),
            ReadShard(parsed),
            table.Printer(parsed),
            table.Within(parsed)
        );
        Messages.Warn(solve.Unused(parsed, options));
        int count = (int)(parsed.Whole(runs, 1, MaxRuns) ?? DefaultRuns);
        if (options.Seed > long.MaxValue - (count - 1))
            throw new SrflpException($"--seed {options.Seed} leaves no room for {count} seeds");
        if (table.ShowsChains(parsed) && options.Method != Method.Els)
            throw new SrflpException("--chain-report needs --method els");
        var values = ValueFile.Read(parsed.GetValue(input.Values));
        var (logPath, tracePath) = (parsed.GetValue(output), parsed.GetValue(trace));
        string?[] others = [.. input.Paths(parsed), parsed.GetValue(solve.Start)];
        var list = Files(parsed, values, [.. others, tracePath, logPath]);
        others = [.. others, .. list.Select(file => file.Path)];

        var log = logPath is null ? null : new RecordLog(logPath);
        var stored = log?.Open(others);
        Messages.Warn(stored?.Warnings ?? []);
        if (tracePath is not null)
            AtomicFile.Check(tracePath, [.. others, logPath]);

        using var interrupt = new Interrupt();
        var bench = new Bench(
            file => Read(parsed, file, options),
            stored?.Runs ?? [],
            log,
            new BenchConsole(),
            interrupt.Token
        );
        for (int place = 0; place < list.Count && !interrupt.Token.IsCancellationRequested; place++)
            bench.Plan(list[place], part.RunsOf(place, count).Select(run => options.Seed + run));
        if (log is not null)
            TellOfStored(bench, log.Path);
        bench.RunMissing();

        var experiment = new Experiment(bench.Finished, values, within);
        Messages.Warn(experiment.Warnings);
        print(experiment);
        if (tracePath is not null)
            AtomicFile.Write(tracePath, TableData.Traces(experiment));
        if (!interrupt.Token.IsCancellationRequested)
            return bench.Failures.Select(ExitStatus.Of).DefaultIfEmpty(ExitStatus.Success).Min();
        Messages.Warn(
            $"interrupted after {Figures.Count(bench.Finished.Count, "finished run")}; "
                + (log is null ? "with --output, a bench can be resumed" : "the same command does the rest")
        );
        return ExitStatus.Interrupted;
    }

    private Shard ReadShard(ParseResult parsed)
    {
        if (parsed.GetValue(shard) is not { } text)
            return Shard.All;
        return Shard.Parse(text) ?? throw Flag.Refusal(shard, text, "I/N with I from 1 to N, such as 3/8");
    }

    private static void TellOfStored(Bench bench, string path)
    {
        if (bench.Strangers() is [var first, ..] strangers)
        {
            Messages.Warn(
                $"{path} also holds {Figures.Count(strangers.Count, "run")} with other options or other content, such as {first.Instance} with {first.Options}. "
                    + "They stay in the file and out of this table; srflp report shows all side by side"
            );
        }
        if (bench.Finished.Count > 0)
            StandardStream.Error.Write(
                $"resuming: {Figures.Count(bench.Finished.Count, "run")} found in {PlainText.Printable(path)}, {bench.Missing} to do\n"
            );
    }

    private (BenchInstance, IReadOnlyList<string>) Read(ParseResult parsed, BenchFile file, SolveOptions options)
    {
        var source = InstanceReader.Read(file.Path, file.Reading);
        options = options with
        {
            Constraints = input.ReadConstraints(parsed, source.Instance),
            Start = solve.ReadStart(parsed, source.Instance),
        };
        return (
            new(file, source.Instance, options, parsed.GetValue(label) is { Length: > 0 } name ? name : null),
            source.Warnings
        );
    }

    /// <summary>
    /// The files given, or else those of the values file, each under its row's clearance and reading unless a flag says
    /// otherwise.
    /// </summary>
    private List<BenchFile> Files(ParseResult parsed, ValueFile? values, string?[] others)
    {
        var reading = input.Options(parsed);
        if (parsed.GetValue(files) is { Length: > 0 } given)
        {
            var paths = given.SelectMany(path =>
                !Directory.Exists(path) ? [path]
                : InstanceFolder.List(path, others, Messages.Warn) is { Count: > 0 } found ? found
                : throw new SrflpException($"the folder {path} holds no instance")
            );
            return [.. paths.Select(path => new BenchFile(path, ValueFile.NameOf(path), reading))];
        }
        if (values is null)
            throw new SrflpException(
                "bench needs instances: give files, folders, or --values with a table that lists them\nTry 'srflp bench --help'."
            );
        List<BenchFile> listed =
        [
            .. values
                .Rows.Where(row => row.File is not null)
                .Select(row => new BenchFile(
                    row.File!,
                    row.Name,
                    reading with
                    {
                        Clearance = parsed.GetValue(input.Clearance) is null
                            ? (double)row.Clearance
                            : reading.Clearance,
                        Flows = reading.Flows == FlowReading.Auto ? row.Flows : reading.Flows,
                    }
                ))
                .DistinctBy(file => (file.Path, file.Reading)),
        ];
        return listed.Count > 0
            ? listed
            : throw new SrflpException(
                $"{values.Path} has no column 'file' to say where the instances are: give them as arguments"
            );
    }
}
