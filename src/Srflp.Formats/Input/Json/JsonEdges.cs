using System.Text.Json;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Graphs;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Json;

/// <summary>An edge as JSON gives it.</summary>
/// <param name="From">The facility that it leaves.</param>
/// <param name="To">The facility that it reaches.</param>
/// <param name="Detail">Its amount, or an object of attributes that may hold the amount, or null.</param>
internal readonly record struct JsonEdge(JsonElement From, JsonElement To, JsonElement? Detail);

/// <summary>Reads a list of directed flows, each an object or a list such as [from, to, amount].</summary>
internal sealed class JsonEdges(JsonFile json, JsonFacilities facilities, Draft draft)
{
    public const string Form = "JSON list of flows";

    private const int MostKeys = 100;

    private static readonly string[] NoAmountKeys = [.. JsonKeys.From, .. JsonKeys.To, "id", "key", "index"];

    private bool countsFromZero;

    /// <summary>The flows of a file that has them under no known key, or null if it has no one such list.</summary>
    public static List<JsonElement>? Unannounced(JsonElement root)
    {
        static bool IsEdge(JsonElement item) =>
            JsonFile.Member(item, JsonKeys.ClearFrom) is not null && JsonFile.Member(item, JsonKeys.To) is not null;
        static bool HoldsEdges(JsonElement list) => list.IsArray() && list.GetArrayLength() > 0 && IsEdge(list[0]);
        if (!root.IsObject() || JsonFile.Member(root, [.. JsonKeys.Flows, .. JsonKeys.ClearFrom]) is not null)
            return null;
        var values = root.EnumerateObject().Select(member => member.Value).ToList();
        if (values.Count > 0 && values.TrueForAll(IsEdge))
            return values;
        return values.FindAll(HoldsEdges) is [var only] && !values.Exists(JsonShapes.IsGrid)
            ? [.. only.EnumerateArray()]
            : null;
    }

    /// <summary>The key of the attribute that is the amount, of those that hold a number on some edge.</summary>
    public static string? ChooseAmountKey(IEnumerable<JsonElement?> details, Draft draft)
    {
        List<string> keys = [];
        foreach (var detail in details)
        {
            if (detail is not { ValueKind: JsonValueKind.Object } attributes)
                continue;
            foreach (var member in attributes.EnumerateObject())
            {
                if (keys.Count < MostKeys && !IsAmong(member, keys) && MayBeAmount(member))
                    keys.Add(member.Name);
            }
        }
        return AmountKey.Choose([.. keys.Distinct(StringComparer.OrdinalIgnoreCase)], draft);
    }

    /// <summary>The amount of an edge, or null if it has none.</summary>
    public static JsonElement? AmountIn(JsonElement? detail, string? key)
    {
        if (detail is not { ValueKind: JsonValueKind.Object } attributes)
            return detail;
        return key is null ? null : JsonFile.Member(attributes, key.Trim());
    }

    /// <summary>
    /// Reads a list. In a graph, as networkx and D3 write it, an edge without a weight has the weight 1.
    /// </summary>
    public void ReadList(List<JsonElement> items, bool isGraph)
    {
        bool isOwnForm = items.Count > 0 && JsonFile.Member(items[0], "from") is not null;
        var edges = items.ConvertAll(ReadEdge);
        SettleCounting(edges, mayCountFromZero: !isOwnForm);
        Add(edges, isGraph);
    }

    private void Add(List<JsonEdge> edges, bool isGraph)
    {
        draft.Form = Form;
        draft.IsList = true;
        draft.IsOpen = draft.Names.Count == 0;
        int earlierWarnings = draft.Warnings.Count;
        string? key = ChooseAmountKey(edges.Select(edge => edge.Detail), draft);
        int withoutAmount = edges.Count(edge => AmountIn(edge.Detail, key) is null);
        bool hasAmounts = withoutAmount < edges.Count;
        bool isToldOfNone =
            isGraph || draft.Warnings.Count > earlierWarnings || draft.Options.Choices.Settles(Role.Amount);
        if (withoutAmount > 0 && !hasAmounts && !isToldOfNone)
            draft.Warnings.Add($"{json.Name}: no flow has an amount under \"flow\", so each counts as 1");
        if (withoutAmount > 0 && hasAmounts && isGraph)
            AmountKey.WarnOfMissing(key ?? "weight", withoutAmount, draft);

        foreach (var edge in edges)
        {
            var amount = AmountIn(edge.Detail, key);
            if (amount is null && hasAmounts && !isGraph)
            {
                string ends = $"from {Phrase.Quote(json.NameOf(edge.From))} to {Phrase.Quote(json.NameOf(edge.To))}";
                throw new SrflpException($"{json.Place(edge.From)}: the flow {ends} has no amount");
            }
            int from = Facility(edge.From);
            int to = Facility(edge.To);
            draft.AddFlow(from, to, amount is null ? 1 : json.Flow(amount.Value, draft.Options));
        }
    }

    private static bool IsAmong(JsonProperty member, List<string> keys)
    {
        foreach (string key in keys)
        {
            if (member.NameEquals(key))
                return true;
        }
        return false;
    }

    /// <summary>A known key counts whatever it holds, so that a word under it is refused and not passed over.</summary>
    private static bool MayBeAmount(JsonProperty member)
    {
        if (member.Value.IsNull())
            return false;
        if (!member.Value.IsNumber())
            return AmountKey.IsKnown(member.Name);
        foreach (string key in NoAmountKeys)
        {
            if (JsonFile.IsCalled(member, key))
                return false;
        }
        return true;
    }

    private JsonEdge ReadEdge(JsonElement item)
    {
        if (item.IsArrayOf(2))
            return new(item[0], item[1], null);
        if (item.IsArrayOf(3))
            return new(item[0], item[1], item[2]);
        item = JsonInstanceReader.WithoutDataWrapper(item);
        if (JsonFile.Member(item, JsonKeys.From) is { } from && JsonFile.Member(item, JsonKeys.To) is { } to)
            return new(from, to, item);
        throw json.Unexpected(item, "a flow, with \"from\", \"to\" and \"flow\"");
    }

    /// <summary>Decides whether numbers that stand for listed facilities count from 0 or from 1.</summary>
    private void SettleCounting(List<JsonEdge> edges, bool mayCountFromZero)
    {
        int n = draft.Names.Count;
        if (n == 0 || draft.Names.Find("0") is not null)
            return;
        bool HasEnd(string number) =>
            edges.Exists(edge => edge.From.GetRawText() == number || edge.To.GetRawText() == number);
        countsFromZero = HasEnd("0");
        if (countsFromZero)
        {
            draft.Warnings.Add(
                $"{json.Name}: a flow has facility 0, so the numbers in the flows are read as counted from 0"
            );
            return;
        }
        if (edges is not [var first, ..] || !first.From.IsNumber())
            return;
        bool areOnlyNumbered = !facilities.HasIds && draft.Names[n - 1] == $"{n}";
        bool arePositions = areOnlyNumbered || draft.Names.Find(first.From.GetRawText()) is null;
        if (mayCountFromZero && arePositions && !HasEnd($"{n}"))
        {
            draft.Warnings.Add(
                $"{json.Name}: no flow has facility 0 or {n}, and the numbers in the flows are read as counted "
                    + "from 1; use names to be sure"
            );
        }
    }

    private int Facility(JsonElement end)
    {
        string name = json.NameOf(end);
        if (draft.IsOpen)
            return draft.Facility(name);
        if (countsFromZero && end.IsNumber() && end.TryGetInt32(out int index))
        {
            int last = draft.Names.Count - 1;
            return index >= 0 && index <= last ? index : throw json.Unexpected(end, $"a facility from 0 to {last}");
        }
        return facilities.Find(name, end);
    }
}
