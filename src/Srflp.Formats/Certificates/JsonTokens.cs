using System.Text;
using System.Text.Json;

namespace Srflp.Formats.Certificates;

/// <summary>The tokens of a JSON stream of any length, one at a time. Only a piece of it is in memory.</summary>
internal ref struct JsonTokens
{
    private const int FirstBufferSize = 1 << 16;
    private const int MaxTokenMegabytes = 64;

    private readonly Stream stream;
    private byte[] buffer = new byte[FirstBufferSize];
    private Memory<byte> piece;
    private Utf8JsonReader reader;

    public JsonTokens(Stream stream, int maxDepth)
    {
        this.stream = stream;
        bool isLast = Fill(kept: 0);
        if (piece.Span.StartsWith(Encoding.UTF8.Preamble))
            piece = piece[Encoding.UTF8.Preamble.Length..];
        reader = new Utf8JsonReader(piece.Span, isLast, new JsonReaderState(new() { MaxDepth = maxDepth }));
    }

    public readonly JsonTokenType Type => reader.TokenType;

    /// <summary>The present token as it is written, until the next is read.</summary>
    public readonly ReadOnlySpan<byte> Text => reader.ValueSpan;

    /// <summary>Moves to the next token. Past the last one the answer is <see cref="JsonTokenType.None"/>.</summary>
    /// <exception cref="JsonException">The stream is not JSON.</exception>
    /// <exception cref="InvalidDataException">A token is too long.</exception>
    public JsonTokenType Next()
    {
        while (!reader.Read())
        {
            if (reader.IsFinalBlock)
                return JsonTokenType.None;
            ReadOn();
        }
        return reader.TokenType;
    }

    /// <summary>Whether the present token is a property of this name.</summary>
    public readonly bool NameIs(scoped ReadOnlySpan<byte> name)
    {
        try
        {
            return reader.ValueTextEquals(name);
        }
        catch (InvalidOperationException)
        {
            // The name has half a surrogate pair, so it is none that is looked for.
            return false;
        }
    }

    /// <summary>Passes over the value of the present property, with all that it holds.</summary>
    public void SkipValue()
    {
        if (Next() is not (JsonTokenType.StartObject or JsonTokenType.StartArray))
            return;
        int depth = reader.CurrentDepth;
        do
        {
            Next();
        } while (reader.CurrentDepth > depth);
    }

    private void ReadOn()
    {
        var unread = piece[(int)reader.BytesConsumed..];
        if (unread.Length == buffer.Length)
        {
            if (buffer.Length >= MaxTokenMegabytes << 20)
                throw new InvalidDataException($"a single value is longer than {MaxTokenMegabytes} MB");
            buffer = new byte[2 * buffer.Length];
        }
        unread.CopyTo(buffer);
        bool isLast = Fill(unread.Length);
        reader = new Utf8JsonReader(piece.Span, isLast, reader.CurrentState);
    }

    /// <summary>Fills the buffer behind the bytes that are kept, and says whether the stream has ended.</summary>
    private bool Fill(int kept)
    {
        var room = buffer.AsSpan(kept);
        int read = stream.ReadAtLeast(room, room.Length, throwOnEndOfStream: false);
        piece = buffer.AsMemory(0, kept + read);
        return read < room.Length;
    }
}
