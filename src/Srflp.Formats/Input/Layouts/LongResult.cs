using System.Globalization;
using System.Text;
using System.Text.Json;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Layouts;

/// <summary>
/// The quick way through the order of a very long row, for a result just as srflp wrote it, or for bare names between
/// commas or line breaks. It takes a file only if every number and name is exactly the instance's own. Any other file,
/// faulty or not, is left to <see cref="OrderReader"/>, which needs many times the memory.
/// </summary>
internal sealed class LongResult
{
    private readonly NameTable names;
    private readonly List<int> order;
    private readonly bool[] isListed;

    private LongResult(NameTable names)
    {
        this.names = names;
        order = new(names.Count);
        isListed = new bool[names.Count];
    }

    /// <summary>The facilities from left to right, or null if the text is not such a file.</summary>
    public static int[]? TryRead(ReadOnlySpan<byte> text, NameTable names)
    {
        var result = new LongResult(names);
        text = TextDecoder.WithoutMark(text).TrimEnd("\r\n"u8);
        bool isRead = result.TryReadInItsForm(text);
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

    private bool TryReadInItsForm(ReadOnlySpan<byte> text)
    {
        if (text is [(byte)'{', ..])
            return TryReadJson(text);
        var rest = text;
        string heading = Encoding.UTF8.GetString(TakeLine(ref rest)).Replace(';', ',');
        return heading == Words.LayoutHeader ? TryReadCsv(text) : TryReadNames(text);
    }

    private bool TryAdd(int? number)
    {
        if (number - 1 is not { } facility || facility < 0 || facility >= names.Count || isListed[facility])
            return false;
        isListed[facility] = true;
        order.Add(facility);
        return true;
    }

    private bool TryReadNames(ReadOnlySpan<byte> text)
    {
        foreach (var place in text.SplitAny(",\n"u8))
        {
            if (!TryAdd(names.FindExact(Encoding.UTF8.GetString(text[place].Trim(" \r"u8))) + 1))
                return false;
        }
        return true;
    }

    private bool TryReadCsv(ReadOnlySpan<byte> text)
    {
        byte separator = TakeLine(ref text).Contains((byte)',') ? (byte)',' : (byte)';';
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
        catch (Exception error)
        {
            if (error is not (JsonException or InvalidOperationException))
                throw;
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
