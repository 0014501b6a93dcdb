using System.CommandLine;
using Srflp.Formats.Output;

namespace Srflp.Cli;

/// <summary><c>srflp solve</c>: finds a layout.</summary>
internal sealed class SolveCommand : Command, IHasExamples
{
    private readonly Argument<string> file = InputFlags.FileArgument();
    private readonly InputFlags input = new();
    private readonly SolveFlags solve = new();
    private readonly OutputFlags output = new();
    private readonly Option<string> trace = Flag.Value(
        "--trace",
        "FILE",
        "Write the time and cost of each improvement, as CSV."
    );
    private readonly Option<bool> chainReport = Flag.Switch(
        "--chain-report",
        "els: show how each chain did, and the smallest pool that does as well."
    );

    public SolveCommand()
        : base("solve", "Find a layout.")
    {
        Arguments.Add(file);
        output.AddTo(this);
        input.AddTo(this);
        solve.AddTo(this);
        this.AddAll(chainReport, trace);
        SetAction(Run);
    }

    public IEnumerable<string> Examples =>
        [
            "srflp solve plant.xlsx --output layout.html",
            "srflp solve moves.csv --lengths lengths.csv --constraints rules.txt --start today.csv",
            "srflp solve H30.txt --method exact --memory-limit 4G",
            "srflp solve H30.txt --method els --starts 100 --chain-report",
            "srflp generate --size 500 | srflp solve - --time-limit 10 --json",
        ];

    private int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(file);
        string? tracePath = parsed.GetValue(trace);
        var options = solve.Options(parsed);
        if (parsed.GetValue(chainReport) && options.Method != Method.Els)
            throw new SrflpException("--chain-report needs --method els");
        var outputs = output.Open(parsed, [path, parsed.GetValue(solve.Start), .. input.Paths(parsed)], tracePath);

        var job = input.ReadJob(parsed, path);
        string[] unused = [.. solve.Unused(parsed, options)];
        Messages.Warn(unused);
        job = job with { Source = job.Source with { Warnings = [.. job.Source.Warnings, .. unused] } };
        options = options with { Constraints = job.Constraints, Start = solve.ReadStart(parsed, job.Instance) };
        var before = options.Start is null ? null : job.Instance.Evaluate(options.Start);

        // Ctrl-C stays caught until everything is written.
        using var interrupt = new Interrupt();
        outputs.Begin(job);
        var run = Search(job.Instance, options, outputs.NeedsTrace, interrupt.Token);
        Messages.Warn(run.Result.Notes);
        outputs.Finish(new LayoutReport(job, run.Result.Layout, before, run), parsed.GetValue(chainReport));
        return run.Result.Stop == StopReason.Interrupted ? ExitStatus.Interrupted : ExitStatus.Success;
    }

    private static SolveRun Search(Instance instance, SolveOptions options, bool traced, CancellationToken cancellation)
    {
        List<SolveProgress> improvements = [];
        using var live = LiveProgress.OnTerminal(options.TimeLimit);
        if (traced || live is not null)
            options = options with { Progress = Observe };
        try
        {
            return new SolveRun(options, Solver.Solve(instance, options, cancellation), improvements);
        }
        catch (SrflpException refusal)
            when (refusal.Failure == Failure.NotFound && cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException(refusal.Message);
        }

        void Observe(SolveProgress progress)
        {
            if (traced && progress.Improved)
                improvements.Add(progress);
            live?.Report(progress);
        }
    }
}
