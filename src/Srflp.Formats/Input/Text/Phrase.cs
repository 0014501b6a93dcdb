namespace Srflp.Formats.Input.Text;

/// <summary>Pieces of messages about input.</summary>
internal static class Phrase
{
    /// <summary>Text from a file, in quotes, on one line and not too long.</summary>
    public static string Quote(string text)
    {
        const int Longest = 60;
        if (text.Length > Longest)
            text = text[..(char.IsLowSurrogate(text[Longest]) ? Longest - 1 : Longest)] + "...";
        return $"\"{string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter))}\"";
    }

    /// <summary>"a, b and c", cut short if there are many.</summary>
    public static string List(IEnumerable<string> items, int most = 20)
    {
        string[] all = [.. items];
        if (all.Length > most)
            return $"{string.Join(", ", all[..most])} and {all.Length - most} more";
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} and {all[^1]}";
    }
}
