using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;
using static Srflp.Formats.Input.Rules.RuleText;

namespace Srflp.Formats.Input.Rules;

/// <summary>
/// What the readers of each kind of rule share. Names may hold the rules' own words, so they try every way to cut a
/// text, and the known names decide.
/// </summary>
internal abstract class RuleParser(RuleLine line, NameTable names)
{
    private const int MostWordsInName = 8;
    private const int MostSlips = 2;

    private static readonly string[] Denials = ["not", "never", "cannot", "no"];

    /// <summary>The first thing that was wrong with a text that has the words of such a rule.</summary>
    public string? Fault { get; protected set; }

    protected RuleLine Line => line;

    protected NameTable Names => names;

    protected int? Facility(string text)
    {
        int? facility = names.FindInRule(text);
        if (facility is null)
            Fault ??= WhyNoFacility(Unquote(text));
        return facility;
    }

    /// <summary>A name with more words about it, as in "Saw not", is no misspelling: the rule is of no known kind.</summary>
    private string WhyNoFacility(string text)
    {
        var (named, otherWords) = Dissect(text);
        bool denies = otherWords.Exists(word => Denials.Contains(NameKey.Of(word)));
        bool saysMore = named.Count > 1 || (named.Count == 1 && otherWords.Exists(IsWord));
        if (!(denies || saysMore) || IsSlip(text, named))
            return names.Unknown(text);

        string advice = (denies, named.Count) switch
        {
            (true, _) => "no rule has a \"not\"; to keep two apart, write \"A at least 5 m from B\"",
            (_, > 1) => "write a rule of its own for each, as in \"A before B\" and \"B before C\"",
            _ => $"write the name alone, as in {Phrase.Quote(names[named[0]])}",
        };
        return $"the rule {Phrase.Quote(line.Text)} is not understood, since it has {Phrase.Quote(text)} "
            + $"where one name belongs; {advice}";

        // "Saw 2" and "Saw B" are more likely the names of other machines.
        static bool IsWord(string word) => word.Count(char.IsLetter) > 1;
    }

    /// <summary>The known names in a text, the longest first, and its other words.</summary>
    private (List<int> Named, List<string> OtherWords) Dissect(string text)
    {
        string[] words = text.Split(RuleLine.Blanks, StringSplitOptions.RemoveEmptyEntries);
        List<int> named = [];
        List<string> otherWords = [];
        int first = 0;
        while (first < words.Length)
        {
            int? NameOf(int count) => names.Find(Unquote(string.Join(' ', words, first, count)));

            int count = Math.Min(MostWordsInName, words.Length - first);
            while (count > 1 && NameOf(count) is null)
                count--;
            if (NameOf(count) is { } facility)
                named.Add(facility);
            else
                otherWords.Add(words[first]);
            first += count;
        }
        return (named, otherWords);
    }

    /// <summary>As "Bnad saw" is for "Band saw", though there is a "Saw" too.</summary>
    private bool IsSlip(string text, List<int> named)
    {
        string nearest = names.Nearest(text);
        bool isNear = NameKey.Distance(NameKey.Of(text), NameKey.Of(nearest)) <= MostSlips;
        return isNear && !named.Exists(facility => names[facility] == nearest);
    }
}
