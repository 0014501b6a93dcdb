using System.Text.Json;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Json;

/// <summary>The keys of the two ends of a flow.</summary>
/// <param name="From">The key of the facility that it leaves.</param>
/// <param name="To">The key of the one that it reaches.</param>
/// <param name="AreClear">Whether they are more than letters, such as u and v, which may be facilities.</param>
internal sealed record JsonEnds(string From, string To, bool AreClear)
{
    /// <summary>An object with more keys is no flow, and need not be searched.</summary>
    private const int MostKeys = 200;

    /// <summary>The ends that an object has, if it is a flow.</summary>
    public static JsonEnds? Of(JsonElement item, ColumnChoices choices)
    {
        if (!item.IsObject() || item.GetPropertyCount() > MostKeys)
            return null;
        var members = item.EnumerateObject().Where(member => !member.Value.IsNull() && !member.Value.IsObject());
        return Among([.. members.Select(member => member.Name)], choices);
    }

    public static JsonEnds? Among(List<string> keys, ColumnChoices choices)
    {
        string? Called(params string[] words) =>
            words.Select(word => keys.Find(key => JsonKeys.IsOneOf(key, word))).FirstOrDefault(key => key is not null);
        string? Clear(Role role, Role other, string[] known, Meaning side)
        {
            if (choices[role] is { } named)
                return Called(named);
            string? key = Called(known) ?? (keys.FindAll(key => Heads(key, side)) is [var only] ? only : null);
            return key is not null && JsonKeys.IsOneOf(key, choices[other]) ? null : key;
        }

        string? clearFrom = Clear(Role.From, Role.To, JsonKeys.From, Meaning.From);
        string? clearTo = Clear(Role.To, Role.From, JsonKeys.To, Meaning.To);
        string? from = clearFrom ?? (choices[Role.From] is null ? Called(JsonKeys.FromLetters) : null);
        string? to = clearTo ?? (choices[Role.To] is null ? Called(JsonKeys.ToLetters) : null);
        return from is null || to is null || from == to ? null : new(from, to, AreClear: clearFrom is not null);
    }

    /// <summary>As "from_station" and "targetId" do, and "valid_from" does not.</summary>
    private static bool Heads(string key, Meaning side) =>
        key.Length > 1 && new Heading(key) is var words && words.Side == side && !words.Mentions(Meaning.OtherMeasure);
}
