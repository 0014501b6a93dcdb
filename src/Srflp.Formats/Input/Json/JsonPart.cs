using System.Text.Json;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Json;

/// <summary>A value that may be the flows or the facilities of a file, with what surrounds it.</summary>
/// <param name="Value">The value.</param>
/// <param name="Key">Its key, or null if it is the whole file.</param>
/// <param name="Holder">The object that has the key.</param>
/// <param name="Depth">How many objects lie between the holder and where the search began.</param>
internal sealed record JsonPart(JsonElement Value, string? Key = null, JsonElement Holder = default, int Depth = 0)
{
    public Heading Heading => field ??= new(Key ?? "");

    public string Name => Phrase.Quote(Key ?? "");

    public bool IsCalled(params IEnumerable<string?> keys) => Key is not null && JsonKeys.IsOneOf(Key, keys);

    /// <summary>The wanted lists and objects within an object, at any depth, but none inside another.</summary>
    public static IEnumerable<JsonPart> Within(JsonElement holder, Func<JsonPart, bool> isWanted, int depth = 0)
    {
        if (!holder.IsObject())
            yield break;
        foreach (var member in holder.EnumerateObject().Where(member => !member.Value.IsScalar()))
        {
            var part = new JsonPart(member.Value, member.Name, holder, depth);
            foreach (var found in isWanted(part) ? [part] : Within(member.Value, isWanted, depth + 1))
                yield return found;
        }
    }
}
