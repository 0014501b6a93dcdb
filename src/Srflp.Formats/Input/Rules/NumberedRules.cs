using System.Globalization;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Rules;

/// <summary>
/// The format of Coppé, Gillard and Schaus: the counts of three kinds of rule, and then two numbers from 0 for each.
/// </summary>
internal static class NumberedRules
{
    public static bool Recognises(List<RuleLine> lines) => lines.Count > 0 && Numbers(lines[0].Text) is { Length: 3 };

    public static List<WrittenRule> Read(List<RuleLine> lines, int facilityCount)
    {
        int[] counts = Numbers(lines[0].Text)!;
        long endOfPins = counts[0];
        long endOfOrders = endOfPins + counts[1];
        long total = endOfOrders + counts[2];
        if (lines.Count - 1 != total)
        {
            throw new SrflpException(
                $"{lines[0].Place}: {Phrase.Quote(lines[0].Text)} announces {total} rules, and {lines.Count - 1} follow"
            );
        }
        List<Constraint> rules = [];
        foreach (var line in lines.Skip(1))
        {
            if (Numbers(line.Text) is not [var first, var second] || Math.Max(first, second) >= facilityCount)
            {
                throw new SrflpException(
                    $"{line.Place}: expected two numbers from 0 to {facilityCount - 1}, "
                        + $"and found {Phrase.Quote(line.Text)}"
                );
            }
            if (rules.Count < endOfPins)
                rules.Add(Constraint.At(first, second));
            else if (rules.Count < endOfOrders)
                rules.Add(Constraint.Before(first, second));
            else
                rules.Add(Constraint.DirectlyBefore(first, second));
        }
        return [.. rules.Zip(lines.Skip(1), (rule, line) => new WrittenRule(line) { Rule = rule })];
    }

    /// <summary>The whole numbers before any comment, or null if there is anything else.</summary>
    public static int[]? Numbers(string text)
    {
        List<int> numbers = [];
        foreach (string word in text.Split('#')[0].Split(RuleLine.Blanks, StringSplitOptions.RemoveEmptyEntries))
        {
            if (!int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int number))
                return null;
            numbers.Add(number);
        }
        return [.. numbers];
    }
}
