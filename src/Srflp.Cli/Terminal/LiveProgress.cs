using System.Diagnostics;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Srflp.Cli;

/// <summary>A line on the terminal that follows a run of more than a second, and is wiped at its end.</summary>
internal sealed class LiveProgress : IDisposable
{
    private readonly long startedAt = Stopwatch.GetTimestamp();
    private readonly ManualResetEventSlim finished = new(initialState: false, spinCount: 0);
    private readonly Lock gate = new();
    private readonly TimeSpan? timeLimit;
    private readonly Thread painter;
    private SolveProgress? latest;

    private LiveProgress(TimeSpan? timeLimit)
    {
        this.timeLimit = timeLimit;
        painter = new Thread(() =>
        {
            if (!finished.Wait(TimeSpan.FromSeconds(1)))
                Paint();
        })
        {
            IsBackground = true,
        };
        painter.Start();
    }

    /// <summary>Null unless standard error is a terminal that can redraw a line.</summary>
    public static LiveProgress? OnTerminal(TimeSpan? timeLimit) =>
        StandardStream.Error.IsTerminal && Environment.GetEnvironmentVariable("TERM") != "dumb"
            ? new LiveProgress(timeLimit)
            : null;

    /// <summary>A console on a writer that is known to be a terminal, whatever standard input and output are.</summary>
    public static IAnsiConsole ConsoleOn(TextWriter writer) =>
        AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(writer),
                Ansi = AnsiSupport.Yes,
                Interactive = InteractionSupport.Yes,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );

    public void Report(SolveProgress progress)
    {
        lock (gate)
            latest = progress;
    }

    public void Dispose()
    {
        finished.Set();
        painter.Join();
        finished.Dispose();
    }

    private void Paint()
    {
        using var writer = StandardStream.Error.Writer();
        var display = ConsoleOn(writer)
            .Progress()
            .AutoClear(true)
            .AutoRefresh(false)
            .Columns(new ProgressBarColumn { Width = 16 }, new WordsColumn());
        display.Start(context =>
        {
            var task = context.AddTask("searching", maxValue: 1);
            do
            {
                Update(task);
                context.Refresh();
            } while (!finished.Wait(TimeSpan.FromSeconds(0.1)));
        });
    }

    private void Update(ProgressTask task)
    {
        SolveProgress? state;
        lock (gate)
            state = latest;
        var elapsed = Stopwatch.GetElapsedTime(startedAt);
        double? done = state?.ProofFraction ?? elapsed / timeLimit;
        task.IsIndeterminate = done is null;
        // A full bar would count as finished, and a proof may follow the search.
        task.Value = Math.Min(done ?? 0, 0.999);
        string doing = state?.ProofFraction is { } share ? $"proving {100 * share:0} %" : "searching";
        string best = state is { } found
            ? $"best {found.Cost}, found at {found.TimeToBest.TotalSeconds:0.0} s"
            : "no layout yet";
        task.Description = $"{doing}, {elapsed.TotalSeconds:0.0} s; {best}";
    }

    private sealed class WordsColumn : ProgressColumn
    {
        protected override bool NoWrap => true;

        public override IRenderable Render(RenderOptions options, ProgressTask task, TimeSpan deltaTime) =>
            new Text(task.Description).Ellipsis();
    }
}
