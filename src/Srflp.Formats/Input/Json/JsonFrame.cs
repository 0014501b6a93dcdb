using System.Text.Json;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;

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
    /// <summary>The headings of the two ends, if it is a list of edges.</summary>
    public JsonEnds? Ends { get; private init; }

    /// <summary>Whether it would be known as flows among other tables.</summary>
    public bool IsClear => Ends?.AreClear ?? IsSquare;

    private List<string> RowNames
    {
        get
        {
            var positions = Enumerable.Range(0, Rows.Count).Select(row => $"{row}").ToList();
            return Index ?? (Columns.ToHashSet().SetEquals(positions) ? positions : Columns);
        }
    }

    private bool IsSquare =>
        Rows.Count == Columns.Count
        && Columns.Distinct().Count() == Columns.Count
        && RowNames.ToHashSet().SetEquals(Columns);

    /// <summary>Whether it is square and all of numbers, with one value all down its diagonal.</summary>
    private bool HasEvenDiagonal =>
        Rows.Count == Columns.Count
        && Rows.Count > 1
        && Rows.Index().All(row => row.Item[row.Index].GetRawText().Replace(".0", "") == Corner)
        && Rows.TrueForAll(row => Array.TrueForAll(row, cell => cell.IsNumber() || cell.IsEmptyDiagonal()));

    private string Corner => Rows[0][0].GetRawText().Replace(".0", "");

    /// <summary>The table that a value is, or null.</summary>
    public static JsonFrame? Of(JsonFile json, JsonElement value, ColumnChoices choices)
    {
        if (value.IsArray())
            return Records(value, choices) ?? ListOfRows(json, value, choices);
        if ((Split(json, value) ?? WithSchema(json, value)) is { } split)
        {
            var edges = split.AsEdges(choices);
            bool mayBeEdges = edges is { Ends.AreClear: true } && split.Index is null && !split.HasEvenDiagonal;
            return split.IsSquare && !mayBeEdges ? split : edges ?? split;
        }
        if (ByColumn(value, choices) is not { Index: null } frame)
            return null;
        if (frame is { HasEvenDiagonal: true, IsSquare: true })
            return frame;
        return JsonAdjacency.IsNeighbourLists(value) ? null : frame.AsEdges(choices);
    }

    public void ReadMatrix(JsonFile json, JsonElement at, JsonFacilities facilities, Draft draft)
    {
        if (!IsSquare)
        {
            var refusal = json.Unexpected(at, "a square table, or one with columns such as source and target");
            throw new SrflpException($"{refusal.Message}; --columns from=HEADING,to=HEADING names others");
        }
        int Facility(string name) =>
            NameKey.Tidy(name) is { Length: > 0 } tidy
                ? facilities.Find(tidy, at)
                : throw json.Unexpected(at, "a name for each row and column");
        int[] from = [.. RowNames.Select(Facility)];
        int[] to = [.. Columns.Select(Facility)];
        for (int row = 0; row < from.Length; row++)
        {
            for (int column = 0; column < to.Length; column++)
                JsonMatrix.AddCell(json, from[row], to[column], Rows[row][column], draft);
        }
        draft.Form = JsonMatrix.Form;
    }

    /// <summary>orient="split": the keys columns, index and data.</summary>
    private static JsonFrame? Split(JsonFile json, JsonElement root)
    {
        if (JsonFile.Member(root, "columns") is not { } columns || JsonFile.Member(root, "data") is not { } data)
            return null;
        if (!columns.IsArray() || !data.IsArray())
            return null;
        var rows = data.EnumerateArray().Select(row => Cells(json, row, columns.GetArrayLength()));
        List<string>? index = null;
        if (JsonFile.Member(root, "index") is { } names && names.IsArrayOf(data.GetArrayLength()))
            index = UnlessPositions([.. names.EnumerateArray().Select(json.NameOf)]);
        return new([.. columns.EnumerateArray().Select(json.NameOf)], index, [.. rows]);
    }

    /// <summary>orient="table": a schema, and under "data" an object for each row that begins with its index.</summary>
    private static JsonFrame? WithSchema(JsonFile json, JsonElement root)
    {
        if (JsonFile.Member(root, "schema") is not { } schema || JsonFile.Member(root, "data") is not { } data)
            return null;
        if (JsonFile.Member(schema, "primaryKey") is null || !data.IsArray() || data.GetArrayLength() == 0)
            return null;
        bool IsRow(JsonElement row) =>
            row.IsObject() && row.GetPropertyCount() > 0 && row.Keys().SequenceEqual(data[0].Keys());
        if (!data.EnumerateArray().All(IsRow))
            return null;
        List<JsonElement[]> rows = [.. data.EnumerateArray().Select(Values)];
        var index = UnlessPositions(rows.ConvertAll(row => json.NameOf(row[0])));
        return new([.. data[0].Keys().Skip(1)], index, rows.ConvertAll(row => row[1..]));
    }

    /// <summary>orient="records": an object for each row. Only a square one is wanted here.</summary>
    private static JsonFrame? Records(JsonElement root, ColumnChoices choices)
    {
        int n = root.GetArrayLength();
        if (n == 0 || !root.EnumerateArray().All(row => row.IsObject() && row.GetPropertyCount() == n))
            return null;
        List<string> columns = [.. root[0].Keys()];
        if (!root.EnumerateArray().All(row => row.Keys().SequenceEqual(columns)))
            return null;

        // Three edges with a weight each are square too.
        if (n <= 3 && JsonEnds.Among(columns, choices) is { AreClear: true })
            return null;
        var frame = new JsonFrame(columns, null, [.. root.EnumerateArray().Select(Values)]);
        return frame is { HasEvenDiagonal: true, IsSquare: true } ? frame : null;
    }

    /// <summary>Edges as lists, under a first one of headings, or with places that the user names by letter.</summary>
    private static JsonFrame? ListOfRows(JsonFile json, JsonElement list, ColumnChoices choices)
    {
        if (list.GetArrayLength() == 0 || !list[0].IsArray())
            return null;
        int width = list[0].GetArrayLength();
        JsonFrame? Under(List<string> headings, IEnumerable<JsonElement> rows) =>
            new JsonFrame(headings, null, [.. rows.Select(row => Cells(json, row, width))]).AsEdges(choices);

        if (list[0].Items().All(cell => cell.ValueKind == JsonValueKind.String && !cell.IsNumberLike()))
        {
            // The first edge may well go from Source to Sink, but those names then come again.
            List<string> headings = [.. list[0].Items().Select(cell => cell.PlainText() ?? "")];
            var rows = list.Items().Skip(1);
            bool IsHeading(JsonElement cell) => headings.Contains(cell.PlainText() ?? "");
            if (JsonEnds.Among(headings, choices) is { AreClear: true } && !rows.Any(row => row.Items().Any(IsHeading)))
                return Under(headings, rows);
        }
        if (!choices.FlowRoles.Any())
            return null;
        List<string> letters = [.. Enumerable.Range(0, width).Select(Area.Letters)];
        if (!choices.FlowRoles.All(role => letters.Contains(choices[role]!)))
            return null;
        if (Under(letters, list.Items()) is not { Ends: { } ends } frame)
            return null;
        return frame with { Ends = ends with { AreClear = true } };
    }

    /// <summary>orient="columns" or "list": for each column an object from the index to the cells, or a list.</summary>
    private static JsonFrame? ByColumn(JsonElement root, ColumnChoices choices)
    {
        if (!root.IsObject() || root.GetPropertyCount() < 2)
            return null;
        var columns = Values(root);
        List<string>? index = null;
        if (Array.TrueForAll(columns, column => column.IsObject() && column.Keys().SequenceEqual(columns[0].Keys())))
            index = [.. columns[0].Keys()];
        else if (
            !Array.TrueForAll(columns, column => column.IsArray() && column.IsArrayOf(columns[0].GetArrayLength()))
        )
            return null;

        JsonElement[][] cells = Array.ConvertAll(columns, Values);
        var rows = Enumerable.Range(0, cells[0].Length).Select(row => Array.ConvertAll(cells, column => column[row]));
        List<string> headings = [.. root.Keys()];

        // The rows of a list of edges may have been sorted or filtered, which leaves their numbers in any order.
        bool isOwnIndex = index is not null && index.TrueForAll(name => name.All(char.IsAsciiDigit));
        bool areEdges = isOwnIndex && JsonEnds.Among(headings, choices) is not null;
        return new(headings, index is null || areEdges ? null : UnlessPositions(index), [.. rows]);
    }

    private static JsonElement[] Values(JsonElement value) => [.. value.Items()];

    private static JsonElement[] Cells(JsonFile json, JsonElement row, int width) =>
        row.IsArrayOf(width) ? Values(row) : throw json.Unexpected(row, $"a row of {width} cells");

    private static List<string>? UnlessPositions(List<string> index) =>
        index.Index().All(name => name.Item == $"{name.Index}") ? null : index;

    private JsonFrame? AsEdges(ColumnChoices choices) =>
        Rows.Count > 0 && JsonEnds.Among(Columns, choices) is { } ends ? this with { Ends = ends } : null;
}
