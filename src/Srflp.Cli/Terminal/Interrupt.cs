using System.Runtime.InteropServices;

namespace Srflp.Cli;

/// <summary>
/// While it lives, Ctrl-C cancels <see cref="Token"/>. Another, a second or more later, ends the process.
/// </summary>
internal sealed class Interrupt : IDisposable
{
    private readonly PosixSignalRegistration registration;
    private long firstAt;

    public Interrupt()
    {
        // Never disposed: a signal may still be on its way to the handler.
        var source = new CancellationTokenSource();
        Token = source.Token;
        registration = PosixSignalRegistration.Create(PosixSignal.SIGINT, context =>
        {
            // Some senders, such as timeout(1), signal the process and then its group.
            Interlocked.CompareExchange(ref firstAt, Environment.TickCount64, 0);
            context.Cancel = Environment.TickCount64 - firstAt < 1000;
            source.Cancel();
        });
    }

    public CancellationToken Token { get; }

    public void Dispose() => registration.Dispose();
}
