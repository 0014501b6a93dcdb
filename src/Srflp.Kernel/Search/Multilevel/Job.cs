namespace Srflp.Search.Multilevel;

/// <summary>What a job does.</summary>
internal enum Recipe
{
    /// <summary>Makes a layout from nothing, by cycles.</summary>
    Build,

    /// <summary>Makes a layout from nothing, by one long annealing.</summary>
    Anneal,

    /// <summary>Runs one cycle from the first parent, of any heat and guidance.</summary>
    Cycle,

    /// <summary>Runs one that is cool, and stays close to its guide. On a large mesh that gains most surely.</summary>
    CloseCycle,

    /// <summary>Heats the first parent, and cools it slowly.</summary>
    Reheat,

    /// <summary>Cuts the first parent into stretches, and solves each anew.</summary>
    Rebuild,

    /// <summary>Orders a stretch of the first parent as the second does, and mends the result.</summary>
    Transplant,

    /// <summary>Takes each facility's slot from either parent, and anneals.</summary>
    Mix,
}

/// <summary>A layout of the whole instance, with its exact cost. It never changes, so jobs share it.</summary>
internal sealed record Individual(int[] Order, long TwiceCost);

/// <summary>One iteration.</summary>
/// <param name="Number">Counts from 0 through the search, and chooses the job's random stream.</param>
/// <param name="Epoch">The population that it was planned for.</param>
/// <param name="Recipe">What it does.</param>
/// <param name="IsTangled">See <see cref="Tuning.IsTangled"/>.</param>
internal sealed record Job(long Number, int Epoch, Recipe Recipe, bool IsTangled) : IEpochJob
{
    public Individual? FirstParent { get; init; }

    public Individual? SecondParent { get; init; }

    /// <summary>Null until the job is done.</summary>
    public Individual? Result { get; set; }

    public long Work { get; set; }
}
