using System.Text;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Tables;

/// <summary>What a cell says when it is read as a heading or a title.</summary>
internal sealed class Heading
{
    private const int LongestText = 200;
    private const Meaning Ends = Meaning.From | Meaning.To;

    /// <summary>The meanings of the words before any bracket, one for each, without those after "per".</summary>
    private readonly List<Meaning> subject;
    private readonly Meaning main;
    private readonly Meaning all;

    public Heading(string text)
    {
        text = WithoutTableName(text[..Math.Min(text.Length, LongestText)]);
        int bracket = text.AsSpan().IndexOfAny("([（");
        string[] words = Words(bracket > 0 ? text[..bracket] : text);
        string[] aside = bracket > 0 ? Words(text[bracket..]) : [];
        string phrase = string.Concat([.. words, .. aside]);
        if (Vocabulary.Has(phrase))
        {
            words = [phrase];
            aside = [];
        }
        subject = MeaningsOf(words);
        main = Union(subject);
        all = main | Union(MeaningsOf(aside));
        Unit = UnitOfLength([.. words, .. aside]);
        NamesCarrier = words.Any(Vocabulary.IsCarrier);
        IsOnlyUnit = Unit is not null && words.Length == 1;
    }

    /// <summary>The unit of length that it names.</summary>
    public string? Unit { get; }

    public bool IsOnlyUnit { get; }

    /// <summary>Whether it has a word such as pallet or box.</summary>
    public bool NamesCarrier { get; }

    /// <summary>What follows "per": a period in "Trips per week", and trips in "Pieces per load".</summary>
    public Meaning Per { get; private set; }

    /// <summary>Whichever of From and To it says first.</summary>
    public Meaning First => subject.Find(word => (word & Ends) != 0) & Ends;

    /// <summary>Its last word that says anything: "Trip number" is an Id, and "Number of trips" is Trips.</summary>
    public Meaning Last => subject.FindLast(word => (word & ~Meaning.Filler) != 0);

    /// <summary>
    /// From or To, if it heads one end of a move. In the middle, as in "Qty to make", neither counts.
    /// </summary>
    public Meaning Side
    {
        get
        {
            if (subject.Count == 0 || (all & Ends) == Ends)
                return Meaning.None;
            return (subject[0] | subject[^1]) & Ends;
        }
    }

    /// <summary>Whether it is made of the words of headings alone.</summary>
    public bool IsKnown => Is(~Meaning.Qualifier);

    /// <summary>Whether it labels a sum, in words of headings alone.</summary>
    public bool IsTotal => Is(Meaning.Total) && MentionsTotal;

    /// <summary>Whether it has a word for a sum. "Total Station" has none, since it names one machine.</summary>
    public bool MentionsTotal
    {
        get
        {
            bool namesFacility = (Last & Meaning.Machine) != 0 && !Mentions(Meaning.Route | Ends);
            return Mentions(Meaning.Total) && (!namesFacility || Mentions(Meaning.Amount));
        }
    }

    /// <summary>Whether it heads routes, and speaks of nothing else.</summary>
    public bool IsRoute =>
        Is(Meaning.Route) && SaysAtMost(Meaning.Route | Meaning.Step | Meaning.Machine | Meaning.Position);

    /// <summary>Whether no word of it tells what a column holds.</summary>
    public bool SaysNothing => SaysAtMost(Meaning.None);

    /// <summary>Whether its known words, if it has any, have no other meanings than these.</summary>
    public bool SaysAtMost(Meaning meanings) => !Mentions(~(meanings | Meaning.Filler));

    /// <summary>Whether some word has one of these meanings.</summary>
    public bool Mentions(Meaning meaning) => (all & meaning) != 0;

    /// <summary>
    /// Whether it has one of these meanings and no unknown word: "Floor area" is an area, and "Paint area" is not.
    /// </summary>
    public bool Is(Meaning meaning) => (main & meaning) != 0 && !subject.Contains(Meaning.None);

    /// <summary>Queries put a table's name before its field's, as in PartOpr_OprSeq.</summary>
    private static string WithoutTableName(string text)
    {
        static bool IsCamelCase(string name) =>
            name.All(char.IsLetterOrDigit)
            && Enumerable.Range(0, name.Length).Any(at => BeginsWordInCamelCase(name, at));
        if (text.Split('_', '.') is not [var table, var name] || !IsCamelCase(table) || !IsCamelCase(name))
            return text;
        return new Heading(table).Side == Meaning.None ? name : text;
    }

    private static Meaning AsDivisor(string word) =>
        Vocabulary.IsCarrier(word) ? Meaning.Trips : Union(Vocabulary.Find(word));

    private static Meaning Union(IEnumerable<Meaning> meanings) =>
        meanings.Aggregate(Meaning.None, (union, meaning) => union | meaning);

    /// <summary>The meanings of the words, of which those that follow "per" go to <see cref="Per"/>.</summary>
    private List<Meaning> MeaningsOf(string[] words)
    {
        const Meaning Divisors = Meaning.Period | Meaning.Time | Meaning.Amount | Meaning.Unit | Meaning.Batch;
        List<Meaning> meanings = [];
        for (int at = 0; at < words.Length; at++)
        {
            string word = words[at];
            if (word is "per" or "pro" or "par" or "por" or "je" or "/")
            {
                var next = at + 1 < words.Length ? AsDivisor(words[at + 1]) : Meaning.None;

                // A stroke may as well part two names for one thing, as in "Part/Item".
                if (word == "/" && (next & Divisors) == 0)
                    continue;
                Per |= next == Meaning.None ? Meaning.Filler : next;
                at++;
            }
            else if (word is "de" or "da" or "do" && at > 0 && at < words.Length - 1)
            {
                // In "Centro de trabajo" it is no From.
                meanings.Add(Meaning.Filler);
            }
            else if (Vocabulary.Find(word) is var parts && parts is not [Meaning.None])
            {
                meanings.AddRange(parts);
            }
            else
            {
                meanings.Add(Units.Find(word) is null ? Meaning.None : Meaning.Filler);
            }
        }
        return meanings;
    }

    private static string? UnitOfLength(string[] words)
    {
        string? unit = words.Select(Units.Find).LastOrDefault(unit => Units.Millimetres(unit) is not null);

        // In "Length in total" it is no unit.
        bool isPreposition = unit == "in" && words[^1] is not ("in" or "inch" or "inches");
        return isPreposition ? null : unit;
    }

    private static string[] Words(string text)
    {
        var spaced = new StringBuilder();
        foreach (char letter in text)
        {
            bool isAccent = letter is >= '\u0300' and <= '\u036F';
            if (letter is '#' or '%' or '/' or 'Σ' or '∑')
                spaced.Append(' ').Append(letter).Append(' ');
            else
                spaced.Append(char.IsLetter(letter) || isAccent ? letter : ' ');
        }
        return [.. spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries).SelectMany(PartsOf)];
    }

    /// <summary>PartNum is two words. UoM and ArbPlatz are known as they are, and stay whole.</summary>
    private static IEnumerable<string> PartsOf(string word)
    {
        static string Plain(string text) => NameKey.WithoutAccents(NameKey.Of(text));
        if (Vocabulary.Has(Plain(word)))
            return [Plain(word)];
        int[] starts =
        [
            0,
            .. Enumerable.Range(0, word.Length).Where(at => BeginsWordInCamelCase(word, at)),
            word.Length,
        ];
        return starts.Zip(starts.Skip(1), (start, end) => Plain(word[start..end])).Where(part => part.Length > 0);
    }

    /// <summary>As at the N of PartNum, and the second C of WCCode.</summary>
    private static bool BeginsWordInCamelCase(string text, int at)
    {
        if (at == 0 || !char.IsUpper(text[at]))
            return false;
        bool followsAbbreviation = at > 1 && char.IsUpper(text[at - 1]) && char.IsUpper(text[at - 2]);
        bool beginsWord = at + 2 < text.Length && char.IsLower(text[at + 1]) && char.IsLower(text[at + 2]);
        return char.IsLower(text[at - 1]) || (followsAbbreviation && beginsWord);
    }
}
