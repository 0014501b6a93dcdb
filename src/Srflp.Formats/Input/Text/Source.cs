namespace Srflp.Formats.Input.Text;

/// <summary>
/// An open input whose first bytes are in <see cref="Buffer"/>, so that its form can be told without a second read.
/// </summary>
internal sealed class Source : IDisposable
{
    /// <summary>Bytes after the buffer's capacity, so that a whole block can be loaded from any position.</summary>
    public const int Slack = 80;

    private const int Capacity = 64 * 1024;

    private readonly Stream stream;
    private readonly int headLength;

    public Source(string name, Stream stream)
    {
        (Name, this.stream) = (name, stream);
        headLength = Fill(0);
        IsAllInHead = AtEnd;
    }

    /// <summary>The input as messages name it.</summary>
    public string Name { get; }

    public byte[] Buffer { get; } = GC.AllocateUninitializedArray<byte>(Capacity + Slack);

    /// <summary>The first bytes, until <see cref="Fill"/> is called.</summary>
    public ReadOnlySpan<byte> Head => Buffer.AsSpan(0, headLength);

    public bool IsAllInHead { get; }

    public bool AtEnd { get; private set; }

    /// <summary>Whether <see cref="ReadAll"/> still works, and is quick, after a streaming read.</summary>
    public bool CanReadAgain => IsAllInHead || (stream.CanSeek && stream.Length < 16 << 20);

    /// <summary>Opens a file, or standard input for <c>-</c>.</summary>
    public static Source Open(string path)
    {
        if (path == "-")
            return new("standard input", Console.OpenStandardInput());
        try
        {
            return new(path, new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new SrflpException(
                Directory.Exists(path) ? $"{path} is a folder, not a file"
                : error is FileNotFoundException or DirectoryNotFoundException or ArgumentException
                    ? $"{path}: there is no such file"
                : $"{path} cannot be read: {error.Message}"
            );
        }
    }

    /// <summary>
    /// Reads on, after the first <paramref name="kept"/> bytes of the buffer, and returns how many it then holds.
    /// </summary>
    public int Fill(int kept)
    {
        int wanted = Capacity - kept,
            read = Read(Buffer.AsSpan(kept, wanted));
        AtEnd = read < wanted;
        return kept + read;
    }

    public byte[] ReadAll()
    {
        if (IsAllInHead)
            return Head.ToArray();
        using var all = new MemoryStream();
        if (stream.CanSeek)
        {
            CheckSize(stream.Length);
            (stream.Position, all.Capacity) = (0, (int)stream.Length);
        }
        else
        {
            all.Write(Head);
        }
        do
        {
            all.Write(Buffer, 0, Fill(0));
            CheckSize(all.Length);
        } while (!AtEnd);
        return all.Length == all.Capacity ? all.GetBuffer() : all.ToArray();
    }

    public void Dispose() => stream.Dispose();

    private void CheckSize(long bytes)
    {
        if (bytes > (long)InputLimits.FileMegabytes << 20)
            throw InputLimits.Exceeded(
                Name,
                $"the file is larger than the limit of {InputLimits.FileMegabytes} MB; only classic and Matrix Market files may be larger"
            );
    }

    private int Read(Span<byte> bytes)
    {
        try
        {
            return stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new SrflpException($"{Name} cannot be read: {error.Message}");
        }
    }
}
