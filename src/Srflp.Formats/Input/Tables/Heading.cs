using System.Text;
using Srflp.Formats.Input.Names;
using Srflp.Formats.Input.Text;

namespace Srflp.Formats.Input.Tables;

/// <summary>What a cell says when it is read as a heading or a title.</summary>
internal sealed class Heading
{
    private readonly Meaning main,
        all;
    private readonly bool hasUnknownWord;

    public Heading(string text)
    {
        if (text.Length > 200)
            text = text[..200];
        int bracket = text.AsSpan().IndexOfAny("([（");
        string[] words = Words(bracket > 0 ? text[..bracket] : text),
            aside = bracket > 0 ? Words(text[bracket..]) : [];
        bool perSomething = false;
        foreach (string word in words)
        {
            var meaning = Vocabulary.Find(word);
            if (First == Meaning.None)
                First = meaning & (Meaning.From | Meaning.To);
            main |= meaning;
            perSomething |= word is "per" or "pro" or "par" or "por";
            hasUnknownWord |= meaning == Meaning.None && !perSomething && Units.Find(word) is null;
        }
        all = aside.Aggregate(main, (meanings, word) => meanings | Vocabulary.Find(word));
        Unit = words.Concat(aside).Select(Units.Find).LastOrDefault(unit => Units.Millimetres(unit) is not null);

        // In "Length in total" it is no unit.
        if (Unit == "in" && words.Concat(aside).Last() is not ("in" or "inch" or "inches"))
            Unit = null;
        IsOnlyUnit = Unit is not null && words.Length == 1;
    }

    /// <summary>The unit of length that it names.</summary>
    public string? Unit { get; }

    public bool IsOnlyUnit { get; }

    /// <summary>Whichever of From and To it says first.</summary>
    public Meaning First { get; }

    /// <summary>Whether it is made of the words of headings alone.</summary>
    public bool IsKnown => Is(~Meaning.Filler);

    /// <summary>Whether some word has one of these meanings.</summary>
    public bool Mentions(Meaning meaning) => (all & meaning) != 0;

    /// <summary>
    /// Whether it has one of these meanings and no unknown word: "Floor area" is an area, and "Paint area" is not.
    /// </summary>
    public bool Is(Meaning meaning) => (main & meaning) != 0 && !hasUnknownWord;

    private static string[] Words(string text)
    {
        var spaced = new StringBuilder();
        for (int at = 0; at < text.Length; at++)
        {
            char letter = text[at];
            if (letter is '#' or '%' or 'Σ' or '∑')
                spaced.Append(' ').Append(letter).Append(' ');
            else if (at > 0 && char.IsUpper(letter) && char.IsLower(text[at - 1]))
                spaced.Append(' ').Append(letter);
            else
                spaced.Append(char.IsLetter(letter) || letter is >= '\u0300' and <= '\u036F' ? letter : ' ');
        }
        return NameKey.WithoutAccents(NameKey.Of(spaced.ToString())).Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }
}
