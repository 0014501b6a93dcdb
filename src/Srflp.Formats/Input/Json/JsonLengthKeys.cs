using System.Text.Json;
using Srflp.Formats.Input.Lengths;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Json;

/// <summary>Finds the length among the attributes of a facility.</summary>
/// <param name="named">The key that the user names, if any.</param>
internal sealed class JsonLengthKeys(string? named)
{
    private readonly Dictionary<string, Heading> headings = [];

    public string? Named => named;

    /// <summary>The attribute whose key speaks best for a length, as a heading would in a table.</summary>
    public JsonProperty? In(JsonElement item)
    {
        JsonProperty? best = null;
        var bestRank = LengthRank.None;
        foreach (var member in item.Fields())
        {
            var rank = Rank(member);
            bool isPlainest = rank == LengthRank.Length && JsonFile.IsCalled(member, "length");
            if (rank > bestRank || isPlainest)
                (best, bestRank) = (member, rank);
        }
        return best;
    }

    public string? UnitOf(JsonProperty length) => HeadingOf(length).Unit;

    /// <summary>Whether the key says no more than "size" or "width".</summary>
    public bool IsVague(JsonProperty length) => Rank(length) <= LengthRank.Size;

    /// <summary>Says how to have a number read as the length, if the facility has one that may be it.</summary>
    public string? AdviceFor(JsonElement item)
    {
        bool MayBeLength(JsonProperty member) =>
            member.Value.IsNumber()
            && (HeadingOf(member).Mentions(Meaning.Extent) || LengthHeadings.MayBeGuessed(HeadingOf(member)));
        string[] keys = [.. item.Fields().Where(MayBeLength).Select(member => Phrase.Quote(member.Name))];
        return keys.Length == 0 ? null : $"--length-column takes the lengths from a key such as {Phrase.List(keys, 3)}";
    }

    private LengthRank Rank(JsonProperty member)
    {
        if (member.Value.IsNull())
            return LengthRank.None;
        if (named is not null)
            return JsonFile.IsCalled(member, named) ? LengthRank.Length : LengthRank.None;

        // A word under one of the usual keys is refused, and not passed over. Beside "lat", "long" is a place on a map.
        bool mayHoldLength = member.Value.IsNumberLike() || JsonKeys.IsOneOf(member.Name, JsonKeys.LengthOfOne);
        if (!mayHoldLength || JsonFile.IsCalled(member, "long"))
            return LengthRank.None;
        var rank = LengthHeadings.Rank(HeadingOf(member));
        return rank == LengthRank.OtherLength ? LengthRank.None : rank;
    }

    private Heading HeadingOf(JsonProperty member)
    {
        string key = member.Name;
        if (!headings.TryGetValue(key, out var heading))
            headings[key] = heading = new(key);
        return heading;
    }
}
