using System.Diagnostics;
using Spectre.Console;
using Spectre.Console.Rendering;
using Srflp.Formats.Output;

namespace Srflp.Cli;

/// <summary>A line on the terminal that follows a run of more than a second, and is wiped at its end.</summary>
internal sealed class LiveProgress : IDisposable
{
    private const int BarWidth = 16;

    // A full bar would count as finished, and a proof may follow the search.
    private const double NearlyFull = 0.999;

    private static readonly TimeSpan FirstPaintAfter = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan PaintInterval = TimeSpan.FromSeconds(0.1);

    private readonly long startedAt = Stopwatch.GetTimestamp();
    private readonly ManualResetEventSlim finished = new(initialState: false, spinCount: 0);
    private readonly Lock gate = new();
    private readonly TimeSpan? timeLimit;
    private readonly Thread painter;
    private SolveProgress? latest;

    private LiveProgress(TimeSpan? timeLimit)
    {
        this.timeLimit = timeLimit;
        painter = new Thread(Paint) { IsBackground = true };
        painter.Start();
    }

    /// <summary>Null unless standard error is a terminal that can redraw a line.</summary>
    public static LiveProgress? OnTerminal(TimeSpan? timeLimit)
    {
        bool canRedraw = StandardStream.Error.TryEnableRedrawing();
        return canRedraw ? new LiveProgress(timeLimit) : null;
    }

    /// <summary>The words beside the bar.</summary>
    public static string Describe(SolveProgress? state, TimeSpan elapsed)
    {
        string time = $"{elapsed.TotalSeconds:0.0} s";
        if (state is not { } progress)
            return $"searching, {time}; no layout yet";

        string activity = progress switch
        {
            { MoveBudget: { } moves } => $"worth of moves, at most {moves}",
            { ProofFraction: { } share } => $"proving {100 * share:0} %",
            { LowerBound: not null } => "solving",
            _ => "searching",
        };
        string best = $"best {progress.Cost}, found at {progress.TimeToBest.TotalSeconds:0.0} s";
        if (progress.LowerBound is not { } bound)
            return $"{activity}, {time}; {best}";

        // The gap comes before the cost, since a narrow window cuts off the end.
        decimal distance = progress.Cost - bound;
        string gap = progress.Cost == 0 ? Figures.Exact(distance) : Figures.PercentRoundedUp(distance, progress.Cost);
        return $"{activity}, {time}; gap {gap}; {best}";
    }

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
        if (finished.Wait(FirstPaintAfter))
            return;
        using var writer = StandardStream.Error.Writer();
        var display = ConsoleOn(writer)
            .Progress()
            .AutoClear(true)
            .AutoRefresh(false)
            .Columns(new ProgressBarColumn { Width = BarWidth }, new WordsColumn());
        display.Start(context =>
        {
            var task = context.AddTask("searching", maxValue: 1);
            do
            {
                Update(task);
                context.Refresh();
            } while (!finished.Wait(PaintInterval));
        });
    }

    private void Update(ProgressTask task)
    {
        SolveProgress? state;
        lock (gate)
            state = latest;
        var elapsed = Stopwatch.GetElapsedTime(startedAt);
        double? shareDone = state?.ProofFraction ?? elapsed / timeLimit;
        task.IsIndeterminate = shareDone is null;
        task.Value = Math.Min(shareDone ?? 0, NearlyFull);
        task.Description = Describe(state, elapsed);
    }

    /// <summary>The task's description as plain text on one line. The library's own column would read markup.</summary>
    private sealed class WordsColumn : ProgressColumn
    {
        protected override bool NoWrap => true;

        public override IRenderable Render(RenderOptions options, ProgressTask task, TimeSpan deltaTime) =>
            new Text(task.Description).Ellipsis();
    }
}
