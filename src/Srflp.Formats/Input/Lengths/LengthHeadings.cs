using Srflp.Formats.Input.Tables;

namespace Srflp.Formats.Input.Lengths;

/// <summary>How well a heading speaks for lengths. A later value is a better one.</summary>
internal enum LengthRank
{
    None,
    Width,

    /// <summary>The length of something that may be no facility: "Cable length", "Max part length".</summary>
    OtherLength,
    Size,
    OldLength,
    Length,
}

internal static class LengthHeadings
{
    public static LengthRank Rank(Heading heading)
    {
        const Meaning OfOtherThings = Meaning.Product | Meaning.Route | Meaning.Order | Meaning.Step | Meaning.Amount;
        if (heading.Mentions(Meaning.Time | Meaning.Price | Meaning.Cost | Meaning.Batch | Meaning.Person))
            return LengthRank.None;
        if (heading.Mentions(Meaning.Length))
        {
            if (heading.Mentions(OfOtherThings | Meaning.Partial | Meaning.Period) || !heading.Is(Meaning.Length))
                return heading.Mentions(Meaning.Facility | Meaning.Size)
                    ? LengthRank.OldLength
                    : LengthRank.OtherLength;
            return heading.Mentions(Meaning.Stale) ? LengthRank.OldLength : LengthRank.Length;
        }
        if (heading.Mentions(OfOtherThings | Meaning.Property | Meaning.Gap | Meaning.Before | Meaning.After))
            return LengthRank.None;
        if (heading.Is(Meaning.Size))
            return LengthRank.Size;
        return heading.Is(Meaning.Width) ? LengthRank.Width : LengthRank.None;
    }

    /// <summary>Whether numbers under this heading may be lengths: it is not known to mean anything else.</summary>
    public static bool MayBeGuessed(Heading heading) =>
        heading.SaysAtMost(Meaning.Facility | Meaning.Size | Meaning.Unit);
}
