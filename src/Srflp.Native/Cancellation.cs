using Srflp.Native.Structs;

namespace Srflp.Native;

/// <summary>Turns the caller's two ways to cancel, the progress callback and the flag, into one token.</summary>
internal sealed unsafe class Cancellation : IDisposable
{
    private const int PollMilliseconds = 20;

    private readonly CancellationTokenSource source = new();
    private readonly Lock polling = new();
    private readonly COptions options;
    private readonly Timer? timer;
    private bool ended;

    public Cancellation(COptions options)
    {
        this.options = options;
        if (options.Cancel is null)
            return;
        PollFlag();

        // Polling at each progress report would not do: a run that has no layout yet makes none.
        timer = new Timer(_ => PollFlag(), null, PollMilliseconds, PollMilliseconds);
    }

    public CancellationToken Token => source.Token;

    public Action<SolveProgress>? Progress => options.Progress is null ? null : Report;

    public void Dispose()
    {
        // A late tick must not read the flag, which may be gone once the call returns.
        lock (polling)
            ended = true;
        timer?.Dispose();
        source.Dispose();
    }

    private void Report(SolveProgress progress)
    {
        if (source.IsCancellationRequested)
            return;
        var report = new CProgress(progress);
        bool wantsToStop = options.Progress(&report, options.Context) != 0;
        if (wantsToStop)
            source.Cancel();
    }

    private void PollFlag()
    {
        lock (polling)
        {
            if (!ended && Volatile.Read(ref *options.Cancel) != 0)
                source.Cancel();
        }
    }
}
