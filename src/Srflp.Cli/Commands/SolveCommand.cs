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
    private readonly Option<string> certificate = Flag.Value(
        "--certificate",
        "FILE",
        "Write a proof of the lower bound, which srflp verify or anyone else can check."
    );
    private readonly Option<string> trace = Flag.Value(
        "--trace",
        "FILE",
        "Write the time, cost and lower bound at each improvement of either, as CSV."
    );
    private readonly Option<bool> chainReport = Flag.Switch(
        "--chain-report",
        "els: show how each chain did, and the smallest pool that does as well."
    );
    private readonly Option<string> moveWorth = Flag.Value(
        "--move-worth",
        "N",
        "With --start: also show the best saving for at most 1, 2, ... N moves."
    );

    public SolveCommand()
        : base("solve", "Find a layout.")
    {
        Arguments.Add(file);
        output.AddTo(this);
        input.AddTo(this);
        solve.AddTo(this);
        this.AddAll(moveWorth, chainReport, trace, certificate);
        SetAction(Run);
    }

    public IEnumerable<string> Examples =>
        [
            "srflp solve plant.xlsx --output layout.html",
            "srflp solve moves.csv --lengths lengths.csv --constraints rules.txt --start today.csv",
            "srflp solve plant.xlsx --constraints hall.txt --start today.csv --move-worth 6",
            "srflp solve sko100_1.txt --gap 0.1% --time-limit 60",
            "srflp solve AKV60_1.txt --method exact --certificate proof.json",
            "srflp solve H30.txt --method els --starts 100 --chain-report",
            "srflp generate --size 500 | srflp solve - --time-limit 10 --json",
        ];

    private int Run(ParseResult parsed)
    {
        // All that can be refused without the instance comes first, since reading it may take long.
        string path = parsed.GetRequiredValue(file);
        var options = solve.Options(parsed);
        bool showsChains = parsed.GetValue(chainReport);
        if (showsChains && options.Method != Method.Els)
            throw new SrflpException("--chain-report needs --method els");
        int? mostMoves = ReadMostMoves(parsed, options);
        var outputs = OpenOutputs(parsed, path);

        var job = input.ReadJob(parsed, path, lacksStart: parsed.GetValue(solve.Start) is null);
        if (mostMoves is not null)
        {
            SizeLimits.RequireMatrixForMoveWorth(job.Instance.Count);
            RequireWallAgainstNegativeFlows(job);
        }
        string[] optionWarnings = [.. solve.Unused(parsed, options)];
        Messages.Warn(optionWarnings);
        var start = solve.ReadStart(parsed, job.Source);
        job = job.WithWarnings(optionWarnings).WithLayout(start);
        options = options with
        {
            Constraints = job.Constraints,
            LengthUnit = job.Source.LengthUnit,
            WantsCertificate = parsed.GetValue(certificate) is not null,
        };
        options = start?.AsStartOf(options) ?? options;
        var before = start?.On(job.Instance);

        var interruption = Interrupt.Defer();
        outputs.Begin(job);
        var run = Search(job.Instance, options, outputs.NeedsTrace, interruption);
        Messages.Warn(run.Result.Notes);
        var worth = mostMoves is null
            ? []
            : WorthOfMoves(before!, run.Result.Layout, options, mostMoves.Value, interruption);
        var report = new LayoutReport(job, run.Result.Layout, before, run)
        {
            Title = output.Title(parsed),
            Worth = worth,
        };
        outputs.Finish(report, showsChains);
        bool tableIsCutShort = mostMoves is not null && interruption.IsCancellationRequested;
        bool isInterrupted = run.Result.Stop == StopReason.Interrupted || tableIsCutShort;
        return isInterrupted ? ExitStatus.Interrupted : ExitStatus.Success;
    }

    private int? ReadMostMoves(ParseResult parsed, SolveOptions options)
    {
        if (parsed.Whole(moveWorth, 1, FlowMatrix.MaxCount) is not { } mostMoves)
            return null;
        if (parsed.GetValue(solve.Start) is null)
            throw new SrflpException("--move-worth needs today's layout: give it with --start");
        if (options.Method == Method.Els)
            throw new SrflpException("--move-worth needs a method that can limit the moves, and els cannot");
        return (int)mostMoves;
    }

    private static List<MoveWorth> WorthOfMoves(
        Layout today,
        Layout plan,
        SolveOptions options,
        int mostMoves,
        CancellationToken cancellation
    )
    {
        if (cancellation.IsCancellationRequested)
            return [];

        // The target and the certificate are those of the plan itself.
        var forTable = options with { Target = null, WantsCertificate = false };
        var instance = today.Instance;
        var budgets = Solver.WorthOfMoves(instance, forTable, Math.Min(mostMoves, instance.Count), plan, cancellation);
        return [.. budgets.Select(budget => MoveWorth.Of(budget, today))];
    }

    /// <summary>The table would be refused too, but only after the search for the layout.</summary>
    private static void RequireWallAgainstNegativeFlows(Job job)
    {
        if (job.Instance.Problem.HasNegativeFlow && !job.Constraints.Any(rule => rule.Kind == ConstraintKind.Hall))
            throw new SrflpException("with a negative flow, --move-worth needs a rule for the hall, such as 'hall 60'");
    }

    private Outputs OpenOutputs(ParseResult parsed, string path)
    {
        var outputs = output.Open(parsed, inputs: [path, parsed.GetValue(solve.Start), .. input.Paths(parsed)]);
        if (parsed.GetValue(trace) is { } tracePath)
            outputs.AddTrace(tracePath);
        if (parsed.GetValue(certificate) is { } certificatePath)
            outputs.AddCertificate(certificatePath);
        return outputs;
    }

    private static SolveRun Search(Instance instance, SolveOptions options, bool traced, CancellationToken cancellation)
    {
        var trace = traced ? new RunTrace() : null;
        using var live = LiveProgress.OnTerminal(options.TimeLimit);
        if (trace is not null || live is not null)
            options = options with { Progress = Observe };
        try
        {
            var result = Solver.Solve(instance, options, cancellation);
            trace?.Finish(result);
            return new SolveRun(options, result, trace?.Steps ?? []);
        }
        catch (SrflpException refusal)
            when (refusal.Failure == Failure.NotFound && cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException(refusal.Message);
        }

        void Observe(SolveProgress progress)
        {
            trace?.Observe(progress);
            live?.Report(progress);
        }
    }
}
