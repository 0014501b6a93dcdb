using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace Srflp.Formats.Files;

/// <summary>
/// Finds the file that a user's path means, as the shell would. .NET shortens <c>link/../x</c> to <c>x</c> without a
/// look at the link, so every path goes through here before .NET sees it. Windows itself shortens paths in that way.
/// </summary>
internal static class UserPath
{
    /// <summary>Standard input as an input, and standard output as an output.</summary>
    public const string Standard = "-";

    // As in Linux.
    private const int MaxSymbolicLinks = 40;

    // Where Unix lists the open descriptors of the process that looks.
    private static readonly string[] OwnDescriptorFolders = ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"];

    /// <summary>A path under which .NET finds the same file as the system does under the given one.</summary>
    public static string Locate(string path)
    {
        bool goesUp = path.Contains("..", StringComparison.Ordinal) && path.Split('/').Contains("..");
        if (!goesUp || OperatingSystem.IsWindows())
            return path;
        return InRealFolder(path, linksFollowed: 0);
    }

    public static bool IsFile([NotNullWhen(true)] string? path) => path is not null && Holds(File.Exists, path);

    public static bool IsFolder(string path) => Holds(Directory.Exists, path);

    /// <summary>Whether an output goes to standard output, as <c>-</c>, /dev/stdout and /dev/fd/1 do.</summary>
    public static bool IsStandardOutput(string path) =>
        path == Standard || Holds(file => DescriptorAt(file) is (DescriptorStream.StandardOutput, IsOwn: true), path);

    /// <summary>Whether two paths lead to one file, through any symbolic links.</summary>
    public static bool IsSame(string one, string other)
    {
        var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        return Resolved(one).Equals(Resolved(other), comparison);
    }

    /// <summary>The full path with no symbolic link in it. The file need not exist.</summary>
    public static string Resolved(string path) => Resolved(path, linksFollowed: 0);

    /// <summary>The path from the root, with its dots and links left as they are.</summary>
    public static string Rooted(string path)
    {
        if (OperatingSystem.IsWindows())
            return Path.GetFullPath(path);
        return Path.IsPathRooted(path) ? path : Path.Join(Environment.CurrentDirectory, path);
    }

    /// <summary>Opens a file that others may be writing, or refuses it with the reason.</summary>
    public static FileStream OpenToRead(string path)
    {
        try
        {
            return new(Locate(path), FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception error)
        {
            if (error is not (IOException or UnauthorizedAccessException or ArgumentException))
                throw;
            if (IsFolder(path))
                throw new SrflpException($"{path} is a folder, not a file");
            if (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
                throw new SrflpException($"{path}: there is no such file");
            throw new SrflpException($"{path} cannot be read: {error.Message}");
        }
    }

    /// <summary>The open descriptor that a path names, as /dev/stdout and /dev/fd/63 do, or null.</summary>
    public static (int Number, bool IsOwn)? DescriptorAt(string path)
    {
        if (OperatingSystem.IsWindows())
            return null;
        foreach (string step in Chain(path, linksFollowed: 0))
        {
            if (!int.TryParse(Path.GetFileName(step), NumberStyles.None, CultureInfo.InvariantCulture, out int number))
                continue;
            string folder = Path.GetDirectoryName(step)!;
            if (OwnDescriptorFolders.Any(own => Resolved(own) == folder))
                return (number, IsOwn: true);
            if (folder.StartsWith("/proc/", StringComparison.Ordinal) && Path.GetFileName(folder) == "fd")
                return (number, IsOwn: false);
        }
        return null;
    }

    private static bool Holds(Func<string, bool> test, string path)
    {
        try
        {
            return test(Locate(path));
        }
        catch (Exception error)
        {
            if (error is not (IOException or UnauthorizedAccessException or ArgumentException))
                throw;
            return false;
        }
    }

    private static string Resolved(string path, int linksFollowed) => Chain(path, linksFollowed).Last();

    /// <summary>The file that the path names and, while that is a symbolic link, the file that it points to.</summary>
    private static IEnumerable<string> Chain(string path, int linksFollowed)
    {
        string file = InRealFolder(path, linksFollowed);
        yield return file;
        while (new FileInfo(file).LinkTarget is { } linkTarget)
        {
            linksFollowed++;
            if (linksFollowed > MaxSymbolicLinks)
                throw new IOException("too many levels of symbolic links");
            file = InRealFolder(Path.Combine(Path.GetDirectoryName(file)!, linkTarget), linksFollowed);
            yield return file;
        }
    }

    /// <summary>The full path with no dots and no symbolic link, but for its last name, which may be a link.</summary>
    private static string InRealFolder(string path, int linksFollowed)
    {
        string fullPath = Path.TrimEndingDirectorySeparator(Rooted(path));
        if (Path.GetDirectoryName(fullPath) is not { } parent)
            return fullPath;

        string folder = Resolved(parent, linksFollowed);
        string name = Path.GetFileName(fullPath);
        if (name is "" or ".")
            return folder;
        if (name != "..")
            return Path.Join(folder, name);
        if (!Directory.Exists(folder))
            throw new DirectoryNotFoundException($"the folder {folder} does not exist");
        return Path.GetDirectoryName(folder) ?? folder;
    }
}
