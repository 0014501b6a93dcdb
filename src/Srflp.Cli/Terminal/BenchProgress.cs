using Spectre.Console;
using Srflp.Experiments.Runs;
using Srflp.Formats.Output;

namespace Srflp.Cli;

/// <summary>The progress bar of a bench. Where standard error is no terminal, it shows nothing.</summary>
internal sealed class BenchProgress : IBenchProgress
{
    private const int BarColumns = 24;
    private const int NameColumns = 20;

    private readonly ProgressTask? task;

    private BenchProgress(ProgressTask? task) => this.task = task;

    public static void Show(int done, int total, Action<IBenchProgress> work)
    {
        bool canDraw = StandardStream.Error.TryEnableRedrawing();
        if (done == total || !canDraw)
        {
            work(new BenchProgress(null));
            return;
        }
        using var writer = StandardStream.Error.Writer();
        var display = LiveProgress.ConsoleOn(writer).Progress().AutoClear(true);
        display.Columns(
            new ProgressBarColumn { Width = BarColumns },
            new ElapsedTimeColumn(),
            new TaskDescriptionColumn { Alignment = Justify.Left }
        );
        display.Start(context =>
        {
            var task = context.AddTask("bench", maxValue: total).Value(done);
            work(new BenchProgress(task));
        });
    }

    public void Begin(string name, long seed)
    {
        if (task is null)
            return;
        string shortName = PlainText.Shortened(PlainText.Printable(name), NameColumns, rune => PlainText.Columns(rune));
        task.Description = Markup.Escape($"run {task.Value + 1} of {task.MaxValue}: {shortName}, seed {seed}");
    }

    public void Advance(int runs) => task?.Increment(runs);
}
