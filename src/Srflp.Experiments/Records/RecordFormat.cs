namespace Srflp.Experiments.Records;

/// <summary>
/// What the writer and the readers of records agree on. Readers pass over fields that they do not know, so adding a
/// field needs no new format.
/// </summary>
internal static class RecordFormat
{
    /// <summary>The latest that can be read. A record for one row still has the format 1.</summary>
    public const int Version = 2;

    /// <summary>How every line that is written begins.</summary>
    public static ReadOnlySpan<byte> Opening => "{\"format\":"u8;

    /// <summary>Whether a file's first bytes are those of a record. A JSON result has no "instance" there.</summary>
    public static bool Recognises(ReadOnlySpan<byte> head) =>
        head.StartsWith(Opening) && head.IndexOf("\"instance\":"u8) > 0;
}
