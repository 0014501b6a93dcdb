using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Text;

namespace Srflp.Formats.Files;

/// <summary>
/// Writes to a descriptor that is open already, unbuffered, and never closes it. On Unix it goes around
/// <see cref="Console"/>, which sets up the terminal on its first write and hides a closed pipe, and around
/// <see cref="FileStream"/>, which does not move a shared file offset. Windows has only the two standard ones.
/// </summary>
internal sealed class DescriptorStream(int descriptor) : Stream
{
    public const int StandardOutput = 1;
    public const int StandardError = 2;

    // The values of errno: EINTR, EIO and EPIPE.
    private const int Interrupted = 4;
    private const int InputOutputError = 5;
    private const int BrokenPipe = 32;

    // From fcntl.h: F_GETFL, O_ACCMODE and O_RDONLY.
    private const int GetFlags = 3;
    private const int AccessBits = 3;
    private const int ReadOnly = 0;

    // Also from fcntl.h: F_GETFD and FD_CLOEXEC.
    private const int GetDescriptorFlags = 1;
    private const int ClosesOnExec = 1;

    private readonly WindowsConsole? window = OperatingSystem.IsWindows()
        ? WindowsConsole.Of(isError: descriptor == StandardError)
        : null;

    /// <summary>
    /// The reader has gone, as <c>head</c> or a closed terminal does. For standard output and error that is no error:
    /// further writes are dropped.
    /// </summary>
    public bool IsClosed { get; private set; }

    public bool IsTerminal => OperatingSystem.IsWindows() ? window is not null : IsATty(descriptor) == 1;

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

    private bool IsError => descriptor == StandardError;

    // Asked whether it is a terminal, one that has hung up fails with EIO, and a file on a bad disk with ENOTTY.
    private bool IsOrWasTerminal => IsATty(descriptor) == 1 || Marshal.GetLastPInvokeError() == InputOutputError;

    public static bool IsOpenToWrite(int descriptor)
    {
        int flags = Control(descriptor, GetFlags);
        return flags >= 0 && (flags & AccessBits) != ReadOnly;
    }

    /// <summary>Whether the descriptor can have come from the parent process: exec closes any other.</summary>
    public static bool IsInherited(int descriptor) => (Control(descriptor, GetDescriptorFlags) & ClosesOnExec) == 0;

    /// <summary>Readies a terminal for redrawing a line. False if this is none, or one that cannot do that.</summary>
    public bool TryEnableRedrawing()
    {
        if (OperatingSystem.IsWindows())
            return window is not null && window.TryEnableEscapes();
        return IsTerminal && Environment.GetEnvironmentVariable("TERM") != "dumb";
    }

    /// <summary>A UTF-8 writer that flushes each write.</summary>
    public TextWriter Writer() => new StreamWriter(this, leaveOpen: true) { AutoFlush = true, NewLine = "\n" };

    public void Write(string text) => Write(Encoding.UTF8.GetBytes(text));

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (OperatingSystem.IsWindows())
        {
            WriteOnWindows(buffer);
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

    [SupportedOSPlatform("windows")]
    private void WriteOnWindows(ReadOnlySpan<byte> buffer)
    {
        if (window is not null)
        {
            window.Write(buffer);
            return;
        }
        using var redirected = IsError ? Console.OpenStandardError() : Console.OpenStandardOutput();
        redirected.Write(buffer);
    }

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
        bool readerHasGone = error == BrokenPipe || (error == InputOutputError && IsOrWasTerminal);

        // A failure of standard error has nowhere to be reported.
        bool isHarmless = IsError || (descriptor == StandardOutput && readerHasGone);
        if (!isHarmless)
        {
            string name = descriptor == StandardOutput ? "standard output" : $"/dev/fd/{descriptor}";
            throw new SrflpException($"cannot write to {name}: {Marshal.GetPInvokeErrorMessage(error)}");
        }
        IsClosed = true;
    }

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    private static extern nint Write(int descriptor, in byte buffer, nint count);

    [DllImport("libc", EntryPoint = "isatty", SetLastError = true)]
    private static extern int IsATty(int descriptor);

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(int descriptor, int command);
}
