using Srflp.Formats.Files;
using Srflp.Formats.Output;

namespace Srflp.Experiments.Records;

/// <summary>
/// The record file of a bench. Any number of processes may add to one at once. .NET appends at the end that it saw
/// when it opened the file, so each line is written under a lock, by an opening of its own. A pipe or
/// standard output just gets the lines, and holds no earlier runs.
/// </summary>
internal sealed class RecordLog(string path) : IDisposable
{
    // Only a power cut loses what the system has taken, and a shorter run is quicker to repeat than to sync.
    private const double SecondsWorthSyncing = 1;

    private const int FirstTailBytes = 64;
    private const int TailGrowth = 8;

    private Stream? channel;

    public string Path => path;

    /// <summary>Whether a later bench can find these runs in it.</summary>
    public bool CanResume => channel is null;

    /// <summary>
    /// The runs so far. Refuses a file that cannot be written or that holds something else, and leaves it as it is.
    /// </summary>
    public RecordFile Open(IEnumerable<string?> inputs)
    {
        if (path == "" || (path != UserPath.Standard && UserPath.IsFolder(path)))
            throw new SrflpException($"cannot write records to '{path}': give the name of a file");
        Attempt(() => AtomicFile.RefuseInputs(path, inputs));
        Attempt(OpenIfChannel);
        if (channel is not null)
            return new RecordFile(path, []);

        bool isEmpty = false;
        UnderLock(stream => isEmpty = stream.Length == 0);
        var file = isEmpty ? new RecordFile(path, []) : RecordFile.Read(path);
        if (!file.CanGrow)
        {
            throw new SrflpException(
                $"cannot add to {path}: it is no longer UTF-8 with one record a line. "
                    + "Give another --output, and both files to report"
            );
        }
        return file;
    }

    public void Append(RunRecord run)
    {
        if (channel is null)
            UnderLock(stream => Append(stream, run));
        else
            Attempt(() => channel.Write(RecordWriter.Line(run)));
    }

    public void Dispose() => channel?.Dispose();

    private static void Append(FileStream stream, RunRecord run)
    {
        byte[] line = RecordWriter.Line(run);
        byte[] unended = UnendedLastLine(stream);
        if (unended.Length > 0)
        {
            if (RecordFile.IsTorn(unended))
                stream.SetLength(stream.Length - unended.Length);
            else
                line = [(byte)'\n', .. line];
        }
        stream.Seek(0, SeekOrigin.End);
        stream.Write(line);
        stream.Flush(flushToDisk: run.Seconds >= SecondsWorthSyncing);
    }

    /// <summary>What follows the last line end. Reads ever more of the file's tail until that is in it.</summary>
    private static byte[] UnendedLastLine(FileStream stream)
    {
        for (long size = FirstTailBytes; ; size *= TailGrowth)
        {
            byte[] tail = new byte[Math.Min(size, stream.Length)];
            stream.Seek(-tail.Length, SeekOrigin.End);
            stream.ReadExactly(tail);
            int lineEnd = tail.AsSpan().LastIndexOfAny("\r\n"u8);
            if (lineEnd >= 0)
                return tail[(lineEnd + 1)..];
            if (tail.Length == stream.Length)
                return tail;
        }
    }

    /// <summary>Why a file could not be written, or null for an exception that is not about the file.</summary>
    private static string? ReasonOf(Exception error) =>
        error switch
        {
            DirectoryNotFoundException => "its folder does not exist",
            UnauthorizedAccessException => "permission denied",
            ArgumentOutOfRangeException => "it has reached the system's limit on file size",
            IOException => error.Message,
            _ => null,
        };

    private void OpenIfChannel()
    {
        if (!OutputChannel.IsAt(path))
            return;
        OutputChannel.Check(path);
        channel = OutputChannel.Open(path);
    }

    private void UnderLock(Action<FileStream> use)
    {
        Attempt(OpenAndUse);

        void OpenAndUse()
        {
            using var stream = SharedFile.OpenToWrite(path);
            if (!stream.CanSeek)
                throw new IOException("it is not an ordinary file");
            use(stream);
        }
    }

    private void Attempt(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (ReasonOf(error) is { } reason)
        {
            throw new SrflpException($"cannot write {path}: {reason}");
        }
    }
}
