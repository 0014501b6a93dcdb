using System.Globalization;
using System.Text.RegularExpressions;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;
using static Srflp.Formats.Input.Rules.RuleText;

namespace Srflp.Formats.Input.Rules;

/// <summary>
/// Reads one rule in metres or on rows. Numbers are converted only once a cut fits, so that a cut which is dropped
/// leaves no warning.
/// </summary>
internal sealed partial class HallRule(RuleLine line, NameTable names, Measure measure) : RuleParser(line, names)
{
    public const string Grammar =
        "hall 60 m, clearance 0.5 m, keep 20 m to 22 m free, A starts at 5 m, A stays, A between 0 m and 25 m, "
        + "A at least 10 m from B, A at most 5 m from B, together A, B, C, or move at most 3";

    /// <summary>A name in a group may have so many commas and "and"s of its own.</summary>
    private const int MostSeparatorsInName = 8;

    public Constraint? Parse(string rule)
    {
        var constraint = AsAnyKind(rule);
        if (constraint is null && JoinsRowToMore(rule))
            Fault += "; a row takes a rule of its own for each facility, as in \"A in row 2\"";
        return constraint;
    }

    /// <summary>The gap of a rule such as "clearance 0.5 m", or null if it is no such rule.</summary>
    public decimal? Clearance(string rule) => SizeAfter(rule, "clearance");

    /// <summary>Whether a row is like a rule that names no facility, and so is no heading.</summary>
    public static bool IsAboutTheHall(string row)
    {
        if (AsFloor(row) is not null)
            return true;
        if (After(row, "hall length", "hall", "clearance") is { } length)
            return NumberText.Parse(length).IsNumber;
        return After(row, "keep", "move at most") is { } rest && HasDigit(rest);
    }

    [GeneratedRegex(@"\s*[,;]\s*(and\s+)?|\s+and\s+", RegexOptions.IgnoreCase)]
    private static partial Regex Separator { get; }

    private static bool HasDigit(string text) => text.Any(char.IsAsciiDigit);

    private Constraint? AsAnyKind(string rule) =>
        AsDistance(rule)
        ?? AsRange(rule)
        ?? AsStart(rule)
        ?? AsStay(rule)
        ?? AsGroup(rule, "together", Constraint.Together)
        ?? AsBudget(rule)
        ?? AsFreeStretch(rule)
        ?? AsHall(rule)
        ?? AsRuleOnRows(rule);

    private Constraint? AsHall(string rule) =>
        SizeAfter(rule, "hall length", "hall") is { } length ? Constraint.Hall(length) : null;

    private decimal? SizeAfter(string rule, params string[] phrases) =>
        After(rule, phrases) is { } text && HasDigit(text) && IsDistance(text) ? Distance(text) : null;

    private Constraint? AsFreeStretch(string rule)
    {
        if (After(rule, "keep") is not { } rest || !HasDigit(rest))
            return null;
        foreach (var (from, to) in Cuts(Before(rest, "free") ?? "", "to", "-", "–"))
        {
            if (Stretch(from, to) is { } stretch)
                return Constraint.KeepFree(stretch.From, stretch.To);
        }
        foreach (var (free, rowText) in Cuts(rest, "in row"))
        {
            if (RowNumber(rowText) is { } row && AsFreeStretch($"keep {free}") is { } inBoth)
                return Constraint.KeepFreeInRow(inBoth.From, inBoth.To, row);
        }
        Fault ??= $"expected a stretch, as in \"keep 20 m to 22 m free\", and found {Phrase.Quote(rule)}";
        return null;
    }

    private Constraint? AsStart(string rule)
    {
        foreach (var (name, position) in Cuts(rule, "starts at"))
        {
            if (Facility(name) is { } facility && IsDistance(position))
                return Constraint.StartsAt(facility, Distance(position));
        }
        return null;
    }

    private Constraint? AsStay(string rule) =>
        Before(rule, "stays") is { } name && Facility(name) is { } facility ? Constraint.Stays(facility) : null;

    private Constraint? AsRange(string rule)
    {
        foreach (var (name, range) in Cuts(rule, "between"))
        {
            foreach (var (from, to) in Cuts(range, "and"))
            {
                if (Facility(name) is { } facility && Stretch(from, to) is { } stretch)
                    return Constraint.Between(facility, stretch.From, stretch.To);
            }
            if (Names.FindInRule(name) is not null)
                Fault ??= $"expected a rule such as \"A between 0 m and 25 m\", and found {Phrase.Quote(rule)}";
        }
        return null;
    }

    private Constraint? AsDistance(string rule) =>
        AsDistance(rule, "at least", Constraint.AtLeastApart) ?? AsDistance(rule, "at most", Constraint.AtMostApart);

    private Constraint? AsDistance(string rule, string words, Func<int, int, decimal, Constraint> make)
    {
        foreach (var (name, rest) in Cuts(rule, words))
        {
            foreach (var (distance, otherName) in Cuts(rest, "away from", "from"))
            {
                if (Facility(name) is { } facility && IsDistance(distance) && Facility(otherName) is { } other)
                    return make(facility, other, Distance(distance));
            }
            if (Names.FindInRule(name) is not null)
                Fault ??= $"expected a rule such as \"A {words} 10 m from B\", and found {Phrase.Quote(rule)}";
        }
        return null;
    }

    private Constraint? AsBudget(string rule)
    {
        if (After(rule, "move at most") is not { } rest)
            return null;
        string number = Before(rest, "machines") ?? Before(rest, "facilities") ?? rest;
        if (int.TryParse(NameKey.Of(number), NumberStyles.None, CultureInfo.InvariantCulture, out int count))
            return Constraint.MoveAtMost(count);
        Fault ??= $"expected how many facilities may move, a whole number, and found {Phrase.Quote(rest)}";
        return null;
    }

    private Constraint? AsGroup(string rule, string words, Func<List<int>, Constraint?> make)
    {
        if (After(rule, words) is not { } list)
            return null;
        if (Line.Cells.Count > 2)
        {
            var cells = Line.Cells.Skip(1).TakeWhile(cell => !cell.StartsWith('#') || Names.Find(cell) is not null);
            string firstCell = After(Line.Cells[0], words) is { } listed ? $"{listed}, " : "";
            list = firstCell + string.Join(", ", cells.Select(cell => cell.TrimEnd(RuleLine.Blanks)));
        }
        return Members(list) is { } members ? make(members) : null;
    }

    /// <summary>The facilities of a list. A name may hold a comma, so the longest known one wins.</summary>
    private List<int>? Members(string list)
    {
        var separators = Separator.Matches(list);
        int[] starts = [0, .. separators.Select(separator => separator.Index + separator.Length)];
        int[] ends = [.. separators.Select(separator => separator.Index), list.Length];
        List<int> members = [];
        int first = 0;
        while (first < starts.Length)
        {
            int last = Math.Min(first + MostSeparatorsInName, ends.Length - 1);
            while (last > first && Names.FindInRule(list[starts[first]..ends[last]]) is null)
                last--;
            if (Facility(list[starts[first]..ends[last]]) is not { } member)
                return null;
            members.Add(member);
            first = last + 1;
        }
        return members;
    }

    private (decimal From, decimal To)? Stretch(string fromText, string toText)
    {
        if (!IsDistance(fromText) || !IsDistance(toText))
            return null;
        decimal from = Distance(fromText);
        decimal to = Distance(toText);

        // In "20 to 22 m", the 20 is in the unit of the lengths, which is hardly what was meant unless that is m.
        string? fromUnit = NumberText.Parse(fromText).Unit ?? Line.Unit;
        string? toUnit = NumberText.Parse(toText).Unit ?? Line.Unit;
        if (fromUnit is null && toUnit is not null && toUnit != measure.Unit && from != 0)
            measure.Warn($"{Line.Place}: {Phrase.Quote(fromText)} has no unit, so it is in {measure.Unit}");
        return (from, to);
    }

    private bool IsDistance(string text)
    {
        var number = NumberText.Parse(text);
        if (Measure.IsDistance(number) && number.Roughly >= 0)
            return true;
        Fault ??=
            $"expected a distance of 0 or more, such as 12.5 or 12.5 m, and found {Phrase.Quote(text)}; "
            + "the units are m, cm, mm, ft, in and yd";
        return false;
    }

    private decimal Distance(string text) => measure.Read(text, Line.Place, Line.Unit, Line.PointIsDecimal);
}
