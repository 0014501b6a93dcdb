using System.Text.Json;

namespace Srflp.Formats.Input.Json;

/// <summary>Reads a matrix that is a list of rows. Null is no flow, and the diagonal may hold anything.</summary>
internal static class JsonMatrix
{
    public const string Form = "JSON matrix";

    public static void Read(JsonFile json, JsonElement matrix, Draft draft)
    {
        int? size = draft.Names.Count > 0 ? draft.Names.Count : null;
        if (!matrix.IsSquare(size))
            throw NotSquare(json, matrix, size);
        if (size is null)
            draft.AddNumbered(matrix.GetArrayLength());
        draft.Form = Form;
        foreach (var (from, row) in matrix.EnumerateArray().Index())
        {
            foreach (var (to, cell) in row.EnumerateArray().Index())
                AddCell(json, from, to, cell, draft);
        }
    }

    public static void AddCell(JsonFile json, int from, int to, JsonElement cell, Draft draft)
    {
        if (from != to && !cell.IsNull())
            draft.AddFlow(from, to, json.Flow(cell, draft.Options));
    }

    private static SrflpException NotSquare(JsonFile json, JsonElement matrix, int? size)
    {
        int rows = matrix.GetArrayLength();
        int n = size ?? rows;
        if (rows != n)
            return new($"{json.Place(matrix)}: expected a matrix of {n} rows, one for each facility, and found {rows}");
        var faulty = matrix.EnumerateArray().First(row => !row.IsArrayOf(n) || row.BeginsWithName());
        return json.Unexpected(faulty, $"a row of {n} flows");
    }
}
