using System.Globalization;
using System.Text;
using System.Text.Json;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Layouts;

/// <summary>
/// The quick way through the order of a very long row, for a result just as srflp wrote it, or one number a line. It
/// takes a file only if every number and name is the instance's own. Whatever else a file holds, be it a fault or the
/// work of another program, is left to <see cref="OrderReader"/>, which needs many times the memory.
/// </summary>
internal sealed class LongResult
{
    private readonly IReadOnlyList<string> names;
    private readonly List<int> order;
    private readonly bool[] isListed;

    private LongResult(IReadOnlyList<string> names)
    {
        this.names = names;
        order = new(names.Count);
        isListed = new bool[names.Count];
    }

    /// <summary>The facilities from left to right, or null if the text is not such a file.</summary>
    public static int[]? TryRead(ReadOnlySpan<byte> text, IReadOnlyList<string> names)
    {
        var result = new LongResult(names);
        text = TextDecoder.WithoutMark(text).TrimEnd("\r\n"u8);
        bool isRead = text switch
        {
            [(byte)'{', ..] => result.TryReadJson(text),
            [>= (byte)'1' and <= (byte)'9', ..] => result.TryReadNumbers(text),
            _ => result.TryReadCsv(text),
        };
        return isRead && result.order.Count == names.Count ? [.. result.order] : null;
    }

    private static int? Whole(ReadOnlySpan<byte> digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    /// <summary>Takes the start of a text, up to a separator or the end.</summary>
    private static ReadOnlySpan<byte> Take(scoped ref ReadOnlySpan<byte> text, byte separator)
    {
        int end = text.IndexOf(separator);
        var taken = end < 0 ? text : text[..end];
        text = end < 0 ? [] : text[(end + 1)..];
        return taken;
    }

    private static ReadOnlySpan<byte> TakeLine(scoped ref ReadOnlySpan<byte> text) =>
        Take(ref text, (byte)'\n').TrimEnd((byte)'\r');

    /// <summary>Moves to the value of an object's next member of this name. It passes over the others.</summary>
    private static bool TrySeek(ref Utf8JsonReader json, ReadOnlySpan<byte> name)
    {
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            if (json.ValueTextEquals(name))
                return json.Read();
            json.Skip();
        }
        return false;
    }

    private static bool IsNext(ref Utf8JsonReader json, JsonTokenType token) => json.Read() && json.TokenType == token;

    private bool TryAdd(int? number)
    {
        if (number - 1 is not { } facility || facility < 0 || facility >= names.Count || isListed[facility])
            return false;
        isListed[facility] = true;
        order.Add(facility);
        return true;
    }

    /// <summary>A bare number is a name first of all, so the two must be the same.</summary>
    private bool TryReadNumbers(ReadOnlySpan<byte> text)
    {
        if (names is not NumberNames { CountFromOne: true })
            return false;
        while (!text.IsEmpty)
        {
            if (!TryAdd(Whole(TakeLine(ref text))))
                return false;
        }
        return true;
    }

    private bool TryReadCsv(ReadOnlySpan<byte> text)
    {
        string heading = Encoding.UTF8.GetString(TakeLine(ref text));
        if (heading != Words.LayoutHeader && heading != Words.LayoutHeader.Replace(',', ';'))
            return false;
        byte separator = heading.Contains(',') ? (byte)',' : (byte)';';
        while (!text.IsEmpty)
        {
            var cells = TakeLine(ref text);
            int? slot = Whole(Take(ref cells, separator));
            int? number = Whole(Take(ref cells, separator));
            if (slot != order.Count + 1 || !TryAdd(number))
                return false;
            if (Encoding.UTF8.GetString(Take(ref cells, separator)) != names[order[^1]])
                return false;
        }
        return true;
    }

    private bool TryReadJson(ReadOnlySpan<byte> text)
    {
        // Such a result has starts of its own.
        if (text.IndexOf("\"positions\""u8) >= 0)
            return false;
        try
        {
            var json = new Utf8JsonReader(text);
            json.Read();
            if (!TrySeek(ref json, "order"u8) || !TryReadOrder(ref json))
                return false;
            if (!TrySeek(ref json, "facilities"u8) || !HasOwnNames(ref json))
                return false;
            return !TrySeek(ref json, "order"u8) && !json.Read();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return false;
        }
    }

    private bool TryReadOrder(ref Utf8JsonReader json)
    {
        while (IsNext(ref json, JsonTokenType.Number))
        {
            if (!TryAdd(Whole(json.ValueSpan)))
                return false;
        }
        return json.TokenType == JsonTokenType.EndArray;
    }

    private bool HasOwnNames(ref Utf8JsonReader json)
    {
        foreach (int facility in order)
        {
            if (!IsNext(ref json, JsonTokenType.StartObject) || !TrySeek(ref json, "name"u8))
                return false;
            if (!json.ValueTextEquals(names[facility]))
                return false;

            // This passes over the rest of the facility.
            if (TrySeek(ref json, "name"u8))
                return false;
        }
        return IsNext(ref json, JsonTokenType.EndArray);
    }
}
