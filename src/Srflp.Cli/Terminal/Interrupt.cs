using System.Runtime.InteropServices;

namespace Srflp.Cli;

/// <summary>
/// While it lives, Ctrl-C cancels <see cref="Token"/>. Another, a second or more later, ends the process.
/// </summary>
internal sealed class Interrupt : IDisposable
{
    // Some senders, such as timeout(1), signal the process and then its group. That must count as one Ctrl-C.
    private const int SameInterruptMilliseconds = 1000;
    private const long NotYet = 0;

    private readonly PosixSignalRegistration registration;
    private long firstSignalAt = NotYet;

    public Interrupt()
    {
        // Never disposed: a signal may still be on its way to the handler.
        var source = new CancellationTokenSource();
        Token = source.Token;
        registration = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => Handle(signal, source));
    }

    public CancellationToken Token { get; }

    public void Dispose() => registration.Dispose();

    private void Handle(PosixSignalContext signal, CancellationTokenSource source)
    {
        long now = Environment.TickCount64;
        Interlocked.CompareExchange(ref firstSignalAt, now, NotYet);
        bool keepsProcessAlive = now - firstSignalAt < SameInterruptMilliseconds;
        signal.Cancel = keepsProcessAlive;
        source.Cancel();
    }
}
