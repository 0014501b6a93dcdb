using System.Text.Json;
using Srflp.Formats.Input.Graphs;
using Srflp.Formats.Input.Names;

namespace Srflp.Formats.Input.Json;

/// <summary>
/// A table as pandas writes it to JSON, in any orientation. It is a list of edges if it has columns for the two ends,
/// and a matrix if it is square.
/// </summary>
/// <param name="Columns">The headings.</param>
/// <param name="Index">The names of the rows, or null if they have only their positions.</param>
/// <param name="Rows">The cells.</param>
internal sealed record JsonFrame(List<string> Columns, List<string>? Index, List<JsonElement[]> Rows)
{
    /// <summary>Reads the file if it is such a table, and says whether it was.</summary>
    public static bool TryRead(JsonFile json, JsonElement root, Draft draft)
    {
        if ((Split(json, root) ?? WithSchema(json, root)) is { } split)
        {
            if (split.TryReadMatrix(json, draft) || split.TryReadEdges(json, draft))
                return true;
            throw json.Unexpected(root, "a square table, or one with columns such as source and target");
        }
        if (root.IsArray())
            return Records(root) is { HasEvenDiagonal: true } records && records.TryReadMatrix(json, draft);
        if (ByColumn(root) is not { } frame)
            return false;
        bool isMatrixByPosition = frame.Index is null && frame.HasEvenDiagonal;
        return (isMatrixByPosition && frame.TryReadMatrix(json, draft))
            || (frame.Index is null && frame.TryReadEdges(json, draft));
    }

    /// <summary>Whether it is square and all of numbers, with one value all down its diagonal.</summary>
    private bool HasEvenDiagonal =>
        Rows.Count == Columns.Count
        && Rows.Count > 1
        && Rows.Index().All(row => row.Item[row.Index].GetRawText().Replace(".0", "") == Corner)
        && Rows.TrueForAll(row => Array.TrueForAll(row, cell => cell.IsNumber() || cell.IsEmptyDiagonal()));

    private string Corner => Rows[0][0].GetRawText().Replace(".0", "");

    /// <summary>orient="split": the keys columns, index and data.</summary>
    private static JsonFrame? Split(JsonFile json, JsonElement root)
    {
        if (JsonFile.Member(root, "columns") is not { } columns || JsonFile.Member(root, "data") is not { } data)
            return null;
        if (!columns.IsArray() || !data.IsArray())
            return null;
        int width = columns.GetArrayLength();
        JsonElement[] Cells(JsonElement row) =>
            row.IsArrayOf(width) ? [.. row.EnumerateArray()] : throw json.Unexpected(row, $"a row of {width} cells");
        List<string>? index = null;
        if (JsonFile.Member(root, "index") is { } names && names.IsArrayOf(data.GetArrayLength()))
            index = UnlessPositions([.. names.EnumerateArray().Select(json.NameOf)]);
        return new([.. columns.EnumerateArray().Select(json.NameOf)], index, [.. data.EnumerateArray().Select(Cells)]);
    }

    /// <summary>orient="table": a schema, and under "data" an object for each row that begins with its index.</summary>
    private static JsonFrame? WithSchema(JsonFile json, JsonElement root)
    {
        if (JsonFile.Member(root, "schema") is not { } schema || JsonFile.Member(root, "data") is not { } data)
            return null;
        if (JsonFile.Member(schema, "primaryKey") is null || !data.IsArray() || data.GetArrayLength() == 0)
            return null;
        bool IsRow(JsonElement row) =>
            row.IsObject() && row.GetPropertyCount() > 0 && Keys(row).SequenceEqual(Keys(data[0]));
        if (!data.EnumerateArray().All(IsRow))
            return null;
        List<JsonElement[]> rows = [.. data.EnumerateArray().Select(Values)];
        var index = UnlessPositions(rows.ConvertAll(row => json.NameOf(row[0])));
        return new([.. Keys(data[0]).Skip(1)], index, rows.ConvertAll(row => row[1..]));
    }

    /// <summary>orient="records": an object for each row. Only a square one is wanted here.</summary>
    private static JsonFrame? Records(JsonElement root)
    {
        int n = root.GetArrayLength();
        if (n == 0 || !root.EnumerateArray().All(row => row.IsObject() && row.GetPropertyCount() == n))
            return null;
        List<string> columns = [.. Keys(root[0])];
        if (!root.EnumerateArray().All(row => Keys(row).SequenceEqual(columns)))
            return null;

        // Three edges with a weight each are square too.
        if (JsonFile.Member(root[0], JsonKeys.ClearFrom) is not null)
            return null;
        return new(columns, null, [.. root.EnumerateArray().Select(Values)]);
    }

    /// <summary>orient="columns" or "list": for each column an object from the index to the cells, or a list.</summary>
    private static JsonFrame? ByColumn(JsonElement root)
    {
        if (!root.IsObject() || root.GetPropertyCount() < 2)
            return null;
        var columns = Values(root);
        List<string>? index = null;
        if (Array.TrueForAll(columns, column => column.IsObject() && Keys(column).SequenceEqual(Keys(columns[0]))))
            index = [.. Keys(columns[0])];
        else if (
            !Array.TrueForAll(columns, column => column.IsArray() && column.IsArrayOf(columns[0].GetArrayLength()))
        )
            return null;

        JsonElement[][] cells = Array.ConvertAll(columns, Values);
        var rows = Enumerable.Range(0, cells[0].Length).Select(row => Array.ConvertAll(cells, column => column[row]));
        List<string> headings = [.. Keys(root)];

        // The rows of a list of edges may have been sorted or filtered, which leaves their numbers in any order.
        bool isOwnIndex = index is not null && index.TrueForAll(name => name.All(char.IsAsciiDigit));
        bool areEdges = isOwnIndex && JsonFile.Member(root, JsonKeys.From) is not null;
        return new(headings, index is null || areEdges ? null : UnlessPositions(index), [.. rows]);
    }

    private static IEnumerable<string> Keys(JsonElement value) => value.EnumerateObject().Select(member => member.Name);

    private static JsonElement[] Values(JsonElement value) =>
        value.IsArray() ? [.. value.EnumerateArray()] : [.. value.EnumerateObject().Select(member => member.Value)];

    private static List<string>? UnlessPositions(List<string> index) =>
        index.Index().All(name => name.Item == $"{name.Index}") ? null : index;

    private bool TryReadMatrix(JsonFile json, Draft draft)
    {
        var positions = Enumerable.Range(0, Rows.Count).Select(row => $"{row}").ToList();
        var rowNames = Index ?? (Columns.ToHashSet().SetEquals(positions) ? positions : Columns);
        bool isSquare = Rows.Count == Columns.Count && rowNames.ToHashSet().SetEquals(Columns);
        bool hasEnds = Columns.Exists(column => JsonKeys.IsOneOf(column, JsonKeys.ClearFrom));
        if (!isSquare || Columns.Distinct().Count() < Columns.Count || (hasEnds && Index is null && !HasEvenDiagonal))
            return false;
        var names = new ExactNames(draft);
        int[] from = [.. rowNames.Select(name => names.Facility(NameKey.Tidy(name)))];
        int[] to = [.. Columns.Select(name => names.Facility(NameKey.Tidy(name)))];
        for (int row = 0; row < from.Length; row++)
        {
            for (int column = 0; column < to.Length; column++)
                JsonMatrix.AddCell(json, from[row], to[column], Rows[row][column], draft);
        }
        draft.Form = JsonMatrix.Form;
        return true;
    }

    private bool TryReadEdges(JsonFile json, Draft draft)
    {
        int from = Columns.FindIndex(column => JsonKeys.IsOneOf(column, JsonKeys.From));
        int to = Columns.FindIndex(column => JsonKeys.IsOneOf(column, JsonKeys.To));
        if (from < 0 || to < 0 || Rows.Count == 0)
            return false;
        bool MayBeAmount(int column) =>
            column != from && column != to && (AmountKey.IsKnown(Columns[column]) || Rows[0][column].IsNumber());
        string? key = AmountKey.Choose([.. Columns.Where((_, column) => MayBeAmount(column))], draft);
        int amount = key is null ? -1 : Columns.IndexOf(key);
        foreach (var row in Rows)
        {
            int source = draft.Facility(json.NameOf(row[from]));
            int target = draft.Facility(json.NameOf(row[to]));
            draft.AddFlow(source, target, amount < 0 ? 1 : json.Flow(row[amount], draft.Options));
        }
        draft.Form = JsonEdges.Form;
        draft.IsList = true;
        draft.IsOpen = true;
        return true;
    }
}
