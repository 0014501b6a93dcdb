using System.Runtime.InteropServices;
using Srflp.Formats.Output;

namespace Srflp.Cli;

/// <summary>
/// Standard output or error, unbuffered. On Unix it goes around <see cref="Console"/>, which sets up the terminal
/// on its first write and hides a closed pipe, and around <see cref="FileStream"/>, which does not move a shared file
/// offset.
/// </summary>
internal sealed class StandardStream : Stream
{
    private const int Interrupted = 4,
        BrokenPipe = 32;
    private readonly int descriptor;

    private StandardStream(int descriptor) => this.descriptor = descriptor;

    public static StandardStream Output { get; } = new(1);

    public static StandardStream Error { get; } = new(2);

    /// <summary>The reader has gone, as <c>head</c> does. That is no error: further writes are dropped.</summary>
    public bool IsClosed { get; private set; }

    public bool IsTerminal =>
        OperatingSystem.IsWindows()
            ? !(descriptor == 1 ? Console.IsOutputRedirected : Console.IsErrorRedirected)
            : IsATty(descriptor) == 1;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    private static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    /// <summary>A UTF-8 writer that flushes each write.</summary>
    public TextWriter Writer() => new StreamWriter(this, leaveOpen: true) { AutoFlush = true, NewLine = "\n" };

    public void Write(string text) => this.WriteText(text);

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (OperatingSystem.IsWindows())
        {
            using var console = descriptor == 1 ? Console.OpenStandardOutput() : Console.OpenStandardError();
            console.Write(buffer);
            return;
        }
        while (!buffer.IsEmpty && !IsClosed)
        {
            nint written = Write(descriptor, in MemoryMarshal.GetReference(buffer), buffer.Length);
            int error = written < 0 ? Marshal.GetLastPInvokeError() : 0;
            if (written >= 0)
                buffer = buffer[(int)written..];
            else if (error == WouldBlock)
                Thread.Sleep(1);
            else if (error == Interrupted)
                continue;
            else if (error == BrokenPipe || descriptor == 2)
                IsClosed = true;
            else
                throw new SrflpException($"cannot write to standard output: {Marshal.GetPInvokeErrorMessage(error)}");
        }
    }

    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    private static extern nint Write(int descriptor, in byte buffer, nint count);

    [DllImport("libc", EntryPoint = "isatty")]
    private static extern int IsATty(int descriptor);
}
