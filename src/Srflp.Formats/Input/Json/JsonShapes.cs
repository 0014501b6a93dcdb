using System.Text.Json;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Json;

/// <summary>Questions about the shape of a JSON value.</summary>
internal static class JsonShapes
{
    public static bool IsArray(this JsonElement value) => value.ValueKind == JsonValueKind.Array;

    public static bool IsObject(this JsonElement value) => value.ValueKind == JsonValueKind.Object;

    public static bool IsNumber(this JsonElement value) => value.ValueKind == JsonValueKind.Number;

    public static bool IsNull(this JsonElement value) => value.ValueKind == JsonValueKind.Null;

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
