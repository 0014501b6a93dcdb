using Srflp.Formats.Input.Text;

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
)
{
    public static readonly RuleFile Empty = new([], []);

    /// <summary>For a run that has no start. The message says how to give one.</summary>
    public void RefuseIfStartIsNeeded(string startOption)
    {
        if (NeedsStart is not { } line)
            return;
        throw new SrflpException(
            $"{line.Place}: {Phrase.Quote(line.Text)} refers to today's layout; give that with {startOption}"
        );
    }
}
