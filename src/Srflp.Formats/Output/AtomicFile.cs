namespace Srflp.Formats.Output;

/// <summary>Writes a file whole or not at all: to a draft beside it first, which then takes its place.</summary>
internal static class AtomicFile
{
    // As in Linux.
    private const int MaxSymbolicLinks = 40;

    /// <summary>Refuses a path that cannot be written or that is one of the inputs. Leaves nothing behind.</summary>
    public static void Check(string path, params IEnumerable<string?> inputs)
    {
        WithDraft(path, TryDraft);

        void TryDraft(string target, string draft)
        {
            if (inputs.Any(input => IsFileOfInput(path, input)))
                throw new SrflpException($"cannot write {path}: it is an input, and an input is never overwritten");
            File.OpenHandle(draft, FileMode.CreateNew, FileAccess.Write).Dispose();
        }
    }

    /// <summary>Writes UTF-8 text.</summary>
    public static void Write(string path, string text) => Write(path, stream => stream.WriteText(text));

    public static void Write(string path, Action<Stream> write)
    {
        WithDraft(path, WriteAndReplace);

        void WriteAndReplace(string target, string draft)
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                write(stream);
                stream.Flush(flushToDisk: true);
            }
            File.Move(draft, target, overwrite: true);
        }
    }

    /// <summary>Whether two paths lead to one file, through any symbolic links.</summary>
    public static bool IsSame(string one, string other)
    {
        var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        return Resolved(one).Equals(Resolved(other), comparison);
    }

    private static bool IsFileOfInput(string path, string? input)
    {
        string? file = input == "-" ? "/dev/stdin" : input;
        return File.Exists(file) && IsSame(file, path);
    }

    /// <summary>
    /// Calls the action with the file that the path leads to, and with a free name beside it. Whatever happens, no file
    /// of that name is left, and a failure of the system becomes a refusal that names the path.
    /// </summary>
    private static void WithDraft(string path, Action<string, string> action)
    {
        if (path.Length == 0)
            throw new SrflpException("the name of an output file is empty");
        string? draft = null;
        try
        {
            string target = Resolved(path);
            RefuseUnlessOrdinaryFile(path, target);
            draft = Path.Combine(Path.GetDirectoryName(target)!, $".srflp-{Path.GetRandomFileName()}");
            action(target, draft);
        }
        catch (UnauthorizedAccessException)
        {
            throw new SrflpException($"cannot write {path}: permission denied");
        }
        catch (IOException failure)
        {
            string reason = draft is null ? failure.Message : failure.Message.Replace(draft, path);
            throw new SrflpException($"cannot write {path}: {reason}");
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    private static void RefuseUnlessOrdinaryFile(string path, string target)
    {
        if (Directory.Exists(target) || Path.EndsInDirectorySeparator(path))
            throw new SrflpException($"cannot write {path}: it is a folder");
        string folder = Path.GetDirectoryName(target)!;
        if (!Directory.Exists(folder))
            throw new SrflpException($"cannot write {path}: the folder {folder} does not exist");
        bool isDevice = Path.GetDirectoryName(path) == "/dev" || folder == "/dev";
        if (isDevice || IsPipe(path))
            throw new SrflpException($"cannot write {path}: it is not an ordinary file");
    }

    // Opening it for writing also refuses a file that is read-only, which a rename would replace all the same.
    private static bool IsPipe(string path)
    {
        if (!File.Exists(path))
            return false;
        using var stream = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        return !stream.CanSeek;
    }

    /// <summary>The full path with no symbolic link in it. The file need not exist.</summary>
    private static string Resolved(string path, int linksFollowed = 0)
    {
        if (linksFollowed > MaxSymbolicLinks)
            throw new IOException("too many levels of symbolic links");
        string fullPath = Path.GetFullPath(path);
        if (Path.GetDirectoryName(fullPath) is not { } parent)
            return fullPath;

        string folder = Resolved(parent, linksFollowed);
        string file = Path.Combine(folder, Path.GetFileName(fullPath));
        if (new FileInfo(file).LinkTarget is { } linkTarget)
            return Resolved(Path.Combine(folder, linkTarget), linksFollowed + 1);
        return file;
    }
}
