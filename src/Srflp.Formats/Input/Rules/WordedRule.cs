using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;
using static Srflp.Formats.Input.Rules.RuleText;

namespace Srflp.Formats.Input.Rules;

/// <summary>
/// Reads one rule in words. Names may hold "#" and the rules' own words, so every way to cut the line is tried, and the
/// known names decide.
/// </summary>
internal sealed class WordedRule(RuleLine line, NameTable names, Measure measure)
{
    private const string Grammar = "A first, A last, A at 4, A before B, A next to B, A directly before B";

    /// <summary>A longer line can only be a rule if a comment begins within so many characters.</summary>
    private const int LongestRule = 1000;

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

    /// <summary>The first thing that was wrong with the text that is being tried.</summary>
    private string? fault;

    public WrittenRule Read()
    {
        string? lastFault = null;
        foreach (string rule in WithoutComments())
        {
            fault = null;
            if ((Parse(rule) ?? Parse(Unquote(rule))) is { } constraint)
                return Written(Checked(constraint, rule), rule);

            // These come second, so that a line which 0.1.0 could read keeps its meaning.
            var inMetres = new HallRule(line, names, measure);
            if ((inMetres.Parse(rule) ?? inMetres.Parse(Unquote(rule))) is { } hallRule)
                return Written(hallRule, rule);
            lastFault = inMetres.Fault ?? fault ?? lastFault;
            if (EndsLikeName(rule))
                break;
        }
        lastFault ??=
            $"expected a rule, and found {Phrase.Quote(line.Text)}\n"
            + $"  about the order: {Grammar}\n"
            + $"  about positions: {HallRule.Grammar}\n"
            + $"  about rows: {HallRule.GrammarOfRows}";
        throw new SrflpException($"{line.Place}: {lastFault}");
    }

    /// <summary>The whole line, and then the line up to each "#" from the right.</summary>
    private IEnumerable<string> WithoutComments()
    {
        string text = line.Text;
        bool mayBeLong = After(text, "together", "same row") is not null && text.Count('#') <= names.Count;
        int end = text.Length <= LongestRule || mayBeLong ? text.Length : text.LastIndexOf('#', LongestRule);
        while (end > 0)
        {
            yield return text[..end].TrimEnd(RuleLine.Blanks);
            end = text.LastIndexOf('#', end - 1);
        }
    }

    /// <summary>"Saw before Mill #3" may be a slip for "Mill #2", so such an end is not dropped as a comment.</summary>
    private bool EndsLikeName(string rule)
    {
        int mark = rule.LastIndexOf('#');
        bool endsInNumber =
            mark >= 0 && rule[(mark + 1)..] is [>= '0' and <= '9', ..] and var tail && !tail.Contains(' ');
        return endsInNumber && names.All.Any(name => name.Contains('#'));
    }

    /// <summary>What follows the words of the rule is a comment.</summary>
    private WrittenRule Written(Constraint constraint, string rule)
    {
        string comment = line.Text[rule.Length..].Trim([.. RuleLine.Blanks, '#']);
        return new(constraint, line) { Remark = comment == "" ? line.Note : comment };
    }

    private Constraint Checked(Constraint constraint, string rule)
    {
        if (constraint.Form.Has(RulePart.Other) && constraint.Facility == constraint.Other)
            throw new SrflpException($"{line.Place}: {Phrase.Quote(rule)} names one facility twice");
        return constraint;
    }

    private Constraint? Parse(string rule) => AsRelation(rule) ?? AsSlot(rule) ?? AsEnd(rule);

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
            if (NumberedRules.Numbers(right) is [>= 1 and var slot] && slot <= names.Count)
                return Constraint.At(facility, slot - 1);
            string hint = NumberText.Parse(right).IsNumber
                ? $"; for a position, write \"{left} starts at {right}\""
                : "";
            fault ??= $"expected a slot from 1 to {names.Count}, and found {Phrase.Quote(right)}{hint}";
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

    private int? Facility(string text)
    {
        int? facility = names.FindInRule(text);
        if (facility is null)
            fault ??= names.Unknown(Unquote(text));
        return facility;
    }
}
