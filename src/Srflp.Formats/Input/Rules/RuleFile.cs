namespace Srflp.Formats.Input.Rules;

/// <summary>The rules of a file, and what was understood of them.</summary>
/// <param name="Constraints">The rules, with every distance in the unit of the lengths.</param>
/// <param name="Warnings">Every guess that was made.</param>
/// <param name="AssumedUnit">The unit of the rules, where the lengths state none.</param>
/// <param name="NeedsStart">The first rule that refers to today's layout.</param>
internal sealed record RuleFile(
    IReadOnlyList<Constraint> Constraints,
    IReadOnlyList<string> Warnings,
    string? AssumedUnit = null,
    RuleLine? NeedsStart = null
);
