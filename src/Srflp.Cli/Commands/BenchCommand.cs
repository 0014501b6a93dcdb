using System.CommandLine;
using Srflp.Experiments.Records;
using Srflp.Experiments.Runs;
using Srflp.Experiments.Tables;
using Srflp.Experiments.Values;
using Srflp.Formats;
using Srflp.Formats.Files;
using Srflp.Formats.Input;
using Srflp.Formats.Output;

namespace Srflp.Cli;

/// <summary><c>srflp bench</c>: repeated seeded runs, and their table.</summary>
internal sealed class BenchCommand : Command, IHasExamples
{
    private const int DefaultRuns = 10;
    private const int MaxRuns = 1_000_000;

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
    private readonly Option<string> output = new("--output", "-o")
    {
        HelpName = "RUNS.jsonl",
        Description = "Add a line for each run to this file, and do only the runs that it lacks.",
    };
    private readonly Option<string> shard = Flag.Value("--shard", "I/N", "Do only part I of N, from 1/N to N/N.");
    private readonly Option<string> label = Flag.Value(
        "--label",
        "NAME",
        "Name these runs in reports, and keep them apart from others."
    );
    private readonly Option<string> trace = Flag.Value(
        "--trace",
        "FILE",
        "Write how each run's cost and bound improved over time, as CSV."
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
        // Whatever can be refused is refused before the first run.
        var options = solve.Options(parsed);
        var part = ReadShard(parsed);
        string? logPath = parsed.GetValue(output);
        string? tracePath = parsed.GetValue(trace);
        var printTable = table.Printer(parsed, outputs: [logPath, tracePath]);
        decimal withinPercent = table.WithinPercent(parsed);
        Messages.Warn(solve.Unused(parsed, options));
        int runsPerFile = ReadRunCount(parsed, options.Seed);
        if (table.ShowsChains(parsed) && options.Method != Method.Els)
            throw UserError.Of("--chain-report needs --method els");
        var values = ValueFile.Read(parsed.GetValue(input.Values));

        string?[] optionFiles = [.. input.Paths(parsed), parsed.GetValue(solve.Start)];
        var benchFiles = ListFiles(parsed, values, notInstances: [.. optionFiles, tracePath, logPath]);
        string?[] inputs = [.. optionFiles, .. benchFiles.Select(file => file.Path)];
        using var log = logPath is null ? null : new RecordLog(logPath);
        var stored = log?.Open(inputs);
        Messages.Warn(stored?.Warnings ?? []);
        if (tracePath is not null)
            AtomicFile.Check(tracePath, inputs);
        if (tracePath is not null && logPath is not null && AtomicFile.Collide(tracePath, logPath))
            throw UserError.Of($"cannot write {tracePath}: it is named as an output twice");

        var interruption = Interrupt.Token;
        var bench = new Bench(file => Prepare(parsed, file), stored?.Runs ?? [], log, new BenchConsole(), interruption);
        for (int place = 0; place < benchFiles.Count; place++)
        {
            var seeds = part.RunsOf(place, runsPerFile).Select(run => options.Seed + run);
            bench.Plan(benchFiles[place], seeds);
        }

        // Not before: reading may wait for ever on a pipe, and until now there is no work to save.
        Interrupt.Defer();
        if (log is not null)
            TellOfStoredRuns(bench, log.Path);
        bench.RunMissing();

        var experiment = new Experiment(bench.Finished, values, withinPercent);
        Messages.Warn(experiment.Warnings);
        printTable(experiment);
        if (tracePath is not null)
            AtomicFile.Write(tracePath, TraceTable.Csv(experiment));
        if (!interruption.IsCancellationRequested)
            return GravestStatus(bench);
        TellOfInterruption(bench, canResume: log is { CanResume: true });
        return ExitStatus.Interrupted;
    }

    // Bad input has the lowest status of the failures, and is the one to mend first.
    private static int GravestStatus(Bench bench) =>
        bench.Failures.Count == 0 ? ExitStatus.Success : bench.Failures.Min(ExitStatus.Of);

    private static void TellOfStoredRuns(Bench bench, string path)
    {
        var mismatched = bench.MismatchedRuns();
        if (mismatched.Count > 0)
        {
            var example = mismatched[0];
            Messages.Warn(
                $"{path} also holds {Figures.Count(mismatched.Count, "run")} with other options or other content, "
                    + $"such as {example.Instance} with {example.Options}. "
                    + "They stay in the file and out of this table; srflp report shows all side by side"
            );
        }
        if (bench.Finished.Count > 0)
        {
            string found = $"{Figures.Count(bench.Finished.Count, "run")} found in {PlainText.Printable(path)}";
            StandardStream.Error.Write($"resuming: {found}, {bench.Missing} to do\n");
        }
    }

    private static void TellOfInterruption(Bench bench, bool canResume)
    {
        string advice = canResume ? "the same command does the rest" : "with an --output file, a bench can be resumed";
        Messages.Warn($"interrupted after {Figures.Count(bench.Finished.Count, "finished run")}; {advice}");
    }

    private static List<string> FilesAt(string path, string?[] notInstances)
    {
        if (path == UserPath.Standard || !UserPath.IsFolder(path))
            return [path];
        var found = InstanceFolder.List(path, notInstances, Messages.Warn);
        return found.Count > 0 ? found : throw UserError.Of($"the folder {path} holds no instance");
    }

    private Shard ReadShard(ParseResult parsed)
    {
        if (parsed.GetValue(shard) is not { } text)
            return Shard.All;
        return Shard.Parse(text) ?? throw Flag.Refusal(shard, text, "I/N with I from 1 to N, such as 3/8");
    }

    private int ReadRunCount(ParseResult parsed, long firstSeed)
    {
        int count = (int)(parsed.Whole(runs, 1, MaxRuns) ?? DefaultRuns);
        if (firstSeed > long.MaxValue - (count - 1))
            throw UserError.Of($"--seed {firstSeed} leaves no room for {count} seeds");
        return count;
    }

    private BenchInstance Prepare(ParseResult parsed, BenchFile file)
    {
        var job = Job.Read(file.Path, file.Reading);
        if (file.HasTwoRows)
            job = job.WithFloor(rows: 2, file.IsPacked);
        job = input.WithRules(job, parsed);
        string? name = parsed.GetValue(label);
        return new BenchInstance(file, solve.Complete(job, parsed), string.IsNullOrEmpty(name) ? null : name);
    }

    /// <summary>The files and folders that are given, or else the files that the table of values lists.</summary>
    private List<BenchFile> ListFiles(ParseResult parsed, ValueFile? values, string?[] notInstances)
    {
        var reading = input.Options(parsed);
        if (parsed.GetValue(files) is { Length: > 0 } given)
        {
            var paths = given.SelectMany(path => FilesAt(path, notInstances));
            return [.. paths.Select(path => new BenchFile(path, ValueFile.NameOf(path), reading))];
        }
        if (values is null)
        {
            throw UserError.Of(
                "bench needs instances: give files, folders, or --values with a table that lists them\n"
                    + "Try 'srflp bench --help'."
            );
        }
        return FilesOfTable(values, reading, parsed);
    }

    /// <summary>Each file under its row's clearance, reading and floor, unless a flag says otherwise.</summary>
    private List<BenchFile> FilesOfTable(ValueFile values, ReadOptions flags, ParseResult parsed)
    {
        bool keepClearance = parsed.GetValue(input.Clearance) is not null;
        bool keepFloor = parsed.GetValue(input.Rows) is not null;
        List<BenchFile> listed = [];
        foreach (var row in values.Rows)
        {
            if (row.File is null)
                continue;
            var reading = flags with
            {
                Clearance = keepClearance ? flags.Clearance : (double)row.Clearance,
                Flows = flags.Flows == FlowReading.Auto ? row.Flows : flags.Flows,
            };
            var file = new BenchFile(row.File, row.Name, reading);
            listed.Add(keepFloor ? file : file.OnFloorOf(row));
        }
        if (listed.Count == 0)
        {
            throw UserError.Of(
                $"{values.Path} has no column 'file' to say where the instances are: give them as arguments"
            );
        }
        return [.. listed.DistinctBy(file => (file.Path, file.Reading, file.HasTwoRows, file.IsPacked))];
    }
}
