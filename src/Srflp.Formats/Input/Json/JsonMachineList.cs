using System.Text.Json;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Json;

/// <summary>
/// A list of things with lengths, under any key. It is known to be the facilities by having the names that the flows
/// use.
/// </summary>
/// <param name="Part">The list, or an object from names to attributes or lengths.</param>
/// <param name="IdKey">The attribute that has those names, unless the object's keys have them.</param>
/// <param name="Matches">How many of the names it has.</param>
internal sealed record JsonMachineList(JsonPart Part, string? IdKey, int Matches)
{
    private const int MostKeysTried = 20;

    /// <summary>Whatever in a file has lengths, and is neither the flows nor said to be of other things.</summary>
    public static List<JsonPart> Candidates(JsonElement root, JsonPart? flows, JsonLengthKeys lengths)
    {
        const Meaning OtherThings = Meaning.Product | Meaning.Order | Meaning.Trips | Meaning.Rule | Meaning.Person;
        bool IsFlows(JsonPart part) => flows is not null && part.Value.IsSame(flows.Value);
        bool IsOfOtherThings(JsonPart part) =>
            part.Heading.Mentions(OtherThings) && !SpeaksOfFacilities(part) && !part.IsCalled(lengths.Named);
        var parts = JsonPart.Within(root, part => IsFlows(part) || HasLengths(part, lengths));
        return [.. parts.Where(part => !IsFlows(part) && !IsOfOtherThings(part))];
    }

    /// <summary>Those that have most of the names, the likeliest first.</summary>
    public static List<JsonMachineList> Matching(IEnumerable<JsonPart> candidates, NameTable names) =>
        [
            .. candidates
                .Select(part => Match(part, names))
                .Where(list => 2 * list.Matches > names.Count)
                .OrderByDescending(list => (list.Matches, SpeaksOfFacilities(list.Part))),
        ];

    public static bool SpeaksOfFacilities(JsonPart part) =>
        part.IsCalled(JsonKeys.Facilities) || part.Heading.Mentions(Meaning.Machine | Meaning.Place);

    private static bool HasLengths(JsonPart part, JsonLengthKeys lengths)
    {
        var items = part.Value.Items();
        if (!items.Any())
            return false;
        if (items.All(item => item.IsObject()))
            return items.Any(item => lengths.In(item.WithoutDataWrapper()) is not null);

        // Nothing but its key tells what an object from names to numbers holds.
        bool speaksOfLengths = part.Heading.Mentions(Meaning.Extent) || part.Heading.Is(Meaning.Machine);
        bool isMeant = lengths.Named is null ? speaksOfLengths : part.IsCalled(lengths.Named);
        return isMeant && part.Value.IsObject() && items.All(item => item.IsNumberLike());
    }

    private static JsonMachineList Match(JsonPart part, NameTable names)
    {
        int Count(IEnumerable<string> texts) => texts.Select(names.Find).OfType<int>().Distinct().Count();
        var items = part.Value.Items().Select(JsonShapes.WithoutDataWrapper).ToList();
        JsonMachineList ByKey(string key) =>
            new(part, key, Count(items.Select(item => item.Field(key)?.PlainText()).OfType<string>()));

        // Where facilities are numbered, lengths may match by chance.
        var keys = items[0].Fields().Select(member => member.Name);
        var lists = keys.Where(key => !new Heading(key).Mentions(Meaning.Extent | Meaning.OtherMeasure))
            .Take(MostKeysTried)
            .OrderByDescending(key => JsonKeys.IsOneOf(key, "id"))
            .Select(ByKey);
        int byOwnKeys = part.Value.IsObject() ? Count(part.Value.Keys().Select(NameKey.Tidy)) : 0;
        return lists.Prepend(new(part, null, byOwnKeys)).MaxBy(list => list.Matches)!;
    }
}
