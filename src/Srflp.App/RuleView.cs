using System.Text.Json.Nodes;
using Srflp.Formats.Input.Rules;

namespace Srflp.App;

/// <summary>A rule as the hall's form shows it: a sentence, and what fills its blanks.</summary>
internal static class RuleView
{
    // The clearance is written like a rule, though the solver does not take it as one.
    private const string Clearance = "Clearance";

    public static JsonObject Sentences()
    {
        var sentences = new JsonObject { [Clearance] = $"clearance {{{RulePart.Distance}}}" };
        foreach (var kind in Enum.GetValues<ConstraintKind>())
            sentences[kind.ToString()] = RuleForm.Of(kind).Fill(part => $"{{{part}}}");
        return sentences;
    }

    /// <summary>Null for a line that was not understood.</summary>
    public static JsonObject? Of(WrittenRule written, IReadOnlyList<string> names)
    {
        var blanks = new JsonObject();
        if (written.Clearance is { } clearance)
            blanks[nameof(RulePart.Distance)] = new JsonArray(Json.Exact(clearance));
        foreach (var part in written.Rule?.Form.Parts ?? [])
            blanks[part.ToString()] = Values(written.Rule!, part, names);
        string? kind = written.Clearance is null ? written.Rule?.Kind.ToString() : Clearance;
        return kind is null ? null : new() { ["kind"] = kind, ["blanks"] = blanks };
    }

    private static JsonArray Values(Constraint rule, RulePart part, IReadOnlyList<string> names) =>
        part switch
        {
            RulePart.Facility => new(JsonValue.Create(names[rule.Facility])),
            RulePart.Other => new(JsonValue.Create(names[rule.Other])),
            RulePart.Group => rule.Facilities.ToJson(member => names[member]),
            RulePart.Slot => new(Json.Exact(rule.Slot + 1)),
            _ => new(Json.Exact(rule.NumberOf(part))),
        };
}
