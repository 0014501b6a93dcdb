using System.Runtime.InteropServices;

namespace Srflp.Cli;

/// <summary>
/// Ctrl-C and its like: SIGTERM, which timeout and job schedulers send, and SIGHUP, which a closing terminal sends.
/// .NET leaves a signal alone if the process was started with it ignored, so nohup works as usual.
/// </summary>
internal static class Interrupt
{
    // Some senders, such as timeout(1), signal the process and then its group. That must count as one request.
    private const int SameRequestMilliseconds = 1000;
    private const long NotYet = 0;

    // Neither is ever disposed: the second of two signals may come while the process is ending.
    private static readonly CancellationTokenSource Source = new();
    private static readonly List<PosixSignalRegistration> Registrations = [];

    private static long firstSignalAt = NotYet;
    private static volatile bool isDeferred;

    /// <summary>Is cancelled by a signal that comes after <see cref="Defer"/>.</summary>
    public static CancellationToken Token => Source.Token;

    /// <summary>From now on a signal ends the process at once, with the status of an interruption.</summary>
    public static void Watch()
    {
        ReadOnlySpan<PosixSignal> signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];
        foreach (var signal in signals)
            Registrations.Add(PosixSignalRegistration.Create(signal, Handle));
    }

    /// <summary>
    /// From now on there is work to save, so a signal only cancels the token. Another, a second or more later, still
    /// ends the process.
    /// </summary>
    public static CancellationToken Defer()
    {
        isDeferred = true;
        return Token;
    }

    private static void Handle(PosixSignalContext context)
    {
        if (!isDeferred || Insists(context.Signal))
        {
            EndAtOnce(context.Signal);
            return;
        }
        context.Cancel = true;
        Source.Cancel();

        // When its window closes or the system shuts down, Windows ends the process as soon as this handler returns.
        if (OperatingSystem.IsWindows() && context.Signal != PosixSignal.SIGINT)
            Thread.Sleep(Timeout.Infinite);
    }

    /// <summary>Notes a request, and says if it repeats an earlier one. A closing terminal never insists.</summary>
    private static bool Insists(PosixSignal signal)
    {
        long now = Environment.TickCount64;
        Interlocked.CompareExchange(ref firstSignalAt, now, NotYet);
        return signal != PosixSignal.SIGHUP && now - firstSignalAt >= SameRequestMilliseconds;
    }

    private static void EndAtOnce(PosixSignal signal)
    {
        // A Unix shell leaves its loop only if the command dies of the Ctrl-C itself. It reports the same status.
        bool isLeftToTheSystem = signal == PosixSignal.SIGINT && !OperatingSystem.IsWindows();
        if (!isLeftToTheSystem)
            Environment.Exit(ExitStatus.Interrupted);
    }
}
