using System.Text;
using System.Text.Json;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Numeric;
using Srflp.Formats.Input.Readings;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Json;

/// <summary>
/// Reads JSON: finds the facilities and the flows, and hands the flows to the reader of their shape.
/// docs/instance.schema.json is the plain form of it.
/// </summary>
internal sealed class JsonInstanceReader(JsonFile json, Draft draft)
{
    private readonly JsonFacilities facilities = new(json, draft);
    private readonly JsonFlowFinder finder = new(json, draft);
    private readonly ColumnChoices choices = draft.Options.Choices;

    private int? Size => draft.Names.Count > 0 ? draft.Names.Count : null;

    public static Likeness Judge(Outline outline)
    {
        var head = outline.Source.Head.TrimStart(" \t\r\n"u8);
        bool mayBeJson = head is [(byte)'{' or (byte)'[' or (byte)'/' or (byte)'`', ..];
        return mayBeJson && JsonFile.Recognises(Encoding.UTF8.GetString(head)) ? Likeness.Certain : Likeness.None;
    }

    public static void Read(Outline outline, Draft draft)
    {
        var text = TextDecoder.ToUtf8(draft.File, outline.Source.ReadAll(), draft.Warnings);
        using var json = new JsonFile(draft.File, text, draft.Warnings, mayBeLines: true);
        new JsonInstanceReader(json, draft).Read(Unwrap(json.Root));
        if (draft.Names.Count == 0)
            throw json.Unexpected(json.Root, "at least one facility");
    }

    /// <summary>Exports often wrap the data in an object or a list of one.</summary>
    private static JsonElement Unwrap(JsonElement value)
    {
        if (value.IsInstance())
            return value;
        if (value.IsArrayOf(1) && value[0].IsInstance())
            return value[0];
        if (!value.IsObject())
            return value;
        var inner = value.Items().Select(Unwrap).Where(JsonShapes.IsInstance).ToList();
        return inner is [var only] ? only : value;
    }

    private void Read(JsonElement instance)
    {
        CheckOtherKeys(instance);
        var flows = new JsonPart(instance);
        if (!instance.IsArray() && !IsOneFlow(instance) && !finder.IsFlows(instance))
        {
            facilities.Read(instance);
            flows = Neighbours(instance) ?? finder.Find(instance);
            if (!facilities.AreListed && flows.Key is not null && !flows.Holder.IsSame(instance))
                facilities.Read(flows.Holder);
        }
        facilities.ReadUnderAnyKey(flows, () => ReadAlone(flows));
        ReadFlows(flows);
        facilities.CheckKeys();
    }

    private static JsonPart? Neighbours(JsonElement instance) =>
        JsonFile.Member(instance, JsonKeys.Adjacency) is { } lists && JsonAdjacency.IsByPosition(lists)
            ? new(lists, JsonKeys.Adjacency, instance)
            : null;

    /// <summary>JSON Lines that have only one line.</summary>
    private bool IsOneFlow(JsonElement value)
    {
        if (!value.Items().All(JsonShapes.IsScalar))
            return false;
        return value.IsArray()
            ? value.GetArrayLength() is 2 or 3 && value.BeginsWithName()
            : JsonEnds.Of(value, choices) is { AreClear: true };
    }

    private Draft ReadAlone(JsonPart flows)
    {
        var alone = new Draft(draft.File, draft.Options);
        new JsonInstanceReader(json, alone).ReadFlows(flows);
        return alone;
    }

    private void ReadFlows(JsonPart part)
    {
        var amounts = new JsonAmounts(part, draft);
        ReadByShape(part, amounts);
        foreach (var role in choices.FlowRoles)
        {
            bool isIdleEnd = role is Role.From or Role.To && draft.Form != JsonEdges.Form;
            if (isIdleEnd || (role == Role.Amount && amounts.IsNamedInVain))
                draft.Warnings.Add(FileForms.IdleColumn(role, draft));
        }
    }

    private void ReadByShape(JsonPart part, JsonAmounts amounts)
    {
        bool isGraph = JsonFile.Member(part.Holder, "nodes") is not null;
        JsonEdges Edges() => new(json, facilities, amounts, draft) { IsGraph = isGraph };
        var adjacency = new JsonAdjacency(json, facilities, amounts, draft);
        var flows = part.Value;
        if (flows.IsScalar())
            throw json.Unexpected(flows, "a list of flows, or a square matrix");

        var frame = JsonFrame.Of(json, flows, choices);
        if (frame?.Ends is { } ends)
            Edges().ReadFrame(frame, ends);
        else if (frame is not null)
            frame.ReadMatrix(json, flows, facilities, draft);
        else if (part.Key is null && IsOneFlow(flows))
            Edges().ReadList([flows]);
        else if (flows.IsObject() && !finder.AreEdgesByKey(flows))
            adjacency.ReadByName(flows);
        else if (part.IsCalled(JsonKeys.Adjacency) && JsonAdjacency.IsByPosition(flows))
            adjacency.ReadByPosition(flows, JsonFile.Member(part.Holder, "directed")?.ValueKind == JsonValueKind.True);
        else if (IsMatrix(part))
            JsonMatrix.Read(json, flows, draft);
        else
            Edges().ReadList(flows.Items());
    }

    private void CheckOtherKeys(JsonElement root)
    {
        if (JsonFile.Member(json.Root, "srflp_study") is not null)
        {
            throw new SrflpException(
                $"{json.Name} is a study of the app: give it to srflp solve, evaluate or verify, under a name that "
                    + "ends in .srflp"
            );
        }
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
    private bool IsMatrix(JsonPart part)
    {
        var flows = part.Value;
        bool isCalledEdges = part.IsCalled(JsonKeys.Edges);
        bool isWholeFile = part.Key is null;
        if (!flows.IsGrid())
            return false;
        int width = flows[0].GetArrayLength();
        if (width is not (2 or 3) || !finder.MayListEdges(part))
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
}
