using System.Text.Json;
using Srflp.Formats.Input.Graphs;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Json;

/// <summary>Reads flows that are listed facility by facility, as pandas and networkx write them.</summary>
internal sealed class JsonAdjacency(JsonFile json, JsonFacilities facilities, JsonAmounts amounts, Draft draft)
{
    /// <summary>Whether an object holds nothing but objects of amounts, whatever their names are.</summary>
    public static bool HasOnlyRows(JsonElement value)
    {
        static bool IsAmount(JsonElement cell) => cell.ValueKind != JsonValueKind.String || cell.IsNumberLike();
        static bool IsRow(JsonElement row) => row.IsObject() && row.Items().All(IsAmount);
        return value.IsObject() && value.GetPropertyCount() > 1 && value.Items().All(IsRow);
    }

    /// <summary>
    /// Whether an object has flows or neighbours for each facility. That its keys come again inside tells it from
    /// others.
    /// </summary>
    public static bool NamesRecur(JsonElement value)
    {
        if (!value.IsObject() || !value.Items().All(JsonShapes.IsObject))
            return IsNeighbourLists(value);
        var names = value.Keys().ToHashSet();
        return value.EnumerateObject().Any(row => row.Value.Keys().Any(key => key != row.Name && names.Contains(key)));
    }

    public static bool IsNeighbourLists(JsonElement value)
    {
        if (!value.IsObject() || value.GetPropertyCount() < 2 || !value.Items().All(JsonShapes.IsArray))
            return false;
        var names = value.Keys().Select(NameKey.Tidy).ToHashSet();
        return value.Items().SelectMany(JsonShapes.Items).All(item => names.Contains(item.PlainText() ?? ""));
    }

    /// <summary>Whether the value is a list of neighbours for each node, as networkx's adjacency_data writes.</summary>
    public static bool IsByPosition(JsonElement lists) =>
        lists.IsArray()
        && lists.EnumerateArray().All(list => list.IsArray() && list.EnumerateArray().All(item => item.IsObject()));

    public void ReadByPosition(JsonElement lists, bool isDirected)
    {
        if (lists.GetArrayLength() != draft.Names.Count)
            throw json.Unexpected(lists, $"{draft.Names.Count} lists of neighbours, one for each node");
        List<(int From, int To, JsonElement? Detail)> edges = [];
        foreach (var (from, list) in lists.EnumerateArray().Index())
        {
            foreach (var item in list.EnumerateArray())
            {
                var id = JsonFile.Member(item, "id") ?? throw json.Unexpected(item, "a neighbour with its \"id\"");
                edges.Add((from, facilities.Find(json.NameOf(id), id), item));
            }
        }
        Add(edges);
        draft.Form = "JSON adjacency lists";
        draft.IsList = isDirected;
    }

    /// <summary>Reads an object from each facility to its flows by name, or to the list of its neighbours.</summary>
    public void ReadByName(JsonElement rows)
    {
        draft.Form = JsonMatrix.Form;
        draft.IsOpen = !facilities.AreListed;
        List<int> sources = [.. rows.EnumerateObject().Select(row => Facility(row.Name, row.Value))];
        List<(int From, int To, JsonElement? Detail)> edges = [];
        foreach (var (from, row) in sources.Zip(rows.EnumerateObject()))
        {
            if (row.Value.IsArray() && row.Value.EnumerateArray().All(item => !item.IsNumber() || draft.IsOpen))
            {
                foreach (var item in row.Value.EnumerateArray())
                    edges.Add((from, Facility(json.NameOf(item), item), null));
                continue;
            }
            if (!row.Value.IsObject())
                throw json.Unexpected(row.Value, $"the flows from {Phrase.Quote(row.Name)}, by the name they go to");
            foreach (var cell in row.Value.EnumerateObject().Where(cell => !cell.Value.IsNull()))
                edges.Add((from, Facility(cell.Name, cell.Value), cell.Value));
        }
        Add(edges);
        if (draft.IsOpen && sources.Count > 1 && edges.Count > 0 && edges.TrueForAll(edge => edge.To >= sources.Count))
        {
            draft.Warnings.Add(
                $"{json.Name}: no name is both among the outer keys and the inner ones, and all are read as facilities"
            );
        }
    }

    private void Add(List<(int From, int To, JsonElement? Detail)> edges)
    {
        amounts.ChooseAmong(edges.Select(edge => edge.Detail), ends: []);
        string? key = amounts.Key;
        int withoutAmount = 0;
        foreach (var (from, to, detail) in edges)
        {
            if (amounts.In(detail) is { } amount)
            {
                JsonMatrix.AddCell(json, from, to, amount, draft);
                continue;
            }

            // A multigraph has one more level of objects, which would hide its weights.
            if (detail?.EnumerateObject().Any(member => member.Value.IsObject()) == true && key is null)
                throw json.Unexpected(detail.Value, "a flow, or the attributes of one edge");
            withoutAmount++;
            draft.AddFlow(from, to, 1);
        }
        if (key is not null && withoutAmount > 0)
            AmountKey.WarnOfMissing(key, withoutAmount, draft);
    }

    private int Facility(string name, JsonElement at)
    {
        name = NameKey.Tidy(name);
        if (name.Length == 0)
            throw json.Unexpected(at, "a facility with a name");
        return facilities.Find(name, at);
    }
}
