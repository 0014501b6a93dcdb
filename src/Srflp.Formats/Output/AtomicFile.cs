namespace Srflp.Formats.Output;

/// <summary>Writes a file whole or not at all: to a neighbour first, which then takes its place.</summary>
internal static class AtomicFile
{
    /// <summary>Refuses a path that cannot be written or that is one of the inputs. Leaves nothing behind.</summary>
    public static void Check(string path, params IEnumerable<string?> inputs) => Attempt(path, (_, draft) =>
        {
            if (
                inputs
                    .Select(input => input == "-" ? "/dev/stdin" : input)
                    .Any(input => File.Exists(input) && IsSame(input, path))
            )
                throw new SrflpException($"cannot write {path}: it is an input, and an input is never overwritten");
            File.OpenHandle(draft, FileMode.CreateNew, FileAccess.Write).Dispose();
        });

    /// <summary>Writes UTF-8 text.</summary>
    public static void Write(string path, string text) => Write(path, stream => stream.WriteText(text));

    public static void Write(string path, Action<Stream> write) => Attempt(path, (target, draft) =>
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                write(stream);
                stream.Flush(flushToDisk: true);
            }
            File.Move(draft, target, overwrite: true);
        });

    /// <summary>Whether two paths lead to one file, through any symbolic links.</summary>
    public static bool IsSame(string one, string other) =>
        Resolved(one)
            .Equals(
                Resolved(other),
                OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase
            );

    private static void Attempt(string path, Action<string, string> action)
    {
        if (path.Length == 0)
            throw new SrflpException("the name of an output file is empty");
        string? draft = null;
        try
        {
            string target = Resolved(path);
            if (Directory.Exists(target) || Path.EndsInDirectorySeparator(path))
                throw new SrflpException($"cannot write {path}: it is a folder");
            string folder = Path.GetDirectoryName(target)!;
            if (!Directory.Exists(folder))
                throw new SrflpException($"cannot write {path}: the folder {folder} does not exist");
            if (Path.GetDirectoryName(path) == "/dev" || folder == "/dev" || IsPipe(path))
                throw new SrflpException($"cannot write {path}: it is not an ordinary file");
            draft = Path.Combine(folder, $".srflp-{Path.GetRandomFileName()}");
            action(target, draft);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string reason =
                failure is UnauthorizedAccessException ? "permission denied"
                : draft is null ? failure.Message
                : failure.Message.Replace(draft, path);
            throw new SrflpException($"cannot write {path}: {reason}");
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    // Opening it for writing also refuses a file that is read-only, which a rename would replace all the same.
    private static bool IsPipe(string path)
    {
        if (!File.Exists(path))
            return false;
        using var stream = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        return !stream.CanSeek;
    }

    private static string Resolved(string path, int links = 0)
    {
        if (links > 40)
            throw new IOException("too many levels of symbolic links");
        path = Path.GetFullPath(path);
        if (Path.GetDirectoryName(path) is not { } folder)
            return path;
        folder = Resolved(folder, links);
        path = Path.Combine(folder, Path.GetFileName(path));
        return new FileInfo(path).LinkTarget is { } target ? Resolved(Path.Combine(folder, target), links + 1) : path;
    }
}
