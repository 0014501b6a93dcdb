using System.Runtime.InteropServices;
using System.Text;

namespace Srflp.Formats.Files;

/// <summary>
/// An output that is written into and never replaced: <c>-</c>, an open descriptor such as /dev/stdout, a named pipe,
/// or a device such as /dev/null.
/// </summary>
internal static class OutputChannel
{
    private const string WindowsDevicePrefix = @"\\.\";

    // From Linux's stat.h and fcntl.h.
    private const int FromWorkingFolder = -100;
    private const uint WantsType = 1;
    private const int TypeBits = 0xF000;
    private const int NamedPipe = 0x1000;
    private const int CharacterDevice = 0x2000;

    /// <summary>
    /// Whether a descriptor that this process opened itself is refused. In the command only the runtime has such, but
    /// the host of a library may well mean one of its own.
    /// </summary>
    public static bool TakesOnlyInheritedDescriptors { get; set; }

    public static bool IsAt(string path)
    {
        if (path == UserPath.Standard || UserPath.DescriptorAt(path) is not null)
            return true;
        if (OperatingSystem.IsWindows())
            return Path.GetFullPath(path).StartsWith(WindowsDevicePrefix, StringComparison.Ordinal);
        if (OperatingSystem.IsLinux())
            return TypeOnLinux(path) is NamedPipe or CharacterDevice;
        return UserPath.Resolved(path) is "/dev/null" or "/dev/tty";
    }

    /// <summary>
    /// Refuses a descriptor that is not open for writing. A named pipe is not tried, since its reader would take that
    /// for the end of the output.
    /// </summary>
    public static void Check(string path)
    {
        if (UserPath.DescriptorAt(path) is not (int number, IsOwn: true))
            return;
        bool isOffered = !TakesOnlyInheritedDescriptors || DescriptorStream.IsInherited(number);
        if (!isOffered || !DescriptorStream.IsOpenToWrite(number))
            throw new IOException("it is not open for writing");
    }

    /// <summary>A descriptor is used as it is, so that what is written lands where the shell has pointed it.</summary>
    public static Stream Open(string path)
    {
        if (path == UserPath.Standard)
            return new DescriptorStream(DescriptorStream.StandardOutput);
        if (UserPath.DescriptorAt(path) is (int number, IsOwn: true))
            return new DescriptorStream(number);
        var stream = new FileStream(UserPath.Locate(path), FileMode.Open, FileAccess.Write, FileShare.ReadWrite, 0);
        if (stream.CanSeek)
            stream.Seek(0, SeekOrigin.End);
        return stream;
    }

    /// <summary>.NET does not tell a pipe from an empty file without opening it.</summary>
    private static int? TypeOnLinux(string path)
    {
        byte[] name = Encoding.UTF8.GetBytes(path + '\0');
        bool isFound = Statx(FromWorkingFolder, name, flags: 0, WantsType, out var status) == 0;
        return isFound ? status.Mode & TypeBits : null;
    }

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Statx(int folder, byte[] path, int flags, uint wanted, out FileStatus status);

    /// <summary>struct statx, which unlike struct stat is the same on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct FileStatus
    {
        [FieldOffset(28)]
        public ushort Mode;
    }
}
