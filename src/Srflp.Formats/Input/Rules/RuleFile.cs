using Srflp.Formats.Input.Tables;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Rules;

/// <summary>A line of rules, and what it says: a constraint, the clearance, or nothing because of a fault.</summary>
internal sealed record WrittenRule(RuleLine Line)
{
    public Constraint? Rule { get; init; }

    /// <summary>In the unit of the lengths. It is part of the instance, and so no constraint.</summary>
    public decimal? Clearance { get; init; }

    /// <summary>What stands beside it, after a "#" or in a column of notes.</summary>
    public string? Remark { get; init; }

    /// <summary>What is wrong with the line, without its place.</summary>
    public string? Fault { get; init; }

    /// <param name="reason">What follows the rule's text. Null if there is nothing against it.</param>
    public WrittenRule Faulted(string? reason) =>
        reason is null ? this : this with { Fault = $"{Phrase.Quote(Line.Text)} {reason}" };

    /// <exception cref="SrflpException">It has a fault.</exception>
    public WrittenRule Checked() => Fault is null ? this : throw new SrflpException($"{Line.Place}: {Fault}");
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
    /// <summary>Where they stand, if the file is a workbook.</summary>
    public Sheet? Sheet { get; init; }

    public IReadOnlyList<Constraint> Constraints => [.. Rules.Select(written => written.Rule).OfType<Constraint>()];
}
