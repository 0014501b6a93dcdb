using System.Text.Json;
using Srflp.Formats.Input.Lengths;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Json;

/// <summary>
/// Reads JSON: named facilities and flows, or lengths with one square matrix. docs/instance.schema.json is the plain
/// form of it.
/// </summary>
internal sealed class JsonInstanceReader(JsonFile json, Draft draft)
{
    private static readonly string[] FlowKeys = ["flows", "flow", "moves", "edges", "links"];
    private static readonly string[] NameKeys = ["names", "labels"];

    public static void Read(string file, string text, Draft draft)
    {
        using var json = new JsonFile(file, text, draft.Warnings);
        new JsonInstanceReader(json, draft).Read();
    }

    private static bool IsSquare(JsonElement value, int? size) =>
        value.ValueKind == JsonValueKind.Array
        && value.GetArrayLength() is > 0 and int n
        && n == (size ?? n)
        && value
            .EnumerateArray()
            .All(row => row.ValueKind == JsonValueKind.Array && row.GetArrayLength() == n && !IsNamedMove(row));

    private static bool IsNamedMove(JsonElement row) =>
        row.GetArrayLength() > 0
        && row[0].ValueKind == JsonValueKind.String
        && !NumberText.Parse(row[0].GetRawText().Trim('"')).IsNumber;

    private static bool IsGrid(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array
        && value.GetArrayLength() > 0
        && value[0].ValueKind == JsonValueKind.Array
        && !IsNamedMove(value[0]);

    private void Read()
    {
        var root = Unwrap(json.Root);
        if (
            JsonFile.Member(root, "format") is { ValueKind: JsonValueKind.Number } format
            && json.Number(format, "1") != 1
        )
            throw json.Unexpected(format, "format 1, the only one that this version reads");
        if (
            JsonFile.Member(root, "order") is not null
            && JsonFile.Member(root, "cost") is not null
            && JsonFile.Member(root, FlowKeys) is not { ValueKind: JsonValueKind.Array }
        )
            throw TableReader.ResultGiven(json.Name);
        if (JsonFile.Member(root, "clearance") is not null && draft.Options.Clearance == 0)
            draft.Warnings.Add($"{json.Name}: \"clearance\" is not read from the file; give --clearance");
        if (JsonFile.Member(root, "constraints") is not null)
            draft.Warnings.Add($"{json.Name}: \"constraints\" is not read from the file; give --constraints FILE");

        ReadFacilities(root);
        var flows = root.ValueKind == JsonValueKind.Array ? root : FindFlows(root);
        int? size = draft.Names.Count > 0 ? draft.Names.Count : null;

        // Rows of two or three numbers are moves, unless they begin as a matrix of this size does.
        if (
            IsSquare(flows, size)
            || (
                IsGrid(flows)
                && flows[0].GetArrayLength() is var width
                && (width is not (2 or 3) || (width == size && flows[0][0].GetRawText() is "0" or "0.0" or "null"))
            )
        )
            ReadMatrix(flows);
        else if (flows.ValueKind == JsonValueKind.Object)
            ReadNested(flows);
        else if (flows.ValueKind == JsonValueKind.Array)
            ReadList(flows);
        else
            throw json.Unexpected(flows, "a list of flows, or a square matrix");
        if (draft.Names.Count == 0)
            throw json.Unexpected(flows, "at least one facility");
    }

    /// <summary>Exports often wrap the data in an object or a list of one.</summary>
    private static JsonElement Unwrap(JsonElement value)
    {
        static bool IsInstance(JsonElement value) =>
            JsonFile.Member(value, [.. JsonFacilities.Keys, .. JsonFacilities.LengthKeys, .. FlowKeys])
                is { ValueKind: JsonValueKind.Array or JsonValueKind.Object };
        if (IsInstance(value))
            return value;
        JsonElement[] inner = value.ValueKind switch
        {
            JsonValueKind.Object =>
            [
                .. value.EnumerateObject().Select(member => Unwrap(member.Value)).Where(IsInstance),
            ],
            JsonValueKind.Array when value.GetArrayLength() == 1 && IsInstance(value[0]) => [value[0]],
            _ => [],
        };
        return inner is [var only] ? only : value;
    }

    private void ReadFacilities(JsonElement root)
    {
        var named = JsonFile.Member(root, [.. JsonFacilities.Keys, .. NameKeys])
            is { ValueKind: not JsonValueKind.Number } list
            ? JsonFacilities.Read(json, list, areLengths: false)
            : [];
        var lengths = JsonFile.Member(root, JsonFacilities.LengthKeys) ?? OnlyListOfNumbers(root, named.Count);
        var sized = lengths is { } numbers ? JsonFacilities.Read(json, numbers, areLengths: true) : named;
        if (named.Count > 0 && sized.Count != named.Count && sized.Exists(entry => entry.Name is null))
            throw json.Unexpected(lengths!.Value, $"{named.Count} lengths, one for each name");

        HashSet<string> seen = [];
        var facilities = named.Count > 0 ? named : sized;
        foreach (var (name, _, _, at) in facilities)
        {
            if (!seen.Add(name ?? $"{draft.Names.Count + 1}"))
                throw new SrflpException(
                    $"{json.Place(at)}: the facility {Phrase.Quote(name ?? $"{draft.Names.Count + 1}")} comes twice"
                );
            draft.AddFacility(name ?? $"{draft.Names.Count + 1}");
        }
        foreach (var (index, entry) in facilities.Index().Where(entry => entry.Item.Id is not null))
            draft.Names.Alias(entry.Id!, index);

        string? unit = JsonFile.Member(root, "unit") is { ValueKind: JsonValueKind.String } text
            ? Units.Find(json.Text(text, "a unit"))
            : null;
        if (Units.Millimetres(unit) is null)
            unit = null;
        List<NamedLength> entries =
        [
            .. sized
                .Index()
                .Where(entry => entry.Item.Length is not null)
                .Select(entry => new NamedLength(
                    entry.Item.Name ?? draft.Names[entry.Index],
                    entry.Item.Length!.Value,
                    unit
                )),
        ];
        if (entries.Count > 0)
            draft.Lengths = new(json.Name, LengthList.InFile, entries);
    }

    /// <summary>Lengths under a key that is not known, if only one list can be them.</summary>
    private JsonElement? OnlyListOfNumbers(JsonElement root, int count)
    {
        if (
            root.ValueKind != JsonValueKind.Object
            || JsonFile.Member(root, JsonFacilities.Keys) is { ValueKind: JsonValueKind.Array } given
                && given.EnumerateArray().Any(item => item.ValueKind == JsonValueKind.Object)
        )
            return null;
        var lists = root.EnumerateObject()
            .Where(member =>
                member.Value is { ValueKind: JsonValueKind.Array } list
                && list.GetArrayLength() > 0
                && (count == 0 || list.GetArrayLength() == count)
                && !JsonFacilities
                    .Keys.Concat(NameKeys)
                    .Concat(FlowKeys)
                    .Contains(member.Name, StringComparer.OrdinalIgnoreCase)
                && list.EnumerateArray().All(item => item.ValueKind == JsonValueKind.Number)
            )
            .ToList();
        if (lists.FindAll(member => new Heading(member.Name).Mentions(Meaning.Extent)) is [var said])
            return said.Value;
        if (lists is not [var only])
            return null;
        draft.Warnings.Add(
            $"{json.Place(only.Value)}: {Phrase.Quote(only.Name)} is read as the lengths; call the right list \"lengths\" to be sure"
        );
        return only.Value;
    }

    private JsonElement FindFlows(JsonElement root)
    {
        if (JsonFile.Member(root, FlowKeys) is { } flows)
            return flows;
        List<JsonProperty> grids =
            root.ValueKind != JsonValueKind.Object
                ? []
                : [.. root.EnumerateObject().Where(member => IsGrid(member.Value))];
        if (grids.Count > 1)
            grids = grids.FindAll(member => IsSquare(member.Value, draft.Names.Count > 0 ? draft.Names.Count : null));
        if (grids.Count == 0)
            throw json.Unexpected(root, "\"facilities\" and \"flows\", or \"lengths\" and a square matrix");

        int Rank(JsonProperty member) =>
            new Heading(member.Name) is var words && words.Mentions(Meaning.Distance) ? 0
            : words.Mentions(Meaning.Amount) ? 2
            : 1;
        grids = [.. grids.OrderByDescending(Rank)];
        string others = Phrase.List(grids.Skip(1).Select(member => Phrase.Quote(member.Name)));
        if (grids.Count > 1 && Rank(grids[0]) == Rank(grids[1]))
            throw new SrflpException(
                $"{json.Name}: {Phrase.Quote(grids[0].Name)}, like {others}, is a square matrix: call the right one \"flows\""
            );
        if (grids.Count > 1)
            draft.Warnings.Add(
                $"{json.Name}: {Phrase.Quote(grids[0].Name)} is read as the flows, and not {others}; call the right one \"flows\" to be sure"
            );
        draft.Place = $"key {Phrase.Quote(grids[0].Name)}";
        return IsSquare(grids[0].Value, draft.Names.Count > 0 ? draft.Names.Count : null)
            ? grids[0].Value
            : throw NotSquare(grids[0].Value);
    }

    private SrflpException NotSquare(JsonElement matrix)
    {
        int n = draft.Names.Count > 0 ? draft.Names.Count : matrix.GetArrayLength();
        return matrix.GetArrayLength() != n
            ? new(
                $"{json.Place(matrix)}: expected a matrix of {n} rows, one for each facility, and found {matrix.GetArrayLength()}"
            )
            : json.Unexpected(
                matrix
                    .EnumerateArray()
                    .First(row =>
                        row.ValueKind != JsonValueKind.Array || row.GetArrayLength() != n || IsNamedMove(row)
                    ),
                $"a row of {n} flows"
            );
    }

    private void ReadMatrix(JsonElement matrix)
    {
        draft.Form = "JSON matrix";
        if (!IsSquare(matrix, draft.Names.Count > 0 ? draft.Names.Count : null))
            throw NotSquare(matrix);
        if (draft.Names.Count == 0)
            draft.AddNumbered(matrix.GetArrayLength());
        if (
            draft.Names.Count == 3
            && Enumerable
                .Range(0, 3)
                .Any(at =>
                    matrix[at][at].ValueKind == JsonValueKind.Number && json.Number(matrix[at][at], "a flow") != 0
                )
        )
            draft.Warnings.Add(
                $"{json.Place(matrix)}: three rows of three numbers are read as a matrix; if they are moves, write them with \"from\", \"to\" and \"flow\""
            );
        foreach (var (from, row) in matrix.EnumerateArray().Index())
        foreach (var (to, cell) in row.EnumerateArray().Index())
            if (cell.ValueKind != JsonValueKind.Null && from != to)
                draft.AddFlow(from, to, json.Number(cell, "a flow"));
    }

    /// <summary>An object of objects, as pandas and graph libraries write a matrix.</summary>
    private void ReadNested(JsonElement flows)
    {
        (draft.Form, draft.IsOpen) = ("JSON matrix", draft.Names.Count == 0);
        foreach (var row in flows.EnumerateObject())
            Facility(NameKey.Tidy(row.Name), row.Value, first: 1);
        foreach (var row in flows.EnumerateObject())
        {
            if (row.Value.ValueKind != JsonValueKind.Object)
                throw json.Unexpected(
                    row.Value,
                    $"the flows from {Phrase.Quote(row.Name)}, by the name that they go to"
                );
            int from = Facility(NameKey.Tidy(row.Name), row.Value, first: 1);
            foreach (var cell in row.Value.EnumerateObject().Where(cell => cell.Value.ValueKind != JsonValueKind.Null))
                draft.AddFlow(
                    from,
                    Facility(NameKey.Tidy(cell.Name), cell.Value, first: 1),
                    json.Number(cell.Value, "a flow")
                );
        }
    }

    private void ReadList(JsonElement flows)
    {
        (draft.Form, draft.IsList, draft.IsOpen) = ("JSON list of flows", true, draft.Names.Count == 0);
        var moves = flows.EnumerateArray().Select(Move).ToList();
        bool fromZero =
            !draft.IsOpen
            && draft.Names.Find("0") is null
            && moves.Exists(move => move.From.GetRawText() == "0" || move.To.GetRawText() == "0");
        if (fromZero)
            draft.Warnings.Add(
                $"{json.Name}: a flow has facility 0, so the numbers in the flows are read as counted from 0"
            );
        bool weighted = moves.Exists(move => move.Amount is not null);
        if (!weighted && moves.Count > 0)
            draft.Warnings.Add($"{json.Name}: no flow has an amount under \"flow\", so each counts as 1");
        foreach (var (from, to, amount) in moves)
        {
            if (weighted && amount is null)
                throw new SrflpException(
                    $"{json.Place(from)}: the flow from {Phrase.Quote(json.Text(from, "a name"))} to {Phrase.Quote(json.Text(to, "a name"))} has no amount"
                );
            int a = Facility(json.Text(from, "a facility"), from, fromZero ? 0 : 1),
                b = Facility(json.Text(to, "a facility"), to, fromZero ? 0 : 1);
            draft.AddFlow(a, b, amount is { } number ? json.Number(number, "a flow") : 1);
        }
    }

    private (JsonElement From, JsonElement To, JsonElement? Amount) Move(JsonElement item)
    {
        if (item.ValueKind == JsonValueKind.Array && item.GetArrayLength() is 2 or 3)
            return (item[0], item[1], item.GetArrayLength() == 3 ? item[2] : null);
        return
            JsonFile.Member(item, "from", "source", "origin", "src", "a", "i") is { } from
            && JsonFile.Member(item, "to", "target", "destination", "dst", "b", "j") is { } to
            ? (
                from,
                to,
                JsonFile.Member(
                    item,
                    "flow",
                    "amount",
                    "trips",
                    "loads",
                    "volume",
                    "quantity",
                    "qty",
                    "count",
                    "weight",
                    "value"
                )
            )
            : throw json.Unexpected(item, "a flow, with \"from\", \"to\" and \"flow\"");
    }

    private int Facility(string name, JsonElement at, int first)
    {
        if (draft.IsOpen)
            return name.Length > 0 ? draft.Facility(name) : throw json.Unexpected(at, "a facility with a name");
        if (first == 0 && at.ValueKind == JsonValueKind.Number && at.TryGetInt32(out int index))
            return (uint)index < draft.Names.Count
                ? index
                : throw json.Unexpected(at, $"a facility from 0 to {draft.Names.Count - 1}");
        return draft.Names.FindOrNumber(name)
            ?? throw new SrflpException($"{json.Place(at)}: {draft.Names.Unknown(name)}");
    }
}
