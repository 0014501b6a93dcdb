using System.Runtime.InteropServices;
using System.Text.Json;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Json;

/// <summary>Questions about the shape of a JSON value.</summary>
internal static class JsonShapes
{
    public static bool IsArray(this JsonElement value) => value.ValueKind == JsonValueKind.Array;

    public static bool IsObject(this JsonElement value) => value.ValueKind == JsonValueKind.Object;

    public static bool IsNumber(this JsonElement value) => value.ValueKind == JsonValueKind.Number;

    public static bool IsNull(this JsonElement value) => value.ValueKind == JsonValueKind.Null;

    public static bool IsScalar(this JsonElement value) => !value.IsArray() && !value.IsObject();

    /// <summary>A number, which may be written as a string.</summary>
    public static bool IsNumberLike(this JsonElement value) =>
        value.IsNumber() || (value.PlainText() is { } text && NumberText.Parse(text) is { IsNumber: true, Unit: null });

    /// <summary>Whether the two are one value of a file, and not merely equal.</summary>
    public static bool IsSame(this JsonElement value, JsonElement other) =>
        JsonMarshal.GetRawUtf8Value(value) == JsonMarshal.GetRawUtf8Value(other);

    /// <summary>A string, or a number as it is written. Null for anything else.</summary>
    public static string? PlainText(this JsonElement value)
    {
        try
        {
            return value.ValueKind switch
            {
                JsonValueKind.String => NameKey.Tidy(value.GetString()!),
                JsonValueKind.Number => value.GetRawText(),
                _ => null,
            };
        }
        catch (InvalidOperationException)
        {
            // An escape that is half of a surrogate pair.
            return null;
        }
    }

    /// <summary>The values in a list or an object.</summary>
    public static IEnumerable<JsonElement> Items(this JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Array => value.EnumerateArray(),
            JsonValueKind.Object => value.EnumerateObject().Select(member => member.Value),
            _ => [],
        };

    public static IEnumerable<string> Keys(this JsonElement value) =>
        value.IsObject() ? value.EnumerateObject().Select(member => member.Name) : [];

    /// <summary>
    /// The attributes of a facility or a flow, with those that it gathers under a key such as "data".
    /// </summary>
    public static IEnumerable<JsonProperty> Fields(this JsonElement item)
    {
        if (!item.IsObject())
            yield break;
        foreach (var member in item.EnumerateObject())
        {
            if (!member.Value.IsObject() || !JsonKeys.IsOneOf(member.Name, JsonKeys.Gathering))
            {
                yield return member;
                continue;
            }
            foreach (var inner in member.Value.EnumerateObject())
                yield return inner;
        }
    }

    /// <summary>One of the <see cref="Fields"/>, or null.</summary>
    public static JsonElement? Field(this JsonElement item, string key)
    {
        if (JsonFile.Member(item, key) is { } own)
            return own;
        foreach (var member in item.Fields())
        {
            if (JsonFile.IsCalled(member, key) && !member.Value.IsNull())
                return member.Value;
        }
        return null;
    }

    /// <summary>Cytoscape puts all that it knows of a node or an edge under "data".</summary>
    public static JsonElement WithoutDataWrapper(this JsonElement item) =>
        JsonFile.Member(item, "data") is { } data && JsonFile.Member(data, "id", "source") is not null ? data : item;

    /// <summary>Whether an object has facilities, lengths or flows under one of the usual keys.</summary>
    public static bool IsInstance(this JsonElement value) =>
        JsonFile.Member(value, [.. JsonKeys.Facilities, .. JsonKeys.Lengths, .. JsonKeys.Flows])?.IsScalar() == false;

    public static bool IsArrayOf(this JsonElement value, int length) =>
        value.IsArray() && value.GetArrayLength() == length;

    /// <summary>A list of lists, the first of which does not begin with a name.</summary>
    public static bool IsGrid(this JsonElement value) =>
        value.IsArray() && value.GetArrayLength() > 0 && value[0].IsArray() && !value[0].BeginsWithName();

    /// <summary>A grid of this size, or of any if the size is null.</summary>
    public static bool IsSquare(this JsonElement value, int? size) =>
        value.IsGrid()
        && value.GetArrayLength() is var n
        && n == (size ?? n)
        && value.EnumerateArray().All(row => row.IsArrayOf(n) && !row.BeginsWithName());

    public static bool BeginsWithName(this JsonElement row)
    {
        if (row.GetArrayLength() == 0 || row[0].ValueKind != JsonValueKind.String)
            return row.GetArrayLength() > 0 && row[0].IsArray();
        return !row[0].IsEmptyDiagonal() && !NumberText.Parse(row[0].GetRawText().Trim('"')).IsNumber;
    }

    /// <summary>Whether the value is what a matrix has on its diagonal when it has nothing there.</summary>
    public static bool IsEmptyDiagonal(this JsonElement value) =>
        value.GetRawText().Trim('"') is "0" or "0.0" or "null" or "false" or "NaN" or "Infinity" or "-Infinity";
}
