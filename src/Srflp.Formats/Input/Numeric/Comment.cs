namespace Srflp.Formats.Input.Numeric;

/// <summary>In a text of numbers, a comment runs from <c>#</c>, <c>%</c> or <c>//</c> to the end of its line.</summary>
internal static class Comment
{
    public static bool Begins(ReadOnlySpan<byte> text) =>
        text is [(byte)'#' or (byte)'%', ..] or [(byte)'/', (byte)'/', ..];

    /// <summary>The text up to its first comment.</summary>
    public static ReadOnlySpan<byte> Without(ReadOnlySpan<byte> line)
    {
        int mark = line.IndexOfAny("#%"u8);
        var rest = mark < 0 ? line : line[..mark];
        int slashes = rest.IndexOf("//"u8);
        return slashes < 0 ? rest : rest[..slashes];
    }
}
