using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Rules;

/// <summary>A rule, and the line that says it.</summary>
internal sealed record WrittenRule(Constraint Rule, RuleLine Line)
{
    /// <summary>What stands beside it, after a "#" or in a column of notes.</summary>
    public string? Remark { get; init; }

    /// <param name="reason">What follows the rule's place and its text.</param>
    public SrflpException Refusal(string reason) => new($"{Line.Place}: {Phrase.Quote(Line.Text)} {reason}");
}

/// <summary>The rules of a file, and what was understood of them.</summary>
/// <param name="Rules">The rules, with every distance in the unit of the lengths.</param>
/// <param name="Warnings">Every guess that was made.</param>
/// <param name="AssumedUnit">The unit of the rules, where the lengths state none.</param>
internal sealed record RuleFile(
    IReadOnlyList<WrittenRule> Rules,
    IReadOnlyList<string> Warnings,
    string? AssumedUnit = null
)
{
    public IReadOnlyList<Constraint> Constraints => [.. Rules.Select(written => written.Rule)];
}
