namespace Srflp.Search.Memetic;

/// <summary>What a job makes its layout from.</summary>
internal enum Origin
{
    /// <summary>The user's start.</summary>
    Start,

    /// <summary>Nothing: a new layout is constructed.</summary>
    Fresh,

    /// <summary>Two parents.</summary>
    Child,

    /// <summary>
    /// The second parent alone, heated until it has lost its details. Only the dense style has these.
    /// </summary>
    Mutant,
}

/// <summary>One iteration. It has its own copies of the parents, since the population changes while it runs.</summary>
internal sealed class Job(int count) : IEpochJob
{
    /// <summary>Counts from 0 through the search, and chooses the job's random stream.</summary>
    public long Number { get; set; }

    public int Epoch { get; set; }

    public Origin Origin { get; set; }

    public Style Style { get; set; }

    /// <summary>A job that is not a child may keep an early layout here, to take good stretches back from.</summary>
    public Individual FirstParent { get; } = new(count);

    public Individual SecondParent { get; } = new(count);

    public Individual Result { get; } = new(count);

    /// <summary>The best doubled cost when the job was planned. Only results near it are worth polishing.</summary>
    public long Record { get; set; }

    /// <summary>
    /// The work that breeding took. Polishing is left out, since that depends on what the thread has seen before.
    /// </summary>
    public long Work { get; set; }
}
