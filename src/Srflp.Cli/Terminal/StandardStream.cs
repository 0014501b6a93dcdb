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
    private const int OutputDescriptor = 1;
    private const int ErrorDescriptor = 2;

    // The values of errno: EINTR and EPIPE.
    private const int Interrupted = 4;
    private const int BrokenPipe = 32;

    private readonly int descriptor;

    private StandardStream(int descriptor) => this.descriptor = descriptor;

    public static StandardStream Output { get; } = new(OutputDescriptor);

    public static StandardStream Error { get; } = new(ErrorDescriptor);

    /// <summary>The reader has gone, as <c>head</c> does. That is no error: further writes are dropped.</summary>
    public bool IsClosed { get; private set; }

    public bool IsTerminal
    {
        get
        {
            if (!OperatingSystem.IsWindows())
                return IsATty(descriptor) == 1;
            return IsError ? !Console.IsErrorRedirected : !Console.IsOutputRedirected;
        }
    }

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    // EAGAIN, which Linux and macOS number differently.
    private static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    private bool IsError => descriptor == ErrorDescriptor;

    /// <summary>A UTF-8 writer that flushes each write.</summary>
    public TextWriter Writer() => new StreamWriter(this, leaveOpen: true) { AutoFlush = true, NewLine = "\n" };

    public void Write(string text) => this.WriteText(text);

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (OperatingSystem.IsWindows())
        {
            using var console = IsError ? Console.OpenStandardError() : Console.OpenStandardOutput();
            console.Write(buffer);
            return;
        }
        while (!buffer.IsEmpty && !IsClosed)
        {
            nint written = Write(descriptor, in MemoryMarshal.GetReference(buffer), buffer.Length);
            if (written >= 0)
                buffer = buffer[(int)written..];
            else
                HandleFailure(Marshal.GetLastPInvokeError());
        }
    }

    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    /// <summary>Returns if the write is to be tried again, or if the stream now counts as closed.</summary>
    private void HandleFailure(int error)
    {
        if (error == Interrupted)
            return;
        if (error == WouldBlock)
        {
            Thread.Sleep(1);
            return;
        }
        // A failure of standard error has nowhere to be reported.
        if (error != BrokenPipe && !IsError)
            throw new SrflpException($"cannot write to standard output: {Marshal.GetPInvokeErrorMessage(error)}");
        IsClosed = true;
    }

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    private static extern nint Write(int descriptor, in byte buffer, nint count);

    [DllImport("libc", EntryPoint = "isatty")]
    private static extern int IsATty(int descriptor);
}
