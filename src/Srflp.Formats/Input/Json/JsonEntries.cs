using System.Text.Json;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Json;

/// <summary>One facility of a list, with as much as the list says of it.</summary>
internal sealed record JsonEntry(string? Name, string? Id, JsonElement At, double? Length = null, string? Unit = null);

/// <summary>Reads a list of objects, names or lengths, or an object from names to objects or lengths.</summary>
internal sealed class JsonEntries(JsonFile json, JsonLengthKeys lengthKeys, Draft draft)
{
    private readonly string? nameKey = draft.Options.Choices[Role.Name];
    private bool hasWarnedOfSize;

    /// <summary>Whether some facility had the key that the user gave for names.</summary>
    public bool HasFoundNameKey { get; private set; }

    /// <param name="list">The list.</param>
    /// <param name="areLengths">Whether a bare number in a list is a length, and not a name.</param>
    /// <param name="idKey">The attribute by which the flows refer to a facility, if that is known.</param>
    public List<JsonEntry> Read(JsonPart list, bool areLengths, string? idKey = null)
    {
        if (list.Value.IsScalar())
            throw json.Unexpected(list.Value, "a list of facilities");
        List<JsonEntry> entries;
        if (list.Value.IsArray())
        {
            idKey ??= IdKey(list.Value);
            JsonEntry OfItem(JsonElement item) =>
                item.IsObject() || areLengths ? ReadEntry(list, null, idKey, item) : new(json.NameOf(item), null, item);
            entries = [.. list.Value.EnumerateArray().Select(OfItem)];
        }
        else
        {
            var members = list.Value.EnumerateObject();
            entries = [.. members.Select(member => ReadEntry(list, NameKey.Tidy(member.Name), idKey, member.Value))];
        }

        // In a graph, a label may be the class of a node, which many share.
        bool namesRepeat = entries.DistinctBy(entry => entry.Name).Count() < entries.Count;
        if (namesRepeat && entries.TrueForAll(entry => entry.Id is not null))
            return entries.ConvertAll(entry => entry with { Name = entry.Id });
        return entries;
    }

    /// <summary>Without "id", a key such as "code" will do if it has a different word for each facility.</summary>
    private static string IdKey(JsonElement list)
    {
        var items = list.EnumerateArray().Select(JsonShapes.WithoutDataWrapper);
        if (!items.Any() || items.Any(item => JsonFile.Member(item, "id") is not null))
            return "id";
        bool HasOwnWords(string key)
        {
            HashSet<string> words = [];
            return items.All(item =>
                item.Field(key) is { ValueKind: JsonValueKind.String } word
                && !word.IsNumberLike()
                && word.PlainText() is { Length: > 0 } text
                && words.Add(text)
            );
        }

        var first = items.First();
        bool hasName = JsonFile.Member(first, JsonKeys.NameOfOne) is not null;
        const Meaning Remarks = Meaning.Note | Meaning.Status | Meaning.Group | Meaning.OtherMeasure;
        bool MayIdentify(Heading key) => key.Mentions(Meaning.Id) || (!hasName && !key.Mentions(Remarks));
        var keys = first.Fields().Select(member => member.Name);
        return keys.FirstOrDefault(key => MayIdentify(new(key)) && HasOwnWords(key)) ?? "id";
    }

    private JsonEntry ReadEntry(JsonPart list, string? key, string? idKey, JsonElement item)
    {
        item = item.WithoutDataWrapper();
        string? NameIn(JsonElement? value) => value is null ? null : json.NameOf(value.Value);
        string? id = (idKey is null ? null : NameIn(item.Field(idKey))) ?? key;
        string? asked = nameKey is null ? null : NameIn(item.Field(nameKey));
        HasFoundNameKey |= asked is not null;
        string? name = asked ?? NameIn(JsonFile.Member(item, JsonKeys.NameOfOne)) ?? id;
        if (name == "")
            throw json.Unexpected(item, "a facility with a name");
        if (LengthIn(list, item) is not var (value, unit))
            return new(name, id, item);

        string what = name is null ? "a length" : $"the length of {Phrase.Quote(name)}";
        string expected = $"{what}, a positive number";
        double length = json.Number(value, expected);
        return length > 0 ? new(name, id, item, length, unit) : throw json.Unexpected(value, expected);
    }

    private (JsonElement Value, string? Unit)? LengthIn(JsonPart list, JsonElement item)
    {
        if (draft.Options.Choices.IsNone(Role.Length))
            return null;
        if (!item.IsObject())
        {
            bool isMeant = lengthKeys.Named is null || list.Key is null || list.IsCalled(lengthKeys.Named);
            return isMeant ? (item, list.Heading.Unit) : null;
        }
        if (lengthKeys.In(item) is not { } length)
            return null;

        // The size of a graph's node may be no more than how large it is drawn.
        if (
            !hasWarnedOfSize
            && lengthKeys.IsVague(length)
            && JsonFile.Member(json.Root, "nodes", "elements") is not null
        )
        {
            hasWarnedOfSize = true;
            draft.Warnings.Add(
                $"{json.Name}: the size or width of a node is read as its length; "
                    + "--length-column names another key, or none"
            );
        }
        return (length.Value, lengthKeys.UnitOf(length));
    }
}
