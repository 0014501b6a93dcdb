using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;
using static Srflp.Formats.Input.Rules.RuleText;

namespace Srflp.Formats.Input.Rules;

/// <summary>
/// Reads one line in words. Names may hold a "#", so each one is tried as the beginning of a comment, and the known
/// names decide.
/// </summary>
internal sealed class WordedRule(RuleLine line, NameTable names, Measure measure)
{
    /// <summary>A longer line can only be a rule if a comment begins within so many characters.</summary>
    private const int LongestRule = 1000;

    /// <summary>Of a faulty row, so many cells at its end are tried as remarks.</summary>
    private const int MostRemarks = 4;

    /// <summary>What the line says, or its fault.</summary>
    public WrittenRule Read()
    {
        var written = ReadWhole();
        return written.Fault is null ? written : written with { Fault = FaultOfRemark(written.Fault) ?? written.Fault };
    }

    private WrittenRule ReadWhole()
    {
        if (line.Units.Count > 1)
            return Faulty($"the columns of this rule are in {Phrase.List(line.Units)}; use one unit");
        try
        {
            return Parse();
        }
        catch (SrflpException refusal)
        {
            // A distance cannot be converted, and Measure has named the place.
            return Faulty(refusal.Message.Replace($"{line.Place}: ", "", StringComparison.Ordinal));
        }
    }

    private WrittenRule Parse()
    {
        string? fault = null;
        foreach (string rule in WithoutComments())
        {
            var onOrder = new OrderRule(line, names);
            if ((onOrder.Parse(rule) ?? onOrder.Parse(Unquote(rule))) is { } orderRule)
            {
                return orderRule.NamesOneTwice
                    ? Faulty($"{Phrase.Quote(rule)} names one facility twice")
                    : WithRemark(rule) with
                    {
                        Rule = orderRule,
                    };
            }

            // These come second, so that a line which 0.1.0 could read keeps its meaning.
            var inMetres = new HallRule(line, names, measure);
            if ((inMetres.Parse(rule) ?? inMetres.Parse(Unquote(rule))) is { } hallRule)
            {
                return hallRule.Flaw() is { } flaw
                    ? Faulty($"{Phrase.Quote(rule)} is wrong: {flaw}")
                    : WithRemark(rule) with
                    {
                        Rule = hallRule,
                    };
            }
            if (inMetres.Clearance(Unquote(rule)) is { } clearance)
                return WithRemark(rule) with { Clearance = clearance };
            fault = inMetres.Fault ?? onOrder.Fault ?? fault;
            if (EndsLikeName(rule))
                break;
        }
        fault ??=
            $"expected a rule, and found {Phrase.Quote(line.Text)}, which is not understood\n"
            + $"  about the order: {OrderRule.Grammar}\n"
            + $"  about positions: {HallRule.Grammar}\n"
            + $"  about rows: {HallRule.GrammarOfRows}";
        return Faulty(fault);
    }

    /// <summary>The fault of a row that would be a rule without its last cells or its first, or else null.</summary>
    private string? FaultOfRemark(string faultOfWhole)
    {
        string[] cells = [.. line.Cells];
        var atEnd = Enumerable.Range(1, MostRemarks).Where(count => count < cells.Length);
        List<(string[] Rule, string[] Remark)> cuts = [.. atEnd.Select(count => (cells[..^count], cells[^count..]))];
        if (line.IsRow && cells.Length > 1)
            cuts.Add((cells[1..], cells[..1]));
        foreach (var (rule, rest) in cuts)
        {
            var shorter = line with { Text = string.Join(' ', rule), Cells = rule };
            if (new WordedRule(shorter, names, measure).ReadWhole() is not { Fault: null } sound)
                continue;
            string remark = Phrase.Quote(string.Join(' ', rest));
            string remedy = line.IsRow ? "head its column Note, in a row above the rules" : "put a # before it";

            // In a group it may as well be one more name.
            return sound.Rule?.Form.Has(RulePart.Group) == true
                ? $"{faultOfWhole}; if {remark} is a remark, {remedy}"
                : $"{remark} is not understood beside the rule {Phrase.Quote(shorter.Text)}; if it is a remark, {remedy}";
        }
        return null;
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
    private WrittenRule WithRemark(string rule)
    {
        string comment = line.Text[rule.Length..].TrimStart([.. RuleLine.Blanks, '#']).TrimEnd(RuleLine.Blanks);
        return new(line) { Remark = comment == "" ? line.Note : comment };
    }

    private WrittenRule Faulty(string fault) => new(line) { Fault = fault };
}
