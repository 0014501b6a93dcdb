using System.IO.Compression;
using System.Text;
using Srflp.Formats.Files;

namespace Srflp.Formats.Input.Text;

/// <summary>
/// An open input. Whoever reads it sees its content alone: gzip is unpacked, UTF-16 and UTF-32 arrive as UTF-8, and
/// a byte-order mark is left out.
/// </summary>
internal sealed class Source : IDisposable
{
    private const int HeadSize = 64 * 1024;

    private readonly Stream stored;
    private readonly Stream? owned;
    private readonly bool isPacked;
    private readonly Encoding? wideEncoding;
    private readonly byte[] head = GC.AllocateUninitializedArray<byte>(HeadSize);
    private Stream content;
    private int headStart;
    private int headEnd;
    private int positionInHead;
    private bool hasReadPastHead;

    private Source(string name, Stream stream, Stream? owned)
    {
        Name = name;
        this.owned = owned;
        stored = stream.CanSeek && stream.Position == 0 ? stream : new RecordedStream(name, stream);
        content = stored;
        FillHead();
        if (Head is [0x1F, 0x8B, ..])
        {
            isPacked = true;
            if (!GzipCheck.IsDoneByRuntime && !GzipCheck.EndsWithItsSize(stored))
                throw new SrflpException($"{Name} is a gzip file that is cut short or in several parts: unpack it");
            Reopen();
        }
        wideEncoding = TextDecoder.WideEncoding(Head);
        if (wideEncoding is not null)
            Reopen();
    }

    /// <summary>The input as messages name it.</summary>
    public string Name { get; }

    /// <summary>The first bytes, from which the form is told.</summary>
    public ReadOnlySpan<byte> Head => head.AsSpan(headStart..headEnd);

    public bool IsAllInHead => headEnd < HeadSize;

    /// <summary>The size of the file as it is stored, or for a pipe of what has come so far.</summary>
    public long StoredSize => stored.Length;

    public static Source Open(InputFile file)
    {
        var stream = file.Open();
        var owned = file.Content is null ? stream : null;
        try
        {
            return new(file.Title, stream, owned);
        }
        catch (SrflpException)
        {
            owned?.Dispose();
            throw;
        }
    }

    /// <summary>Makes <see cref="Read"/> begin again at the first byte.</summary>
    public void Rewind()
    {
        if (hasReadPastHead)
            Reopen();
        positionInHead = headStart;
    }

    /// <summary>Reads on, and returns how many bytes came. Only the end of the input leaves room unfilled.</summary>
    public int Read(Span<byte> room)
    {
        int fromHead = Math.Min(room.Length, headEnd - positionInHead);
        head.AsSpan(positionInHead, fromHead).CopyTo(room);
        positionInHead += fromHead;
        if (fromHead == room.Length || IsAllInHead)
            return fromHead;
        hasReadPastHead = true;
        return fromHead + ReadContent(room[fromHead..]);
    }

    /// <summary>The whole content, from its first byte.</summary>
    public byte[] ReadAll()
    {
        if (IsAllInHead)
            return Head.ToArray();
        CheckSize(StoredSize);

        // Unpacking twice is quick, and a small file that unpacks to too much then takes no memory.
        long size = isPacked ? MeasureContent() : StoredSize - headStart;
        Rewind();
        using var all = new MemoryStream((int)size);
        byte[] block = new byte[HeadSize];
        for (int count = Read(block); count > 0; count = Read(block))
        {
            CheckSize(all.Length + count);
            all.Write(block, 0, count);
        }
        return all.Length == all.Capacity ? all.GetBuffer() : all.ToArray();
    }

    public void Dispose()
    {
        if (content != stored)
            content.Dispose();
        owned?.Dispose();
    }

    private long MeasureContent()
    {
        Rewind();
        long size = 0;
        byte[] block = new byte[HeadSize];
        for (int count = Read(block); count > 0; count = Read(block))
        {
            size += count;
            CheckSize(size);
        }
        return size;
    }

    private void Reopen()
    {
        if (content != stored)
            content.Dispose();
        stored.Position = 0;
        content = stored;
        if (isPacked)
            content = new GZipStream(stored, CompressionMode.Decompress, leaveOpen: true);
        if (wideEncoding is not null)
            content = Encoding.CreateTranscodingStream(content, wideEncoding, Encoding.UTF8, leaveOpen: !isPacked);
        FillHead();
    }

    private void FillHead()
    {
        headEnd = ReadContent(head);
        headStart = headEnd - TextDecoder.WithoutMark(head.AsSpan(0, headEnd)).Length;
        positionInHead = headStart;
        hasReadPastHead = false;
    }

    private int ReadContent(Span<byte> room)
    {
        try
        {
            return content.ReadAtLeast(room, room.Length, throwOnEndOfStream: false);
        }
        catch (InvalidDataException)
        {
            // A file that is cut short comes here only under the strict validation that GzipCheck tells of.
            throw new SrflpException($"{Name} is a gzip file that is damaged or cut short");
        }
        catch (Exception error)
        {
            if (error is not (IOException or UnauthorizedAccessException))
                throw;
            throw new SrflpException($"{Name} cannot be read: {error.Message}");
        }
    }

    private void CheckSize(long bytes)
    {
        if (bytes > InputLimits.FileBytes)
        {
            string file = isPacked ? "unpacked, the file" : "the file";
            throw InputLimits.Exceeded(
                Name,
                $"{file} is larger than the limit of {InputLimits.FileMegabytes} MB for tables and JSON; "
                    + "classic files, plain matrices and graphs may be larger"
            );
        }
    }
}
