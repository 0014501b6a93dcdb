using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;
using static Srflp.Formats.Input.Rules.RuleText;

namespace Srflp.Formats.Input.Rules;

/// <summary>Reads one rule about the order.</summary>
internal sealed class OrderRule(RuleLine line, NameTable names) : RuleParser(line, names)
{
    public const string Grammar = "A first, A last, A at 4, A before B, A next to B, A directly before B";

    /// <summary>A longer phrase comes before one that it ends with.</summary>
    private static readonly (string Words, Func<int, int, Constraint> Make)[] Relations =
    [
        ("directly before", Constraint.DirectlyBefore),
        ("immediately before", Constraint.DirectlyBefore),
        ("directly after", (later, earlier) => Constraint.DirectlyBefore(earlier, later)),
        ("immediately after", (later, earlier) => Constraint.DirectlyBefore(earlier, later)),
        ("before", Constraint.Before),
        ("after", (later, earlier) => Constraint.Before(earlier, later)),
        ("next to", Constraint.NextTo),
    ];

    private static readonly string[] SlotWords = ["at slot", "at"];

    public Constraint? Parse(string rule) => AsRelation(rule) ?? AsSlot(rule) ?? AsEnd(rule);

    private Constraint? AsRelation(string rule)
    {
        foreach (var (words, make) in Relations)
        {
            foreach (var (left, right) in Cuts(rule, words))
            {
                if (Facility(left) is { } first && Facility(right) is { } second)
                    return make(first, second);
            }
        }
        return null;
    }

    private Constraint? AsSlot(string rule)
    {
        foreach (var (left, right) in Cuts(rule, SlotWords))
        {
            if (Facility(left) is not { } facility)
                continue;
            if (NumberedRules.Numbers(right) is [>= 1 and var slot] && slot <= Names.Count)
                return Constraint.At(facility, slot - 1);
            string hint = NumberText.Parse(right).IsNumber
                ? $"; for a position, write \"{left} starts at {right}\""
                : "";
            Fault ??= $"expected a slot from 1 to {Names.Count}, and found {Phrase.Quote(right)}{hint}";
        }
        return null;
    }

    private Constraint? AsEnd(string rule)
    {
        int blank = rule.LastIndexOf(' ');
        string word = rule[(blank + 1)..].ToLowerInvariant();
        if (blank < 0 || word is not ("first" or "last") || Facility(rule[..blank]) is not { } facility)
            return null;
        return word == "first" ? Constraint.First(facility) : Constraint.Last(facility);
    }
}
