namespace Srflp.Formats.Input.Readings;

/// <summary>How sure it is that some cells are what a reading takes them for.</summary>
internal enum Certainty
{
    /// <summary>They may as well be something else. Such a reading is refused.</summary>
    Weak,

    /// <summary>Their shape speaks for it. It is read with a warning.</summary>
    Guessed,

    /// <summary>Headings, matching names or the user's flags say so.</summary>
    Marked,
}

/// <summary>What speaks for a reading and what against it.</summary>
internal sealed class Score
{
    /// <summary>Ranks readings of the same cells that are equally certain.</summary>
    public int Points { get; private set; }

    public Certainty Certainty { get; private set; } = Certainty.Marked;

    /// <summary>Why it is no more certain than it is, as a clause for a message.</summary>
    public string? Reason { get; private set; }

    public void Add(int points) => Points += points;

    /// <summary>Lowers the certainty, if it is higher. The gravest reason is the one that is kept.</summary>
    public void Limit(Certainty certainty, string reason)
    {
        if (certainty >= Certainty)
            return;
        Certainty = certainty;
        Reason = reason;
    }
}
