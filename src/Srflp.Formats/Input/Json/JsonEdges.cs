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

/// <summary>
/// Reads a list of directed flows, each an object, a list such as [from, to, amount], or a frame's row.
/// </summary>
internal sealed class JsonEdges(JsonFile json, JsonFacilities facilities, JsonAmounts amounts, Draft draft)
{
    public const string Form = "JSON list of flows";

    private readonly ColumnChoices choices = draft.Options.Choices;
    private readonly HashSet<string> keysOfEnds = [];
    private readonly int earlierWarnings = draft.Warnings.Count;

    // Those of the flow before, which nearly always serve again.
    private JsonEnds? ends;
    private bool countsFromZero;

    /// <summary>In a graph, as networkx and D3 write it, an edge without a weight has the weight 1.</summary>
    public bool IsGraph { get; init; }

    public void ReadList(IEnumerable<JsonElement> items)
    {
        List<JsonEdge> edges = [.. items.Select(ReadEdge)];
        amounts.ChooseAmong(edges.Select(edge => edge.Detail), keysOfEnds);
        Add(edges, isOwnForm: JsonFile.Member(items.FirstOrDefault(), "from") is not null);
    }

    public void ReadFrame(JsonFrame frame, JsonEnds headings)
    {
        int from = frame.Columns.IndexOf(headings.From);
        int to = frame.Columns.IndexOf(headings.To);
        bool MayBeAmount(string heading, int column) =>
            column != from && column != to && frame.Rows.Exists(row => amounts.MayHold(heading, row[column]));
        amounts.Choose([.. frame.Columns.Where(MayBeAmount)]);
        int amount = amounts.Key is null ? -1 : frame.Columns.IndexOf(amounts.Key);
        JsonEdge EdgeOf(JsonElement[] row) => new(row[from], row[to], amount < 0 ? null : row[amount]);
        Add(frame.Rows.ConvertAll(EdgeOf), isOwnForm: false);
    }

    private void Add(List<JsonEdge> edges, bool isOwnForm)
    {
        draft.Form = Form;
        draft.IsList = true;
        draft.IsOpen = !facilities.AreListed;
        facilities.JoinsSpellings = isOwnForm && !IsGraph;
        int withoutAmount = edges.Count(edge => AmountOf(edge) is null);
        bool hasAmounts = withoutAmount < edges.Count;
        bool isToldOfNone = IsGraph || draft.Warnings.Count > earlierWarnings || choices.Settles(Role.Amount);
        if (withoutAmount > 0 && !hasAmounts && !isToldOfNone)
            draft.Warnings.Add($"{json.Name}: no flow has an amount under \"flow\", so each counts as 1");
        if (withoutAmount > 0 && hasAmounts && IsGraph)
            AmountKey.WarnOfMissing(amounts.Key ?? "weight", withoutAmount, draft);
        SettleCounting(edges, mayCountFromZero: !isOwnForm);

        foreach (var edge in edges)
        {
            var amount = AmountOf(edge);
            if (amount is null && hasAmounts && !IsGraph)
            {
                string way = $"from {Phrase.Quote(json.NameOf(edge.From))} to {Phrase.Quote(json.NameOf(edge.To))}";
                throw new SrflpException($"{json.Place(edge.From)}: the flow {way} has no amount");
            }
            int from = Facility(edge.From);
            int to = Facility(edge.To);
            draft.AddFlow(from, to, amount is null ? 1 : json.Flow(amount.Value, draft.Options));
        }
    }

    private JsonElement? AmountOf(JsonEdge edge) => choices.IsNone(Role.Amount) ? null : amounts.In(edge.Detail);

    private JsonEdge ReadEdge(JsonElement item)
    {
        bool namesEnds = choices[Role.From] is not null || choices[Role.To] is not null;
        if (item.IsArrayOf(2) && !namesEnds)
            return new(item[0], item[1], null);
        if (item.IsArrayOf(3) && !namesEnds)
            return new(item[0], item[1], item[2]);
        item = item.WithoutDataWrapper();
        if (Between(item) is { } edge)
            return edge;
        ends = JsonEnds.Of(item, choices) ?? throw NoFlow(item);
        keysOfEnds.UnionWith([ends.From, ends.To]);
        return Between(item) ?? throw NoFlow(item);
    }

    private JsonEdge? Between(JsonElement item) =>
        ends is not null
        && JsonFile.Member(item, ends.From.Trim()) is { } from
        && JsonFile.Member(item, ends.To.Trim()) is { } to
            ? new(from, to, item)
            : null;

    private SrflpException NoFlow(JsonElement item)
    {
        string Key(Role role, string usual) => Phrase.Quote(choices[role] ?? usual);
        string keys = $"{Key(Role.From, "from")}, {Key(Role.To, "to")} and {Key(Role.Amount, "flow")}";
        string advice = item.IsArray()
            ? "--columns from=A,to=B,amount=C names the places in a list by letter"
            : "--columns from=KEY,to=KEY names other keys";
        return new($"{json.Unexpected(item, $"a flow, with {keys}").Message}; {advice}");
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
        if (countsFromZero && end.IsNumber() && end.TryGetInt32(out int index))
        {
            int last = draft.Names.Count - 1;
            return index >= 0 && index <= last ? index : throw json.Unexpected(end, $"a facility from 0 to {last}");
        }
        return facilities.Find(json.NameOf(end), end);
    }
}
