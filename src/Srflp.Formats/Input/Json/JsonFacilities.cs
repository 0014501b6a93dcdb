using System.Text;
using System.Text.Json;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Graphs;
using Srflp.Formats.Input.Lengths;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Json;

/// <summary>Reads the names and lengths of a JSON file, and finds the facilities that its flows name.</summary>
internal sealed class JsonFacilities
{
    private readonly JsonFile json;
    private readonly Draft draft;
    private readonly JsonLengthKeys lengthKeys;
    private readonly JsonEntries lists;
    private readonly Dictionary<string, int> facilitiesById = [];

    /// <summary>
    /// For the file of flows. If the lengths have a file of their own, a key that is named is in that.
    /// </summary>
    public JsonFacilities(JsonFile json, Draft draft)
        : this(json, draft, draft.Options.Lengths is null ? draft.Options.Choices[Role.Length] : null) { }

    private JsonFacilities(JsonFile json, Draft draft, string? lengthKey)
    {
        this.json = json;
        this.draft = draft;
        lengthKeys = new(lengthKey);
        lists = new(json, lengthKeys, draft);
    }

    /// <summary>Whether the file lists its facilities. If not, the flows bring them.</summary>
    public bool AreListed { get; private set; }

    /// <summary>Whether the flows can refer to the facilities by ids of their own.</summary>
    public bool HasIds => facilitiesById.Count > 0;

    /// <summary>Whether "a" and "A" are one facility, as in a table. In a graph they are two.</summary>
    public bool JoinsSpellings { get; set; }

    /// <summary>The lengths of a file that <c>--lengths</c> names.</summary>
    public static LengthList ReadLengths(string file, string text, Draft draft)
    {
        using var json = new JsonFile(file, Encoding.UTF8.GetBytes(text), draft.Warnings, mayBeLines: true);
        return new JsonFacilities(json, draft, draft.Options.Choices[Role.Length]).ReadLengths();
    }

    /// <summary>A listed facility by its id, or else by its name, or else by its number from 1.</summary>
    public int Find(string name, JsonElement at)
    {
        // The numbers 2 and 2.0 are always one node.
        if (!AreListed)
            return JoinsSpellings || (at.IsNumber() && at.GetRawText() == name)
                ? draft.Facility(name)
                : draft.Node(name);
        if (facilitiesById.TryGetValue(name, out int facility))
            return facility;
        return draft.Names.FindOrNumber(name)
            ?? throw new SrflpException($"{json.Place(at)}: {draft.Names.Unknown(name)}");
    }

    /// <summary>Adds the facilities that an object lists under the usual keys, and their lengths.</summary>
    public void Read(JsonElement holder)
    {
        var list = Called(holder, [.. JsonKeys.Facilities, draft.Options.Choices[Role.Name], .. JsonKeys.Names]);
        var named = list is null ? [] : lists.Read(list, areLengths: false);
        bool hasAskedLengths = lengthKeys.Named is not null && named.Exists(entry => entry.Length is not null);
        var lengths = hasAskedLengths
            ? null
            : Called(holder, [lengthKeys.Named, .. JsonKeys.Lengths]) ?? OnlyListOfNumbers(holder, named.Count);
        var sized = lengths is null ? named : lists.Read(lengths, areLengths: true);
        if (named.Count > 0 && sized.Count != named.Count && sized.Exists(entry => entry.Name is null))
            throw json.Unexpected(lengths!.Value, $"{named.Count} lengths, one for each name");
        Add(named.Count > 0 ? named : sized);
        SetLengths(sized, holder);
    }

    /// <summary>Where no lengths have been found yet, takes a list under any key that is of these facilities.</summary>
    /// <param name="flows">The flows, which are no such list.</param>
    /// <param name="readAlone">Reads the flows into a draft of their own, to learn the names that they use.</param>
    public void ReadUnderAnyKey(JsonPart flows, Func<Draft> readAlone)
    {
        if (draft.Lengths is not null || flows.Value.IsSame(json.Root) || draft.Options.Choices.IsNone(Role.Length))
            return;
        var candidates = JsonMachineList.Candidates(json.Root, flows, lengthKeys);
        if (candidates.Count == 0)
            return;
        var used = AreListed ? draft : readAlone();
        bool isPlainMatrix = !AreListed && flows.Value.IsGrid() && !used.IsList;
        var matching = isPlainMatrix ? [] : JsonMachineList.Matching(candidates, used.Names);
        if (matching.Count == 0 && !AreListed && (isPlainMatrix || used.IsList))
            matching = ByPosition(candidates, used);
        bool isMatchedByName = !isPlainMatrix && matching.Exists(list => list.IdKey is not null);
        if (isMatchedByName)
            matching.RemoveAll(list => !IsVouchedFor(list.Part) && MayMeasureOtherThings(list));
        if (matching is not [var best, .. var rivals])
            return;

        var entries = lists.Read(best.Part, areLengths: true, best.IdKey);
        if (!AreListed && best.Matches == used.Names.Count)
            Add(entries);
        else
            entries = AsKnown(entries, used.Names);
        SetLengths(entries, best.Part.Holder, $"under the key {best.Part.Name}");
        if (rivals.Count > 0)
        {
            draft.Warnings.Add(
                $"{json.Name}: the lengths are read from {best.Part.Name}, and not from "
                    + $"{Phrase.List(rivals.Select(rival => rival.Part.Name))}; call the right one \"facilities\""
            );
        }
        else if (isMatchedByName && !IsVouchedFor(best.Part))
        {
            draft.Warnings.Add(
                $"{json.Name}: the lengths are read from {best.Part.Name}; call it \"facilities\" to be sure, or "
                    + "give --length-column none"
            );
        }
    }

    /// <summary>Refuses a key that was named and not found, and points to numbers that may be the lengths.</summary>
    public void CheckKeys()
    {
        if (draft.Lengths is null && lengthKeys.Named is { } length)
            throw NoSuchKey(length);
        if (draft.Options is { Lengths: null, Choices: var choices } && choices[Role.Name] is { } name)
        {
            if (!lists.HasFoundNameKey && !JsonPart.Within(json.Root, part => part.IsCalled(name)).Any())
                throw NoSuchKey(name);
        }
        if (draft.Lengths is not null || draft.Options.Choices.Settles(Role.Length))
            return;
        var machines = JsonPart.Within(json.Root, part => part.Depth == 0 && JsonMachineList.SpeaksOfFacilities(part));
        foreach (var list in machines.Take(1))
        {
            if (lengthKeys.AdviceFor(list.Value.Items().FirstOrDefault()) is { } advice)
                draft.Doubts.Add($"{json.Name}: nothing in {list.Name} is called \"length\"; {advice}");
        }
    }

    /// <summary>
    /// The first list under one of these keys. One number there counts facilities, or measures the hall.
    /// </summary>
    private static JsonPart? Called(JsonElement holder, IEnumerable<string?> keys)
    {
        foreach (string key in keys.OfType<string>())
        {
            if (JsonFile.Member(holder, key) is { } value && (!value.IsScalar() || key == "lengths"))
                return new(value, key, holder);
        }
        return null;
    }

    /// <summary>Calls each entry by its id, if that is what the flows know it by.</summary>
    private static List<JsonEntry> AsKnown(List<JsonEntry> entries, NameTable names) =>
        entries.ConvertAll(entry =>
            entry is { Id: { } id, Name: { } name } && names.Find(name) is null && names.Find(id) is not null
                ? entry with
                {
                    Name = id,
                }
                : entry
        );

    private bool IsVouchedFor(JsonPart list) =>
        JsonMachineList.SpeaksOfFacilities(list)
        || list.Heading.Mentions(Meaning.Extent)
        || lengthKeys.Named is not null;

    /// <summary>As the size of each machine's buffer does, or the width of numbered aisles.</summary>
    private bool MayMeasureOtherThings(JsonMachineList list)
    {
        bool hasOwnNames = list.IdKey is null || JsonKeys.IsOneOf(list.IdKey, "name");
        var first = list.Part.Value.Items().First().WithoutDataWrapper();
        return !hasOwnNames && lengthKeys.In(first) is { } length && lengthKeys.IsVague(length);
    }

    private SrflpException NoSuchKey(string key) => new($"{json.Name}: no facility has the key {Phrase.Quote(key)}");

    private LengthList ReadLengths()
    {
        var root = json.Root;
        var called = Called(root, [lengthKeys.Named, "lengths", .. JsonKeys.Facilities]);
        List<JsonPart> candidates = [called ?? new(root)];
        if (called is null && !root.Keys().Any(key => draft.Names.Find(key) is not null))
            candidates.AddRange(JsonMachineList.Candidates(root, null, lengthKeys));
        candidates.RemoveAll(part => !part.Value.Items().Any());
        var match = JsonMachineList.Matching(candidates, draft.Names).FirstOrDefault();
        var list = match?.Part ?? called ?? new(root);
        var entries = lists.Read(list, areLengths: true, match?.IdKey).FindAll(entry => entry.Length is not null);
        if (entries.Count == 0 && lengthKeys.Named is { } key)
            throw NoSuchKey(key);
        if (entries.Count == draft.Names.Count && entries.TrueForAll(entry => entry.Name is null))
            return LengthFile.ByPosition(json.Name, [.. entries.Select(entry => entry.Length!.Value)], draft);

        string? unit = UnitIn(list.Holder);
        NamedLength Named(JsonEntry entry) =>
            new(
                entry.Name ?? throw json.Unexpected(entry.At, "a length with its name"),
                entry.Length!.Value,
                entry.Unit ?? unit
            );
        return new(json.Name, json.Name, AsKnown(entries, draft.Names).ConvertAll(Named));
    }

    /// <summary>A matrix has a row for each facility of a list, and edges may give the places in one.</summary>
    private List<JsonMachineList> ByPosition(List<JsonPart> candidates, Draft used)
    {
        bool Fits(JsonPart list)
        {
            int count = list.Value.Items().Count();
            bool IsPlace(string name) => NumberTable.Parse(name) <= count;
            if (!used.IsList)
                return count == used.Count;
            return list.Value.IsArray() && JsonMachineList.SpeaksOfFacilities(list) && used.Names.All.All(IsPlace);
        }

        var fitting = candidates.Where(Fits).OrderByDescending(JsonMachineList.SpeaksOfFacilities).ToList();
        if (fitting is [var first, ..] && !JsonMachineList.SpeaksOfFacilities(first))
        {
            draft.Warnings.Add(
                $"{json.Name}: {first.Name} is read as the facilities, in the order of the matrix; "
                    + "call the right list \"facilities\" to be sure"
            );
        }
        return fitting.ConvertAll(list => new JsonMachineList(list, null, used.Count));
    }

    private void Add(List<JsonEntry> entries)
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
        AreListed = entries.Count > 0;
    }

    private void SetLengths(List<JsonEntry> entries, JsonElement holder, string source = LengthList.InFile)
    {
        string? unit = UnitIn(holder) ?? UnitIn(json.Root);
        List<NamedLength> lengths = [];
        foreach (var (index, entry) in entries.Index())
        {
            string? name = entry.Name ?? (index < draft.Names.Count ? draft.Names[index] : null);
            if (name is not null && entry.Length is { } length)
                lengths.Add(new(name, length, entry.Unit ?? unit));
        }
        if (lengths.Count > 0)
            draft.Lengths = new(json.Name, source, lengths);
    }

    private string? UnitIn(JsonElement holder)
    {
        if (JsonFile.Member(holder, "unit") is not { ValueKind: JsonValueKind.String } text)
            return null;
        string? unit = Units.Find(json.Text(text, "a unit"));
        return Units.Millimetres(unit) is null ? null : unit;
    }

    /// <summary>Lengths under a key that is not known, if only one list can be them.</summary>
    private JsonPart? OnlyListOfNumbers(JsonElement holder, int count)
    {
        bool listsObjects =
            JsonFile.Member(holder, JsonKeys.Facilities) is { } given
            && given.IsArray()
            && given.EnumerateArray().Any(item => item.IsObject());
        bool isSettled = draft.Options.Choices.IsNone(Role.Length) || lengthKeys.Named is not null;
        if (!holder.IsObject() || listsObjects || isSettled)
            return null;

        bool MayBeLengths(JsonPart part) =>
            part.Value.IsArray()
            && part.Value.GetArrayLength() > 0
            && (count == 0 || part.Value.GetArrayLength() == count)
            && !part.IsCalled([.. JsonKeys.Facilities, .. JsonKeys.Names, .. JsonKeys.Flows])
            && part.Value.EnumerateArray().All(item => item.IsNumber());
        var members = holder.EnumerateObject().Select(member => new JsonPart(member.Value, member.Name, holder));
        var found = members.Where(MayBeLengths).ToList();
        if (found.FindAll(part => part.Heading.Mentions(Meaning.Extent)) is [var said])
            return said;
        if (found is not [var only])
            return null;
        draft.Warnings.Add(
            $"{json.Place(only.Value)}: {only.Name} is read as the lengths; "
                + "call the right list \"lengths\" to be sure"
        );
        return only;
    }
}
