using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Json;

/// <summary>A parsed JSON text that can name the line of any value.</summary>
internal sealed class JsonFile : IDisposable
{
    private readonly byte[] bytes;
    private readonly JsonDocument document;
    private List<string>? warnings;

    public JsonFile(string name, string text, List<string>? warnings = null)
    {
        (Name, bytes, this.warnings) = (name, Encoding.UTF8.GetBytes(text), warnings);
        try
        {
            document = JsonDocument.Parse(
                bytes,
                new()
                {
                    AllowTrailingCommas = true,
                    AllowDuplicateProperties = false,
                    CommentHandling = JsonCommentHandling.Skip,
                    MaxDepth = InputLimits.Depth,
                }
            );
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            if (error.Message.Contains("configured depth"))
                throw InputLimits.Exceeded(name, $"its JSON is nested deeper than the limit of {InputLimits.Depth}");
            string reason = error.Message.Split(" LineNumber:")[0].Split(" Change the reader")[0];
            if (error is not JsonException { LineNumber: { } line, BytePositionInLine: { } column })
                throw new SrflpException($"{name} is not valid JSON: {reason}");
            string found = text.Split('\n').ElementAtOrDefault((int)line) ?? "";
            throw new SrflpException(
                $"{name}, line {line + 1}: this is not valid JSON, at {Phrase.Quote(found[(int)Math.Clamp(column - 20, 0, found.Length)..].Trim())}: {reason}"
            );
        }
    }

    public string Name { get; }

    public JsonElement Root => document.RootElement;

    /// <summary>Whether the text opens as JSON does, and not as a table whose first cell is in brackets.</summary>
    public static bool Recognises(string text) =>
        text.AsSpan().TrimStart() switch
        {
            ['{', ..] => true,
            ['[', .. var rest] => rest.TrimStart() is [] or ['[' or ']' or '{' or '"' or (>= '0' and <= '9'), ..],
            ['/', '/' or '*', ..] => text.Contains('{'),
            _ => false,
        };

    /// <summary>
    /// The value under the first of these keys that an object has, in any letter case. Null counts as absent.
    /// </summary>
    public static JsonElement? Member(JsonElement value, params ReadOnlySpan<string> keys)
    {
        if (value.ValueKind != JsonValueKind.Object)
            return null;
        foreach (string key in keys)
        foreach (var member in value.EnumerateObject())
            if (
                member.Value.ValueKind != JsonValueKind.Null
                && member.Name.AsSpan().Trim().Equals(key, StringComparison.OrdinalIgnoreCase)
            )
                return member.Value;
        return null;
    }

    /// <summary>A string, or a number as it is written.</summary>
    public string Text(JsonElement value, string expected)
    {
        try
        {
            string text = value.ValueKind switch
            {
                JsonValueKind.String => NameKey.Tidy(value.GetString()!),
                JsonValueKind.Number => value.GetRawText(),
                _ => "",
            };
            return text.Length > 0 ? text : throw Unexpected(value, expected);
        }
        catch (InvalidOperationException)
        {
            // An escape that is half of a surrogate pair.
            throw Unexpected(value, expected);
        }
    }

    /// <summary>A number, which may be written as a string.</summary>
    public double Number(JsonElement value, string expected)
    {
        if (value.ValueKind != JsonValueKind.Number || !value.TryGetDouble(out double number))
        {
            var text = NumberText.Parse(Text(value, expected));
            number = text is { IsNumber: true, Unit: null } ? text.Roughly : throw Unexpected(value, expected);
            if (text.IsAmbiguous && value.GetRawText().Contains(','))
            {
                warnings?.Add(
                    $"{Place(value)}: {value.GetRawText()} is read as {number}, and others like it; write numbers without quotes to be sure"
                );
                warnings = null;
            }
        }
        return Math.Abs(number) < Digits.Limit ? number : throw InputLimits.TooLarge(Place(value), value.GetRawText());
    }

    public string Place(JsonElement value)
    {
        bytes.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(value), out int offset);
        return $"{Name}, line {bytes.AsSpan(0, offset).Count((byte)'\n') + 1}";
    }

    public SrflpException Unexpected(JsonElement value, string expected) =>
        new(
            $"{Place(value)}: expected {expected}, and found {Phrase.Quote(NameKey.Tidy(value.GetRawText()).Trim('"'))}"
        );

    public void Dispose() => document.Dispose();
}
