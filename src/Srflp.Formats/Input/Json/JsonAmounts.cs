using System.Text.Json;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Graphs;

namespace Srflp.Formats.Input.Json;

/// <summary>Finds the amounts among the attributes of some flows.</summary>
internal sealed class JsonAmounts(JsonPart flows, Draft draft)
{
    private const int MostKeys = 100;

    private static readonly string[] NoAmountKeys = ["id", "key", "index"];

    private readonly string? named = draft.Options.Choices[Role.Amount];
    private bool hasChosen;

    /// <summary>The key that was chosen, or null if there is none.</summary>
    public string? Key { get; private set; }

    /// <summary>Whether the user named a key, and nothing has gone by it.</summary>
    public bool IsNamedInVain => named is not null && !hasChosen && !flows.IsCalled(named);

    /// <summary>A known key counts whatever it holds, so that a word under it is refused and not passed over.</summary>
    public bool MayHold(string key, JsonElement value)
    {
        if (AmountKey.IsKnown(key) || JsonKeys.IsOneOf(key, named))
            return !value.IsNull();
        return value.IsNumberLike() && !JsonKeys.IsOneOf(key, NoAmountKeys);
    }

    /// <summary>Chooses among the keys that hold a number on some flow, other than those of its ends.</summary>
    public void ChooseAmong(IEnumerable<JsonElement?> details, ICollection<string> ends)
    {
        List<string> keys = [];
        List<string> seen = [.. ends];
        foreach (var member in details.OfType<JsonElement>().SelectMany(JsonShapes.Fields))
        {
            if (keys.Count == MostKeys || IsAmong(member, seen) || !MayHold(member.Name, member.Value))
                continue;
            keys.Add(member.Name);
            seen.Add(member.Name);
        }
        Choose([.. keys.Distinct(StringComparer.OrdinalIgnoreCase)]);
    }

    public void Choose(List<string> keys)
    {
        // The flag may have chosen these flows among others, by the key that they are under.
        bool namesFlows = flows.IsCalled(named) && !keys.Exists(key => JsonKeys.IsOneOf(key, named));
        Key = AmountKey.Choose(keys, namesFlows ? null : named, draft);
        hasChosen = true;
    }

    /// <summary>The amount of a flow, or null if it has none.</summary>
    public JsonElement? In(JsonElement? detail)
    {
        if (detail is not { ValueKind: JsonValueKind.Object } attributes)
            return detail;
        return Key is null ? null : attributes.Field(Key.Trim());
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
}
