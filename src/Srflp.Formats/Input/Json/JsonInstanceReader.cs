using System.Text;
using System.Text.Json;
using Srflp.Formats.Input.Numeric;
using Srflp.Formats.Input.Readings;
using Srflp.Formats.Input.Text;
using Srflp.Formats.Input.Weighting;

namespace Srflp.Formats.Input.Json;

/// <summary>
/// Reads JSON: finds the facilities and the flows, and hands the flows to the reader of their shape.
/// docs/instance.schema.json is the plain form of it.
/// </summary>
internal sealed class JsonInstanceReader(JsonFile json, Draft draft)
{
    private const int JudgedBytes = 4096;

    private readonly JsonFacilities facilities = new(json, draft);

    private int? Size => draft.Names.Count > 0 ? draft.Names.Count : null;

    public static Likeness Judge(Outline outline)
    {
        var head = outline.Source.Head.TrimStart(" \t\r\n"u8);
        string opening = Encoding.UTF8.GetString(head[..Math.Min(head.Length, JudgedBytes)]);
        return JsonFile.Recognises(opening) ? Likeness.Certain : Likeness.None;
    }

    public static void Read(Outline outline, Draft draft)
    {
        var text = TextDecoder.ToUtf8(draft.File, outline.Source.ReadAll(), draft.Warnings);
        if (MayBeLines(text.Span))
            text = Encoding.UTF8.GetBytes(LinesAsList(Encoding.UTF8.GetString(text.Span)));
        using var json = new JsonFile(draft.File, text, draft.Warnings);
        new JsonInstanceReader(json, draft).Read(Unwrap(json.Root));
        if (draft.Names.Count == 0)
            throw json.Unexpected(json.Root, "at least one facility");
    }

    /// <summary>Cytoscape puts all that it knows of a node or an edge under "data".</summary>
    public static JsonElement WithoutDataWrapper(JsonElement item) =>
        JsonFile.Member(item, "data") is { } data && JsonFile.Member(data, "id", "source") is not null ? data : item;

    /// <summary>A quick look that spares most files a copy: JSON Lines close an object on their first line.</summary>
    private static bool MayBeLines(ReadOnlySpan<byte> text)
    {
        int firstLineEnd = text.TrimEnd((byte)'\n').IndexOf((byte)'\n');
        return firstLineEnd > 0 && text[..firstLineEnd].Contains((byte)'}');
    }

    /// <summary>A file of JSON Lines, which has an object on each line, as a list with the same lines.</summary>
    private static string LinesAsList(string text)
    {
        var content = text.AsSpan().TrimEnd();
        int lines = 0;
        foreach (var line in content.Split('\n'))
        {
            if (content[line].Trim() is not ['{', .., '}'])
                return text;
            lines++;
        }
        return lines > 1 ? $"[{content.ToString().Replace("\n", ",\n")}]" : text;
    }

    private static bool IsInstance(JsonElement value) =>
        JsonFile.Member(value, [.. JsonKeys.Facilities, .. JsonKeys.Lengths, .. JsonKeys.Flows]) is { } part
        && (part.IsArray() || part.IsObject());

    /// <summary>Exports often wrap the data in an object or a list of one.</summary>
    private static JsonElement Unwrap(JsonElement value)
    {
        if (IsInstance(value))
            return value;
        if (value.IsArrayOf(1) && IsInstance(value[0]))
            return value[0];
        if (!value.IsObject())
            return value;
        var inner = value.EnumerateObject().Select(member => Unwrap(member.Value)).Where(IsInstance).ToList();
        return inner is [var only] ? only : value;
    }

    private void Read(JsonElement root)
    {
        CheckOtherKeys(root);
        var unannounced = JsonEdges.Unannounced(root);
        if (unannounced is null && JsonFrame.TryRead(json, root, draft))
            return;
        if (unannounced is null && !IsInstance(root) && JsonAdjacency.IsWholeFile(root))
        {
            new JsonAdjacency(json, facilities, draft).ReadByName(root);
            return;
        }

        facilities.Read(root);
        if (unannounced is not null)
        {
            ReadEdges(root, unannounced);
        }
        else if (JsonFile.Member(root, "adjacency") is { } lists && JsonAdjacency.IsByPosition(lists))
        {
            bool isDirected = JsonFile.Member(root, "directed") is { ValueKind: JsonValueKind.True };
            new JsonAdjacency(json, facilities, draft).ReadByPosition(lists, isDirected);
        }
        else
        {
            ReadFlows(root);
        }
    }

    private void ReadFlows(JsonElement root)
    {
        var flows = root.IsArray() ? root : JsonFile.Member(root, JsonKeys.Flows) ?? FindMatrix(root);
        bool isCalledEdges =
            JsonFile.Member(root, JsonKeys.Edges) is not null && JsonFile.Member(root, "flows", "flow") is null;
        if (flows.IsObject())
            new JsonAdjacency(json, facilities, draft).ReadByName(flows);
        else if (!flows.IsArray())
            throw json.Unexpected(flows, "a list of flows, or a square matrix");
        else if (IsMatrix(flows, isCalledEdges, isWholeFile: root.IsArray()))
            JsonMatrix.Read(json, flows, draft);
        else
            ReadEdges(root, [.. flows.EnumerateArray()]);
    }

    private void ReadEdges(JsonElement root, List<JsonElement> edges) =>
        new JsonEdges(json, facilities, draft).ReadList(edges, isGraph: JsonFile.Member(root, "nodes") is not null);

    private void CheckOtherKeys(JsonElement root)
    {
        if (JsonFile.Member(root, "format") is { } format && format.IsNumber() && json.Number(format, "1") != 1)
            throw json.Unexpected(format, "format 1, the only one that this version reads");
        bool hasOrderAndCost = JsonFile.Member(root, "order") is not null && JsonFile.Member(root, "cost") is not null;
        if (hasOrderAndCost && JsonFile.Member(root, JsonKeys.Flows) is not { ValueKind: JsonValueKind.Array })
            throw TableReader.ResultGiven(json.Name);
        if (JsonFile.Member(root, "clearance") is not null && draft.Options.Clearance == 0)
            draft.Warnings.Add($"{json.Name}: \"clearance\" is not read from the file; give --clearance");
        if (JsonFile.Member(root, "constraints") is not null)
            draft.Warnings.Add($"{json.Name}: \"constraints\" is not read from the file; give --constraints FILE");
    }

    /// <summary>Rows of two or three numbers may be edges as well as the rows of a small matrix.</summary>
    private bool IsMatrix(JsonElement flows, bool isCalledEdges, bool isWholeFile)
    {
        if (!flows.IsGrid())
            return false;
        int width = flows[0].GetArrayLength();
        if (width is not (2 or 3))
            return true;
        if (flows.EnumerateArray().Any(row => row.IsArrayOf(3) && row[2].IsObject()))
            return false;
        if (!flows.IsSquare(Size))
            return !isCalledEdges && width == Size && flows[0][0].IsEmptyDiagonal();
        if (Enumerable.Range(0, width).All(at => flows[at][at].IsEmptyDiagonal()))
            return true;
        if (isCalledEdges)
            return false;

        bool isSymmetric = flows[0][1].GetRawText() == flows[1][0].GetRawText();
        bool isMatrix = !isWholeFile || (isSymmetric && flows[0][0].GetRawText() == flows[1][1].GetRawText());
        string reading = isMatrix
            ? "a matrix; if they are moves, write them with \"from\", \"to\" and \"flow\""
            : "edges; if they are a matrix, put them under the key \"flows\"";
        if (width == 3 || isWholeFile)
            draft.Warnings.Add($"{json.Place(flows)}: {width} rows of {width} numbers are read as {reading}");
        return isMatrix;
    }

    /// <summary>
    /// A matrix under any key. Of several, one whose key speaks of amounts is taken before the others.
    /// </summary>
    private JsonElement FindMatrix(JsonElement root)
    {
        List<JsonProperty> grids = root.IsObject() ? [.. root.EnumerateObject().Where(key => key.Value.IsGrid())] : [];
        if (grids.Count > 1)
            grids = [.. grids.Where(member => member.Value.IsSquare(Size)).OrderByDescending(Rank)];
        if (grids is not [var best, .. var rest])
            throw json.Unexpected(root, "\"facilities\" and \"flows\", or \"lengths\" and a square matrix");

        string name = Phrase.Quote(best.Name);
        string others = Phrase.List(rest.Select(member => Phrase.Quote(member.Name)));
        const string Advice = "call the right one \"flows\"";
        if (rest.Count > 0 && Rank(best) == Rank(rest[0]))
            throw new SrflpException($"{json.Name}: {name}, like {others}, is a square matrix: {Advice}");
        if (rest.Count > 0)
            draft.Warnings.Add($"{json.Name}: {name} is read as the flows, and not {others}; {Advice} to be sure");
        if (JsonKeys.SpeaksOfDistance(best.Name))
            WeightAdvice.WarnOfDistances(draft, $"the key {name} speaks of distances");
        draft.Place = $"key {name}";
        return best.Value.IsSquare(Size) ? best.Value : throw JsonMatrix.NotSquare(json, best.Value, Size);
    }

    private int Rank(JsonProperty matrix)
    {
        if (JsonKeys.SpeaksOfDistance(matrix.Name))
            return draft.Options.Weights == Weights.Distances ? 3 : 0;
        return JsonKeys.SpeaksOfAmount(matrix.Name) ? 2 : 1;
    }
}
