using System.Globalization;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input;

/// <summary>
/// Reads a constraints file: one rule a line in words, or the numeric format of Coppé, Gillard and Schaus.
/// </summary>
internal static class ConstraintReader
{
    private const string Grammar = "a rule: A first, A last, A at 4, A before B, A next to B, or A directly before B";

    private static readonly char[] Blanks = [' ', '\t', ',', ';'];

    // A longer phrase comes before one that it ends with. Null stands for a slot.
    private static readonly (string Words, Func<int, int, Constraint>? Make)[] Relations =
    [
        ("directly before", Constraint.DirectlyBefore),
        ("immediately before", Constraint.DirectlyBefore),
        ("directly after", (a, b) => Constraint.DirectlyBefore(b, a)),
        ("immediately after", (a, b) => Constraint.DirectlyBefore(b, a)),
        ("before", Constraint.Before),
        ("after", (a, b) => Constraint.Before(b, a)),
        ("next to", Constraint.NextTo),
        ("at slot", null),
        ("at", null),
    ];

    public static IReadOnlyList<Constraint> Read(string path, Instance instance)
    {
        string text = TextDecoder.ReadFile(path, out string file);
        List<(string Place, string Text)> lines =
        [
            .. text.Split('\n')
                .Select((line, index) => ($"{file}, line {index + 1}", NameKey.Tidy(line)))
                .Where(line => line.Item2.Trim(Blanks) is not ("" or ['#', ..])),
        ];
        if (lines.Count > 0 && Numbers(lines[0].Text) is { Length: 3 } counts)
            return ReadNumeric(lines, counts, instance.Count);
        var names = new NameTable(instance.Names);
        return [.. lines.Select(line => ReadRule(line.Place, line.Text, names))];
    }

    /// <summary>
    /// Names may hold "#" and the rules' own words, so every way to cut the line is tried, and known names decide.
    /// </summary>
    private static Constraint ReadRule(string place, string line, NameTable names)
    {
        const int Longest = 1000;
        string? fault = null;
        for (
            int stop = line.Length <= Longest ? line.Length : line.LastIndexOf('#', Longest);
            stop > 0;
            stop = line.LastIndexOf('#', stop - 1)
        )
        {
            string rule = line[..stop].TrimEnd(Blanks);
            string? first = null;
            if (
                (
                    Parse(rule, names, ref first)
                    ?? (Unquote(rule) is var inner && inner != rule ? Parse(inner, names, ref first) : null)
                ) is
                { } constraint
            )
            {
                if (constraint.Kind >= ConstraintKind.Before && constraint.Facility == constraint.Other)
                    throw new SrflpException($"{place}: {Phrase.Quote(rule)} names one facility twice");
                return constraint;
            }
            fault = first ?? fault;

            // "Saw before Mill #3" may be a slip for "Mill #2", so what looks like part of a name is not dropped as a
            // comment.
            int mark = rule.LastIndexOf('#');
            if (
                mark >= 0
                && rule[(mark + 1)..] is [>= '0' and <= '9', ..] and var tail
                && !tail.Contains(' ')
                && names.All.Any(name => name.Contains('#'))
            )
                break;
        }
        throw new SrflpException($"{place}: {fault ?? $"expected {Grammar}; found {Phrase.Quote(line)}"}");
    }

    private static Constraint? Parse(string rule, NameTable names, ref string? fault)
    {
        foreach (var (words, make) in Relations)
        {
            string phrase = $" {words} ";
            for (
                int at = rule.IndexOf(phrase, StringComparison.OrdinalIgnoreCase);
                at > 0;
                at = rule.IndexOf(phrase, at + 1, StringComparison.OrdinalIgnoreCase)
            )
            {
                string right = rule[(at + phrase.Length)..];
                if (Facility(rule[..at], names, ref fault) is not { } a)
                    continue;
                if (make is not null)
                {
                    if (Facility(right, names, ref fault) is { } b)
                        return make(a, b);
                }
                else if (Numbers(right) is [>= 1 and var slot] && slot <= names.Count)
                {
                    return Constraint.At(a, slot - 1);
                }
                else
                {
                    fault ??= $"expected a slot from 1 to {names.Count}, and found {Phrase.Quote(right)}";
                }
            }
        }
        int last = rule.LastIndexOf(' ');
        string word = rule[(last + 1)..].ToLowerInvariant();
        if (last < 0 || word is not ("first" or "last") || Facility(rule[..last], names, ref fault) is not { } facility)
            return null;
        return word == "first" ? Constraint.First(facility) : Constraint.Last(facility);
    }

    private static int? Facility(string text, NameTable names, ref string? fault)
    {
        int? facility = names.Find(text) ?? names.FindOrNumber(Unquote(text));
        if (facility is null)
            fault ??= names.Unknown(Unquote(text));
        return facility;
    }

    private static string Unquote(string text) =>
        text is ['"' or '\'' or '“' or '„' or '‘', .. var inner, '"' or '\'' or '”' or '“' or '’']
            ? inner.Replace("\"\"", "\"")
            : text;

    private static List<Constraint> ReadNumeric(List<(string Place, string Text)> lines, int[] counts, int n)
    {
        long pins = counts[0],
            orders = pins + counts[1],
            all = orders + counts[2];
        if (lines.Count - 1 != all)
            throw new SrflpException(
                $"{lines[0].Place}: {Phrase.Quote(lines[0].Text)} announces {all} rules, and {lines.Count - 1} follow"
            );
        return
        [
            .. lines
                .Skip(1)
                .Select(
                    (line, index) =>
                        Numbers(line.Text) is not [var a, var b] || a >= n || b >= n
                            ? throw new SrflpException(
                                $"{line.Place}: expected two numbers from 0 to {n - 1}, and found {Phrase.Quote(line.Text)}"
                            )
                        : index < pins ? Constraint.At(a, b)
                        : index < orders ? Constraint.Before(a, b)
                        : Constraint.DirectlyBefore(a, b)
                ),
        ];
    }

    /// <summary>The whole numbers of a line, or null if it holds anything else.</summary>
    private static int[]? Numbers(string line)
    {
        int[] numbers = Array.ConvertAll(
            line.Split('#')[0].Split(Blanks, StringSplitOptions.RemoveEmptyEntries),
            word => int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : -1
        );
        return numbers.Contains(-1) ? null : numbers;
    }
}
