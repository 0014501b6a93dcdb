using System.Text.Json;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Lengths;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Json;

/// <summary>Reads the names and lengths of a JSON file.</summary>
internal sealed class JsonFacilities(JsonFile json, Draft draft)
{
    private readonly Dictionary<string, int> facilitiesById = [];

    /// <summary>Whether the flows can refer to the facilities by ids of their own.</summary>
    public bool HasIds => facilitiesById.Count > 0;

    /// <summary>The lengths of a file that <c>--lengths</c> names.</summary>
    public static LengthList ReadLengths(string file, string text, Draft draft)
    {
        using var json = new JsonFile(file, text, draft.Warnings);
        var list = JsonFile.Member(json.Root, ["lengths", .. JsonKeys.Facilities]) ?? json.Root;
        var entries = new JsonFacilities(json, draft)
            .Entries(list, areLengths: true)
            .FindAll(entry => entry.Length is not null);
        if (entries.Count == draft.Names.Count && entries.TrueForAll(entry => entry.Name is null))
            return LengthFile.ByPosition(file, [.. entries.Select(entry => entry.Length!.Value)], draft);

        NamedLength Named(Entry entry) =>
            new(entry.Name ?? throw json.Unexpected(entry.At, "a length with its name"), entry.Length!.Value, null);
        return new(file, file, entries.ConvertAll(Named));
    }

    /// <summary>A listed facility by its id, or else by its name, or else by its number from 1.</summary>
    public int Find(string name, JsonElement at)
    {
        if (facilitiesById.TryGetValue(name, out int facility))
            return facility;
        return draft.Names.FindOrNumber(name)
            ?? throw new SrflpException($"{json.Place(at)}: {draft.Names.Unknown(name)}");
    }

    /// <summary>Adds the facilities that an instance lists, if it lists any, and their lengths.</summary>
    public void Read(JsonElement root)
    {
        List<Entry> named = [];
        if (JsonFile.Member(root, [.. JsonKeys.Facilities, .. JsonKeys.Names]) is { } list && !list.IsNumber())
            named = Entries(list, areLengths: false);
        var lengths = JsonFile.Member(root, JsonKeys.Lengths) ?? OnlyListOfNumbers(root, named.Count);
        var sized = lengths is null ? named : Entries(lengths.Value, areLengths: true);
        if (named.Count > 0 && sized.Count != named.Count && sized.Exists(entry => entry.Name is null))
            throw json.Unexpected(lengths!.Value, $"{named.Count} lengths, one for each name");
        Add(named.Count > 0 ? named : sized);
        SetLengths(sized, UnitOf(root));
    }

    private void Add(List<Entry> entries)
    {
        HashSet<string> seen = [];
        foreach (var entry in entries)
        {
            string name = entry.Name ?? $"{draft.Names.Count + 1}";
            bool isNewId = entry.Id is null || facilitiesById.TryAdd(entry.Id, draft.Names.Count);
            if (!seen.Add(name) || !isNewId)
            {
                string twice = Phrase.Quote(isNewId ? name : entry.Id!);
                throw new SrflpException($"{json.Place(entry.At)}: the facility {twice} comes twice");
            }
            draft.AddFacility(name);
        }
        foreach (var (id, facility) in facilitiesById)
            draft.Names.Alias(id, facility);
    }

    private void SetLengths(List<Entry> entries, string? unit)
    {
        List<NamedLength> lengths = [];
        foreach (var (index, entry) in entries.Index())
        {
            if (entry.Length is { } length)
                lengths.Add(new(entry.Name ?? draft.Names[index], length, unit));
        }
        if (lengths.Count > 0)
            draft.Lengths = new(json.Name, LengthList.InFile, lengths);
    }

    private string? UnitOf(JsonElement root)
    {
        if (JsonFile.Member(root, "unit") is not { ValueKind: JsonValueKind.String } text)
            return null;
        string? unit = Units.Find(json.Text(text, "a unit"));
        return Units.Millimetres(unit) is null ? null : unit;
    }

    /// <summary>A list of objects, names or lengths, or an object from names to lengths.</summary>
    private List<Entry> Entries(JsonElement list, bool areLengths)
    {
        if (!list.IsArray() && !list.IsObject())
            throw json.Unexpected(list, "a list of facilities");
        Entry OfItem(JsonElement item) =>
            item.IsObject() || areLengths ? ReadEntry(null, item) : new(json.NameOf(item), null, null, item);
        List<Entry> entries = list.IsArray()
            ? [.. list.EnumerateArray().Select(OfItem)]
            : [.. list.EnumerateObject().Select(member => ReadEntry(NameKey.Tidy(member.Name), member.Value))];

        // In a graph, a label may be the class of a node, which many share.
        bool namesRepeat = entries.DistinctBy(entry => entry.Name).Count() < entries.Count;
        if (namesRepeat && entries.TrueForAll(entry => entry.Id is not null))
            return entries.ConvertAll(entry => entry with { Name = entry.Id });
        return entries;
    }

    private Entry ReadEntry(string? key, JsonElement item)
    {
        item = JsonInstanceReader.WithoutDataWrapper(item);
        string? NameUnder(params ReadOnlySpan<string> keys) =>
            JsonFile.Member(item, keys) is { } value ? json.NameOf(value) : null;
        string? id = key ?? NameUnder("id");
        string? name = NameUnder(JsonKeys.NameOfOne) ?? id;
        if (name == "")
            throw json.Unexpected(item, "a facility with a name");
        if ((item.IsObject() ? LengthIn(item) : item) is not { } value)
            return new(name, id, null, item);

        string what = name is null ? "a length" : $"the length of {Phrase.Quote(name)}";
        string expected = $"{what}, a positive number";
        double length = json.Number(value, expected);
        return length > 0 ? new(name, id, length, item) : throw json.Unexpected(value, expected);
    }

    /// <summary>The size of a graph's node may be no more than how large it is drawn.</summary>
    private JsonElement? LengthIn(JsonElement item)
    {
        var choices = draft.Options.Choices;
        if (choices.Settles(Role.Length))
            return choices[Role.Length] is { } wanted ? JsonFile.Member(item, wanted) : null;
        var length = JsonFile.Member(item, JsonKeys.LengthOfOne);
        bool isOnlySize = length is not null && JsonFile.Member(item, "length", "len", "length_m") is null;
        if (isOnlySize && JsonFile.Member(json.Root, "nodes", "elements") is not null)
        {
            string warning =
                $"{json.Name}: the size or width of a node is read as its length; "
                + "--length-column names another key, or none";
            if (!draft.Warnings.Contains(warning))
                draft.Warnings.Add(warning);
        }
        return length;
    }

    /// <summary>Lengths under a key that is not known, if only one list can be them.</summary>
    private JsonElement? OnlyListOfNumbers(JsonElement root, int count)
    {
        bool listsObjects =
            JsonFile.Member(root, JsonKeys.Facilities) is { } given
            && given.IsArray()
            && given.EnumerateArray().Any(item => item.IsObject());
        if (!root.IsObject() || listsObjects || draft.Options.Choices.IsNone(Role.Length))
            return null;

        bool MayBeLengths(JsonProperty member) =>
            member.Value.IsArray()
            && member.Value.GetArrayLength() > 0
            && (count == 0 || member.Value.GetArrayLength() == count)
            && !JsonKeys.IsOneOf(member.Name, [.. JsonKeys.Facilities, .. JsonKeys.Names, .. JsonKeys.Flows])
            && member.Value.EnumerateArray().All(item => item.IsNumber());
        var lists = root.EnumerateObject().Where(MayBeLengths).ToList();
        if (lists.FindAll(member => JsonKeys.SpeaksOfLength(member.Name)) is [var said])
            return said.Value;
        if (lists is not [var only])
            return null;
        draft.Warnings.Add(
            $"{json.Place(only.Value)}: {Phrase.Quote(only.Name)} is read as the lengths; "
                + "call the right list \"lengths\" to be sure"
        );
        return only.Value;
    }

    private sealed record Entry(string? Name, string? Id, double? Length, JsonElement At);
}
