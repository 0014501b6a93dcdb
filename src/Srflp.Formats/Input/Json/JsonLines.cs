using System.Text.Json;

namespace Srflp.Formats.Input.Json;

/// <summary>JSON Lines, and any other run of objects or lists with no commas between them, as jq writes.</summary>
internal static class JsonLines
{
    /// <summary>The values as one list with the same lines, or null if the text does not begin with two.</summary>
    public static byte[]? AsList(ReadOnlySpan<byte> text, JsonReaderOptions options)
    {
        var starts = Starts(text, options with { AllowMultipleValues = true });
        if (starts.Count < 2)
            return null;
        using var list = new MemoryStream(text.Length + starts.Count + 2);
        int copied = 0;
        foreach (var (index, start) in starts.Index())
        {
            list.Write(text[copied..start]);
            list.Write(index == 0 ? "["u8 : ","u8);
            copied = start;
        }
        list.Write(text[copied..]);

        // The last line may be a comment.
        list.Write(text.EndsWith("\n"u8) ? "]"u8 : "\n]"u8);
        return list.ToArray();
    }

    private static List<int> Starts(ReadOnlySpan<byte> text, JsonReaderOptions options)
    {
        List<int> starts = [];
        var reader = new Utf8JsonReader(text, options);
        try
        {
            while (reader.Read() && reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray)
            {
                starts.Add((int)reader.TokenStartIndex);
                reader.Skip();
            }
        }
        catch (JsonException)
        {
            // Parsing the list meets the same fault, and names its line.
        }
        return starts;
    }
}
