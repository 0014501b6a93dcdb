namespace Srflp.Experiments.Records;

/// <summary>
/// What the writer and the readers of records agree on. Readers pass over fields that they do not know, so adding a
/// field needs no new format.
/// </summary>
internal static class RecordFormat
{
    public const int Version = 1;

    /// <summary>How every line that is written begins.</summary>
    public static ReadOnlySpan<byte> Opening => "{\"format\":"u8;

    /// <summary>Whether a file's first bytes are those of a record. A JSON result has no "instance" there.</summary>
    public static bool Recognises(ReadOnlySpan<byte> head) =>
        head.StartsWith(Opening) && head.IndexOf("\"instance\":"u8) > 0;
}
