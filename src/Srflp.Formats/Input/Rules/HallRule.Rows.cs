using Srflp.Formats.Input.Text;
using static Srflp.Formats.Input.Rules.RuleText;

namespace Srflp.Formats.Input.Rules;

// The rules that make two rows, and those that say in which of them a facility stands.
internal sealed partial class HallRule
{
    public const string GrammarOfRows =
        "two rows, no gaps, A in row 1, same row A, B, C, different rows A, B, or keep 20 m to 22 m free in row 2";

    private static Constraint? AsFloor(string rule) =>
        rule.ToLowerInvariant() switch
        {
            "two rows" or "2 rows" => Constraint.TwoRows(),
            "no gaps" => Constraint.NoGaps(),
            _ => null,
        };

    private Constraint? AsRuleOnRows(string rule) =>
        AsFloor(rule)
        ?? AsGroup(rule, "same row", Constraint.SameRow)
        ?? AsGroup(rule, "different rows", InDifferentRows)
        ?? AsInRow(rule);

    private Constraint? InDifferentRows(List<int> facilities)
    {
        if (facilities is [var one, var other])
            return Constraint.DifferentRows(one, other);
        Fault ??= $"expected two facilities for the two different rows, and found {facilities.Count}";
        return null;
    }

    private Constraint? AsInRow(string rule)
    {
        foreach (var (name, rowText) in Cuts(rule, "in row"))
        {
            if (Facility(name) is { } facility && RowNumber(rowText) is { } row)
                return Constraint.InRow(facility, row);
        }
        return null;
    }

    /// <summary>As in "A starts at 3 m in row 2", or "A, B in row 2".</summary>
    private bool JoinsRowToMore(string rule)
    {
        if ((Before(rule, "in row 1") ?? Before(rule, "in row 2")) is not { } subject)
            return false;
        return subject.Index().Any(at => at.Item is ' ' or ',' && Names.FindInRule(subject[..at.Index]) is not null);
    }

    private int? RowNumber(string text)
    {
        if (text is "1" or "2")
            return text == "1" ? 1 : 2;
        Fault ??= $"expected row 1 or 2, and found {Phrase.Quote(text)}";
        return null;
    }
}
