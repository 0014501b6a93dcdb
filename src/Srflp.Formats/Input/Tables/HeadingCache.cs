namespace Srflp.Formats.Input.Tables;

/// <summary>
/// Remembers the latest headings. Which digits a text has makes no difference to what it says, so the million names
/// "Node 1", "Node 2" and so on are analysed a few times in all.
/// </summary>
internal static class HeadingCache
{
    private const int Slots = 256;
    private const int LongestText = 64;

    // An entry never changes and is replaced whole, so threads may share the slots.
    private static readonly Entry?[] Entries = new Entry?[Slots];

    public static Heading Of(string text)
    {
        if (text.Length > LongestText)
            return new(text);
        Span<char> pattern = stackalloc char[text.Length];
        for (int at = 0; at < text.Length; at++)
            pattern[at] = char.IsAsciiDigit(text[at]) ? '0' : text[at];

        uint slot = (uint)string.GetHashCode(pattern) % Slots;
        if (Entries[slot] is { } known && pattern.SequenceEqual(known.Pattern))
            return known.Heading;
        var heading = new Heading(text);
        Entries[slot] = new(pattern.ToString(), heading);
        return heading;
    }

    private sealed record Entry(string Pattern, Heading Heading);
}
