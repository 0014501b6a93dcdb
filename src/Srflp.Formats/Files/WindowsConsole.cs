using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Text;

namespace Srflp.Formats.Files;

/// <summary>
/// Standard output or error, when it is a console window. Such a window reads bytes in the code page of its country,
/// and that setting outlives the program. So it is given characters instead, which it shows whatever the setting.
/// </summary>
[SupportedOSPlatform("windows")]
internal sealed class WindowsConsole
{
    // STD_OUTPUT_HANDLE, STD_ERROR_HANDLE and ENABLE_VIRTUAL_TERMINAL_PROCESSING.
    private const int OutputNumber = -11;
    private const int ErrorNumber = -12;
    private const uint ObeysEscapes = 4;

    // A write may end in the middle of a character, which the decoder then keeps for the next.
    private readonly Decoder decoder = Encoding.UTF8.GetDecoder();
    private readonly nint handle;

    private WindowsConsole(nint handle) => this.handle = handle;

    /// <summary>Null if the stream goes to a file or a pipe.</summary>
    public static WindowsConsole? Of(bool isError)
    {
        nint handle = GetStdHandle(isError ? ErrorNumber : OutputNumber);
        return GetConsoleMode(handle, out _) ? new WindowsConsole(handle) : null;
    }

    /// <summary>Asks the window to obey the escape sequences that move the cursor. An old one cannot.</summary>
    public bool TryEnableEscapes() =>
        GetConsoleMode(handle, out uint mode) && SetConsoleMode(handle, mode | ObeysEscapes);

    public void Write(ReadOnlySpan<byte> utf8)
    {
        lock (decoder)
        {
            var characters = new char[Encoding.UTF8.GetMaxCharCount(utf8.Length)];
            int count = decoder.GetChars(utf8, characters, flush: false);
            var rest = MemoryMarshal.Cast<char, ushort>(characters.AsSpan(0, count));

            // A write fails once the window is closed, and then nobody is left to tell.
            while (!rest.IsEmpty && WriteConsoleW(handle, in rest[0], rest.Length, out int written, reserved: 0))
                rest = rest[written..];
        }
    }

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int number);

    [DllImport("kernel32")]
    private static extern bool GetConsoleMode(nint handle, out uint mode);

    [DllImport("kernel32")]
    private static extern bool SetConsoleMode(nint handle, uint mode);

    [DllImport("kernel32")]
    private static extern bool WriteConsoleW(nint handle, in ushort text, int count, out int written, nint reserved);
}
