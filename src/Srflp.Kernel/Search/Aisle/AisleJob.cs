using Srflp.Search.Memetic;

namespace Srflp.Search.Aisle;

/// <summary>Where a job's guide comes from.</summary>
internal enum GuideSource
{
    /// <summary>The search for one row makes it, from nothing or from the two parents.</summary>
    Bred,

    /// <summary>It is the first parent's order, with a few facilities moved far.</summary>
    Shaken,

    /// <summary>It is the first parent's order as it stands: that of a winner, or one from outside.</summary>
    Given,
}

/// <summary>One iteration.</summary>
internal sealed class AisleJob(int count) : IEpochJob
{
    public long Number { get; set; }

    public int Epoch { get; set; }

    public GuideSource Source { get; set; }

    /// <summary>The job on one row, which holds the parents.</summary>
    public Job Row { get; } = new(count);

    /// <summary>Each level doubles the beam.</summary>
    public int BeamLevel { get; set; }

    /// <summary>The best doubled cost when the job was planned. Only results near it are swept again.</summary>
    public long Record { get; set; }

    /// <summary>
    /// The order of the centres, with the cost on two rows. Its shares are those of that order on one.
    /// </summary>
    public Individual Result { get; } = new(count);

    public long Work { get; set; }
}
