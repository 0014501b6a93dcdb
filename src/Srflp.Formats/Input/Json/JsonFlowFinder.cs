using System.Text.Json;
using Srflp.Formats.Input.Columns;
using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;
using Srflp.Formats.Input.Weighting;

namespace Srflp.Formats.Input.Json;

/// <summary>Finds the flows of a file: under the key that the user names, under a known one, or by shape.</summary>
internal sealed class JsonFlowFinder(JsonFile json, Draft draft)
{
    private const string Advice = "call the right one \"flows\", or give its key to --flow-column";

    private readonly ColumnChoices choices = draft.Options.Choices;

    private int? Size => draft.Names.Count > 0 ? draft.Names.Count : null;

    /// <summary>Whether an object is itself flows, and not something that holds them.</summary>
    public bool IsFlows(JsonElement value) => JsonFrame.Of(json, value, choices) is not null || AreKeyed(value);

    /// <summary>The flows within the object that has the instance, or else anywhere in the file.</summary>
    public JsonPart Find(JsonElement instance)
    {
        if (Named() is { } named)
            return Placed(named);
        if (JsonFile.Member(instance, JsonKeys.Flows) is { } value)
        {
            string key = Array.Find(JsonKeys.Flows, key => JsonFile.Member(instance, key) is not null)!;
            return (IsFlows(value) ? null : ByShape(value)) ?? new(value, key, instance);
        }
        if ((ByShape(instance) ?? ByShape(json.Root)) is { } found)
            return found;
        if (!instance.IsInstance() && JsonAdjacency.HasOnlyRows(instance))
            return new(instance);
        var refusal = json.Unexpected(instance, "\"facilities\" and \"flows\", or \"lengths\" and a square matrix");
        throw new SrflpException(
            $"{refusal.Message}; --flow-column KEY says where the flows are, and --columns from=KEY,to=KEY names "
                + "their ends"
        );
    }

    /// <summary>Whether rows of numbers under this key may be edges, where other keys have only matrices.</summary>
    public bool MayListEdges(JsonPart part) =>
        part.Key is null
        || part.IsCalled(JsonKeys.Flows)
        || (!part.Value.IsSquare(Size) && (part.IsCalled(choices[Role.Amount]) || part.Heading.Is(Meaning.Trips)));

    /// <summary>Whether all the values of an object are flows, as in pandas' orient="index".</summary>
    public bool AreEdgesByKey(JsonElement value) =>
        value.IsObject()
        && value.GetPropertyCount() > 0
        && value.EnumerateObject().All(member => member.Value.IsObject())
        && IsEdge(value.EnumerateObject().First().Value)
        && JsonFile.Member(value, JsonKeys.From) is null
        && !JsonAdjacency.NamesRecur(value);

    private bool AreKeyed(JsonElement value) =>
        !value.IsInstance() && (AreEdgesByKey(value) || JsonAdjacency.NamesRecur(value));

    private bool IsEdge(JsonElement item) => JsonEnds.Of(item.WithoutDataWrapper(), choices) is { AreClear: true };

    private JsonPart? Named()
    {
        static bool IsNested(JsonElement value) => value.IsObject() || value.Items().Any(item => !item.IsScalar());
        if (choices[Role.Amount] is not { } key)
            return null;
        var called = JsonPart.Within(json.Root, part => part.IsCalled(key) && IsNested(part.Value));
        return called.Take(2).ToList() is [var only] ? only : null;
    }

    /// <summary>Of several, one whose key speaks of amounts is taken before the others.</summary>
    private JsonPart? ByShape(JsonElement holder)
    {
        List<JsonPart> parts = [.. JsonPart.Within(holder, LooksLikeFlows)];
        parts.RemoveAll(part => part.Heading.Mentions(Meaning.Rule));
        if (parts.Count > 1)
            parts.RemoveAll(part => part.Value.IsGrid() && !part.Value.IsSquare(Size) && !MayListEdges(part));
        if (parts.OrderByDescending(Rank).ToList() is not [var best, .. var rest])
            return null;

        string others = Phrase.List(rest.Select(part => part.Name));
        if (rest.Count > 0 && Rank(best) == Rank(rest[0]))
            throw new SrflpException($"{json.Name}: {best.Name}, like {others}, may be the flows: {Advice}");
        if (rest.Count > 0)
            draft.Warnings.Add($"{json.Name}: {best.Name} is read as the flows, and not {others}; {Advice}");
        return Placed(best);
    }

    private JsonPart Placed(JsonPart part)
    {
        if (part.Heading.Mentions(Meaning.Distance))
            WeightAdvice.WarnOfDistances(draft, $"the key {part.Name} speaks of distances");
        draft.Place = $"key {part.Name}";
        return part;
    }

    private bool LooksLikeFlows(JsonPart part)
    {
        var value = part.Value;
        if (JsonFrame.Of(json, value, choices) is { IsClear: true } || value.IsGrid())
            return true;
        if (value.IsObject())
            return AreKeyed(value) || (SpeaksOfFlows(part) && JsonAdjacency.HasOnlyRows(value));
        if (value.GetArrayLength() == 0)
            return false;
        bool hasAmount = value[0].IsArrayOf(3) && (value[0][2].IsNumber() || value[0][2].IsObject());
        return IsEdge(value[0]) || hasAmount || (SpeaksOfFlows(part) && !value[0].IsScalar());
    }

    private static bool SpeaksOfFlows(JsonPart part) => part.IsCalled(JsonKeys.Flows) || part.Heading.Is(Meaning.Trips);

    private (int Key, int Nearness, bool IsMatrix) Rank(JsonPart part)
    {
        int ofKey = SpeaksOfFlows(part) || part.Heading.Mentions(Meaning.Amount) ? 2 : 1;
        if (part.Heading.Mentions(Meaning.Distance))
            ofKey = draft.Options.WantsDistances ? 3 : 0;
        return (ofKey, -part.Depth, part.Value.IsSquare(Size));
    }
}
