using Srflp.Formats.Files;

namespace Srflp.Formats.Output;

/// <summary>
/// Writes a file whole or not at all: to a draft beside it first, which then takes its place. An
/// <see cref="OutputChannel"/> cannot be replaced, and is written into.
/// </summary>
internal static class AtomicFile
{
    /// <summary>Refuses a path that cannot be written or that is one of the inputs. Leaves nothing behind.</summary>
    public static void Check(string path, params IEnumerable<string?> inputs)
    {
        Attempt(path, TryPath);

        void TryPath()
        {
            if (OutputChannel.IsAt(path))
                OutputChannel.Check(path);
            else
                WithDraft(path, (_, draft) => File.OpenHandle(draft, FileMode.CreateNew, FileAccess.Write).Dispose());
            RefuseInputs(path, inputs);
        }
    }

    /// <summary>Writes UTF-8 text.</summary>
    public static void Write(string path, string text) => Write(path, stream => stream.WriteText(text));

    public static void Write(string path, Action<Stream> write)
    {
        Attempt(path, WritePath);

        void WritePath()
        {
            if (OutputChannel.IsAt(path))
            {
                using var channel = new BufferedStream(OutputChannel.Open(path));
                write(channel);
            }
            else
            {
                WithDraft(path, WriteAndReplace);
            }
        }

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

    /// <summary>Whether one output would replace the other. Two that are only written into may share a place.</summary>
    public static bool Collide(string one, string other)
    {
        if (one == UserPath.Standard || other == UserPath.Standard)
            return one == other;
        return UserPath.IsSame(one, other) && !(OutputChannel.IsAt(one) && OutputChannel.IsAt(other));
    }

    /// <summary>Refuses an output that leads to the file of an input. A terminal or a pipe may be both.</summary>
    public static void RefuseInputs(string path, IEnumerable<string?> inputs)
    {
        if (path == UserPath.Standard)
            return;
        bool isInput = inputs.OfType<string>().Any(input => IsFileOfInput(path, input));
        if (isInput && !OutputChannel.IsAt(UserPath.Resolved(path)))
            throw new SrflpException($"cannot write {path}: it is an input, and an input is never overwritten");
    }

    private static bool IsFileOfInput(string path, string input)
    {
        string file = input == UserPath.Standard ? "/dev/stdin" : new InputFile(input).SplitSheet().File.Name;
        return UserPath.IsFile(file) && UserPath.IsSame(file, path) && File.Exists(UserPath.Resolved(file));
    }

    /// <summary>Turns a failure of the system into a refusal that names the path.</summary>
    private static void Attempt(string path, Action action)
    {
        if (path.Length == 0)
            throw new SrflpException("the name of an output file is empty");
        try
        {
            action();
        }
        catch (UnauthorizedAccessException)
        {
            throw new SrflpException($"cannot write {path}: permission denied");
        }
        catch (IOException failure)
        {
            throw new SrflpException($"cannot write {path}: {failure.Message}");
        }
    }

    /// <summary>
    /// Calls the action with the file that the path leads to, and with a free name beside it. Whatever happens, no file
    /// of that name is left.
    /// </summary>
    private static void WithDraft(string path, Action<string, string> action)
    {
        string target = UserPath.Resolved(path);
        RefuseUnlessOrdinaryFile(path, target);
        string draft = Path.Combine(Path.GetDirectoryName(target)!, $".srflp-{Path.GetRandomFileName()}");
        try
        {
            action(target, draft);
        }
        catch (IOException failure)
        {
            throw new IOException(failure.Message.Replace(draft, path), failure);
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
        RefuseForbiddenCharacter(path, Path.GetFileName(target));
        string folder = Path.GetDirectoryName(target)!;
        if (!Directory.Exists(folder))
            throw new SrflpException($"cannot write {path}: the folder {folder} does not exist");
        if (folder == "/dev" || IsPipe(target))
            throw new SrflpException($"cannot write {path}: it is not an ordinary file");
    }

    // The draft has a harmless name, so Windows would otherwise refuse only when the work is done.
    private static void RefuseForbiddenCharacter(string path, string name)
    {
        int index = name.IndexOfAny(Path.GetInvalidFileNameChars());
        if (index >= 0)
            throw new SrflpException($"cannot write {path}: a file's name cannot have '{name[index]}' on this system");
    }

    // Opening it for writing also refuses a file that is read-only, which a rename would replace all the same.
    private static bool IsPipe(string path)
    {
        if (!File.Exists(path))
            return false;
        using var stream = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        return !stream.CanSeek;
    }
}
