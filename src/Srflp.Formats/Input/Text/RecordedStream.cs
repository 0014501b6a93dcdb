namespace Srflp.Formats.Input.Text;

/// <summary>Keeps what a pipe has delivered, so that it can be read again like a file.</summary>
internal sealed class RecordedStream(string name, Stream pipe) : Stream
{
    // Null once more has come than a table may have. Only a form that is read in one pass gets that far.
    private MemoryStream? record = new();
    private long delivered;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    /// <summary>How many bytes have come so far.</summary>
    public override long Length => delivered;

    public override long Position
    {
        get => record?.Position ?? delivered;
        set
        {
            if (record is null)
                throw InputLimits.Exceeded(name, "there is too much to read a second time: save it as a file");
            record.Position = value;
        }
    }

    public override int Read(Span<byte> buffer)
    {
        if (record is not null && record.Position < record.Length)
            return record.Read(buffer);
        int count = pipe.Read(buffer);
        delivered += count;
        if (delivered > InputLimits.FileBytes)
            record = null;
        record?.Write(buffer[..count]);
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            record?.Dispose();
        base.Dispose(disposing);
    }
}
