using Srflp.Formats.Output;

namespace Srflp.Experiments.Records;

/// <summary>
/// The record file of a bench. Any number of processes may add to one at once. .NET appends at the end that it saw
/// when it opened the file, so each line is written under a lock, by an opening of its own.
/// </summary>
internal sealed class RecordLog(string path)
{
    public string Path => path;

    /// <summary>
    /// The runs so far. Refuses a file that cannot be written or that holds something else, and leaves it as it is.
    /// </summary>
    public RecordFile Open(IEnumerable<string?> inputs)
    {
        if (path is "" or "-" || Directory.Exists(path))
            throw new SrflpException($"cannot write records to '{path}': give the name of a file");
        if (inputs.Any(input => File.Exists(input) && AtomicFile.IsSame(input, path)))
            throw new SrflpException($"cannot write {path}: it is an input, and an input is never overwritten");
        long length = 0;
        Write(stream => length = stream.Length);
        var file = length == 0 ? new RecordFile(path, []) : RecordFile.Read(path);
        return file.CanGrow
            ? file
            : throw new SrflpException(
                $"cannot add to {path}: it is no longer UTF-8 with one record a line. Give another --output, and both files to report"
            );
    }

    public void Append(RunRecord run) =>
        Write(stream =>
        {
            byte[] line = RecordJson.Write(run),
                tail = LastLine(stream);
            if (tail.Length > 0 && RecordFile.IsTorn(tail))
                stream.SetLength(stream.Length - tail.Length);
            else if (tail.Length > 0)
                line = [(byte)'\n', .. line];
            stream.Seek(0, SeekOrigin.End);
            stream.Write(line);

            // Only a power cut loses what the system has taken, and a short run is quicker to repeat than to sync.
            stream.Flush(flushToDisk: run.Seconds >= 1);
        });

    /// <summary>What follows the last line end.</summary>
    private static byte[] LastLine(FileStream stream)
    {
        for (long size = 64; ; size *= 8)
        {
            byte[] end = new byte[Math.Min(size, stream.Length)];
            stream.Seek(-end.Length, SeekOrigin.End);
            stream.ReadExactly(end);
            int at = end.AsSpan().LastIndexOfAny("\r\n"u8);
            if (at >= 0 || end.Length == stream.Length)
                return end[(at + 1)..];
        }
    }

    private void Write(Action<FileStream> write)
    {
        try
        {
            using var stream = SharedFile.Open(path, write: true);
            if (!stream.CanSeek)
                throw new IOException("it is not an ordinary file");
            write(stream);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            string reason = error switch
            {
                DirectoryNotFoundException => "its folder does not exist",
                UnauthorizedAccessException => "permission denied",
                ArgumentOutOfRangeException => "it has reached the system's limit on file size",
                _ => error.Message,
            };
            throw new SrflpException($"cannot write {path}: {reason}");
        }
    }
}
