using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Json;

/// <summary>A parsed JSON text that can name the line of any value.</summary>
internal sealed class JsonFile : IDisposable
{
    private const int ShownBeforeFault = 20;

    private static readonly JsonReaderOptions Leniency = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = InputLimits.Depth,
    };

    private readonly ReadOnlyMemory<byte> bytes;
    private readonly JsonDocument document;
    private readonly List<string>? warnings;
    private bool hasWarnedOfComma;

    public JsonFile(string name, string text, List<string>? warnings = null)
        : this(name, Encoding.UTF8.GetBytes(text), warnings) { }

    /// <summary>The text is kept, and copied only if it has to be mended or is JSON Lines.</summary>
    public JsonFile(string name, ReadOnlyMemory<byte> utf8, List<string>? warnings, bool mayBeLines = false)
    {
        Name = name;
        this.warnings = warnings;

        // The parser would pass such bytes inside a string, and they would fail only when that is read.
        if (!Utf8.IsValid(utf8.Span))
            throw new SrflpException($"{name} is not valid JSON: it is damaged, or not in UTF-8");
        bytes = MayNeedMending(utf8.Span) ? Mended(utf8.Span) : utf8;
        var parsed = Parse(bytes, out var fault);
        if (parsed is null && mayBeLines && JsonLines.AsList(bytes.Span, Leniency) is { } list)
        {
            bytes = list;
            parsed = Parse(bytes, out fault);
        }
        document = parsed ?? throw Invalid(fault!);
    }

    public string Name { get; }

    public JsonElement Root => document.RootElement;

    /// <summary>Whether the text opens as JSON does, and not as a table whose first cell is in brackets.</summary>
    public static bool Recognises(string text) =>
        AfterComments(text) switch
        {
            ['{', ..] => true,
            ['[', .. var rest] => BeginsValue(AfterComments(rest)),
            ['/', '*', ..] or ['`', '`', '`', ..] => text.AsSpan().ContainsAny('{', '['),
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
        {
            foreach (var member in value.EnumerateObject())
            {
                if (IsCalled(member, key) && member.Value.ValueKind != JsonValueKind.Null)
                    return member.Value;
            }
        }
        return null;
    }

    /// <summary>Whether a member has this key, in any letter case. A plain name is compared where it stands.</summary>
    public static bool IsCalled(JsonProperty member, string key)
    {
        var written = JsonMarshal.GetRawUtf8PropertyName(member);
        bool isPlain = Ascii.IsValid(written) && !written.Contains((byte)'\\');
        return isPlain
            ? Ascii.EqualsIgnoreCase(written.Trim((byte)' '), key)
            : member.Name.AsSpan().Trim().Equals(key, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>A string, or a number as it is written.</summary>
    public string Text(JsonElement value, string expected) =>
        value.PlainText() is { Length: > 0 } text ? text : throw Unexpected(value, expected);

    /// <summary>The name of a facility. networkx writes the nodes of a grid as lists, such as [0, 1].</summary>
    public string NameOf(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array && value.GetArrayLength() > 0
            ? $"({string.Join(", ", value.EnumerateArray().Select(part => Text(part, "a name")))})"
            : Text(value, "a name");

    /// <summary>A number, which may be written as a string.</summary>
    public double Number(JsonElement value, string expected)
    {
        double number = AnyNumber(value, expected);
        return Math.Abs(number) < Digits.Limit ? number : throw InputLimits.TooLarge(Place(value), value.GetRawText());
    }

    /// <summary>A flow. In a matrix of yes and no, true is 1.</summary>
    public double Flow(JsonElement value, ReadOptions options)
    {
        if (value.ValueKind is JsonValueKind.True or JsonValueKind.False)
            return value.GetBoolean() ? 1 : 0;
        double flow = AnyNumber(value, "a flow");
        return InputLimits.IsTooLarge(flow, options) ? throw InputLimits.TooLarge(Place(value), $"{value}") : flow;
    }

    public string Place(JsonElement value)
    {
        bytes.Span.Overlaps(JsonMarshal.GetRawUtf8Value(value), out int offset);
        return $"{Name}, line {bytes.Span[..offset].Count((byte)'\n') + 1}";
    }

    public SrflpException Unexpected(JsonElement value, string expected)
    {
        string found = NameKey.Tidy(value.GetRawText()).Trim('"');
        return new($"{Place(value)}: expected {expected}, and found {Phrase.Quote(found)}");
    }

    public void Dispose() => document.Dispose();

    private static ReadOnlySpan<char> AfterComments(ReadOnlySpan<char> text)
    {
        text = text.TrimStart();
        while (text.StartsWith("//"))
            text = text.IndexOfAny('\n', '\r') is >= 0 and int lineEnd ? text[lineEnd..].TrimStart() : [];
        return text;
    }

    private static bool BeginsValue(ReadOnlySpan<char> text) =>
        text is [] or ['[' or ']' or '{' or '"' or (>= '0' and <= '9'), ..] or ['-', >= '0' and <= '9', ..]
        || text.StartsWith("null")
        || text.StartsWith("NaN");

    private static JsonDocument? Parse(ReadOnlyMemory<byte> utf8, out Exception? fault)
    {
        JsonDocumentOptions options = new()
        {
            AllowTrailingCommas = Leniency.AllowTrailingCommas,
            AllowDuplicateProperties = false,
            CommentHandling = Leniency.CommentHandling,
            MaxDepth = Leniency.MaxDepth,
        };
        try
        {
            fault = null;
            return JsonDocument.Parse(utf8, options);
        }
        catch (Exception error)
        {
            if (error is not (JsonException or InvalidOperationException))
                throw;
            fault = error;
            return null;
        }
    }

    private static bool MayNeedMending(ReadOnlySpan<byte> utf8) =>
        utf8.StartsWith("```"u8) || utf8.IndexOf("NaN"u8) >= 0 || utf8.IndexOf("Infinity"u8) >= 0;

    private static byte[] Mended(ReadOnlySpan<byte> utf8)
    {
        string text = Encoding.UTF8.GetString(utf8);
        return Encoding.UTF8.GetBytes(WithNonNumbersQuoted(WithoutFence(text)));
    }

    /// <summary>
    /// JSON that was copied from Markdown may still be fenced. The fence's line stays, as an empty one.
    /// </summary>
    private static string WithoutFence(string text)
    {
        int firstLineEnd = text.IndexOf('\n');
        bool isFenced = text.StartsWith("```", StringComparison.Ordinal) && firstLineEnd > 0;
        return isFenced ? text[firstLineEnd..].TrimEnd().TrimEnd('`') : text;
    }

    /// <summary>Python writes NaN and Infinity, which JSON lacks. As strings they may stand on a diagonal.</summary>
    private static string WithNonNumbersQuoted(string text)
    {
        string[] words = ["NaN", "Infinity", "-Infinity"];
        if (!Array.Exists(words, text.Contains))
            return text;
        var quoted = new StringBuilder(text.Length);
        bool inString = false;
        int at = 0;
        while (at < text.Length)
        {
            string? word = inString ? null : WordAt(text.AsSpan(at), words);
            if (word is not null)
            {
                quoted.Append('"').Append(word).Append('"');
                at += word.Length;
                continue;
            }
            int length = text[at] == '\\' && at + 1 < text.Length ? 2 : 1;
            inString ^= text[at] == '"';
            quoted.Append(text, at, length);
            at += length;
        }
        return quoted.ToString();
    }

    private static string? WordAt(ReadOnlySpan<char> text, string[] words)
    {
        foreach (string word in words)
        {
            if (text.StartsWith(word))
                return word;
        }
        return null;
    }

    private double AnyNumber(JsonElement value, string expected)
    {
        if (value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out double number))
            return number;
        var text = NumberText.Parse(Text(value, expected));
        if (!text.IsNumber || text.Unit is not null)
            throw Unexpected(value, expected);
        if (text.IsAmbiguous && value.GetRawText().Contains(',') && !hasWarnedOfComma)
        {
            hasWarnedOfComma = true;
            warnings?.Add(
                $"{Place(value)}: {value.GetRawText()} is read as {text.Roughly}, and others like it; "
                    + "write numbers without quotes to be sure"
            );
        }
        return text.Roughly;
    }

    private SrflpException Invalid(Exception error)
    {
        if (error.Message.Contains("configured depth"))
            return InputLimits.Exceeded(Name, $"its JSON is nested deeper than the limit of {InputLimits.Depth}");
        string reason = error.Message.Split(" LineNumber:")[0].Split(" Change the reader")[0];
        if (error is not JsonException { LineNumber: { } line, BytePositionInLine: { } column })
            return new($"{Name} is not valid JSON: {reason}");
        string text = Encoding.UTF8.GetString(bytes.Span);
        string faultyLine = text.Split('\n').ElementAtOrDefault((int)line) ?? "";
        int from = (int)Math.Clamp(column - ShownBeforeFault, 0, faultyLine.Length);
        string found = Phrase.Quote(faultyLine[from..].Trim());
        return new($"{Name}, line {line + 1}: this is not valid JSON, at {found}: {reason}");
    }
}
