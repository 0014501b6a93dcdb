using Spectre.Console;
using Srflp.Experiments.Runs;
using Srflp.Formats.Output;

namespace Srflp.Cli;

/// <summary>The progress bar of a bench. Where standard error is no terminal, it shows nothing.</summary>
internal sealed class BenchProgress : IBenchProgress
{
    private readonly ProgressTask? task;

    private BenchProgress(ProgressTask? task) => this.task = task;

    public static void Show(int done, int total, Action<IBenchProgress> work)
    {
        if (done == total || !StandardStream.Error.IsTerminal || Environment.GetEnvironmentVariable("TERM") == "dumb")
        {
            work(new BenchProgress(null));
            return;
        }
        using var writer = StandardStream.Error.Writer();
        LiveProgress
            .ConsoleOn(writer)
            .Progress()
            .AutoClear(true)
            .Columns(
                new ProgressBarColumn { Width = 24 },
                new ElapsedTimeColumn(),
                new TaskDescriptionColumn { Alignment = Justify.Left }
            )
            .Start(context => work(new BenchProgress(context.AddTask("bench", maxValue: total).Value(done))));
    }

    public void Begin(string name, long seed) =>
        task?.Description = Spectre.Console.Markup.Escape(
            $"run {task.Value + 1} of {task.MaxValue}: {PlainText.Shortened(PlainText.Printable(name), 20, rune => PlainText.Columns(rune))}, seed {seed}"
        );

    public void Advance(int runs) => task?.Increment(runs);
}
