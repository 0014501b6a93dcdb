using System.CommandLine;
using Srflp.Formats;
using Srflp.Formats.Input;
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
            "srflp solve plant.xlsx --rows 2 --output plan.html",
            "srflp solve plant.srflp --seed 2 --output layout.html",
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
        var study = StudyFlags.Open(path, parsed);
        options = study?.Options.Search(options) ?? options;
        bool showsChains = parsed.GetValue(chainReport);
        if (showsChains && options.Method != Method.Els)
            throw UserError.Of("--chain-report needs --method els");
        int? mostMoves = (int?)parsed.Whole(moveWorth, 1, InputLimits.MatrixFacilities);
        mostMoves ??= study?.Options.MostMoves;
        bool hasToday = (study?.Today ?? parsed.GetValue(solve.Start)) is not null;
        if (mostMoves is not null)
            Job.RequireForMoveWorth(options.Method, hasToday);
        var outputs = OpenOutputs(parsed, path);

        var job = study?.Read(input, parsed) ?? input.Read(parsed, path);
        job = job.WithWarnings([.. solve.Unused(parsed, options)]);
        job = (study?.Complete(job, options) ?? solve.Complete(job, parsed)) with
        {
            WantsTrace = outputs.NeedsTrace,
            WantsCertificate = parsed.GetValue(certificate) is not null,
            MostMoves = mostMoves,
        };
        job.RequireMoveWorthIsPossible();

        var interruption = Interrupt.Defer();
        outputs.Begin(job);
        var run = Search(job, interruption);
        Messages.Warn(run.Result.Notes);
        var report = job.Report(run);
        outputs.Finish(study?.Labelled(report) ?? output.Labelled(report, parsed), showsChains);
        bool tableIsCutShort = mostMoves is not null && interruption.IsCancellationRequested;
        bool isInterrupted = run.Result.Stop == StopReason.Interrupted || tableIsCutShort;
        return isInterrupted ? ExitStatus.Interrupted : ExitStatus.Success;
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

    private static SolveRun Search(Job job, CancellationToken cancellation)
    {
        using var live = LiveProgress.OnTerminal(job.Asked.TimeLimit);
        try
        {
            return job.Search(live is null ? null : live.Report, cancellation);
        }
        catch (SrflpException refusal)
            when (refusal.Failure == Failure.NotFound && cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException(refusal.Message);
        }
    }
}
