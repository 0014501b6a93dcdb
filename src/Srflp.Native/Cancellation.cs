using Srflp.Native.Structs;

namespace Srflp.Native;

/// <summary>Turns the caller's two ways to cancel, the progress callback and the flag, into one token.</summary>
internal sealed unsafe class Cancellation : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly COptions options;

    public Cancellation(COptions options)
    {
        this.options = options;
        if (options.Cancel is null)
            return;
        PollFlag();

        // Polling at each progress report would not do: a run that has no layout yet makes none.
        Poller.Add(PollFlag);
    }

    public CancellationToken Token => source.Token;

    public Action<SolveProgress>? Progress => options.Progress is null ? null : Report;

    public void Dispose()
    {
        // The flag may be gone once the call returns.
        Poller.Remove(PollFlag);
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
        if (Volatile.Read(ref *options.Cancel) != 0)
            source.Cancel();
    }
}
