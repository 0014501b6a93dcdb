namespace Srflp.Search.Memetic;

internal enum Origin
{
    Start,
    Fresh,
    Child,
}

/// <summary>One iteration: its own copies of the parents, and its result.</summary>
internal sealed class Job(int count)
{
    public long Number { get; set; }

    public Origin Origin { get; set; }

    public Style Style { get; set; }

    public Individual First { get; } = new(count);

    public Individual Second { get; } = new(count);

    public Individual Result { get; } = new(count);

    /// <summary>The best doubled cost when the job was planned. Only results near it are worth polishing.</summary>
    public long Record { get; set; }

    /// <summary>
    /// The work that breeding took. Polishing is left out, since that depends on what the thread has seen before.
    /// </summary>
    public long Work { get; set; }

    /// <summary>The population that it was planned for.</summary>
    public int Epoch { get; set; }
}
