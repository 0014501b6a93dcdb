namespace Srflp.Search.Els;

/// <summary>Which improving move a local search takes.</summary>
internal enum PivotRule
{
    /// <summary>The first that it finds. It then scans again from the beginning.</summary>
    FirstImprovement,

    /// <summary>The best of all.</summary>
    BestImprovement,
}

/// <summary>One link of a chain. Each thread has its own. <see cref="LocalSearches"/> names them.</summary>
internal interface ILocalSearch
{
    /// <summary>
    /// Improves the order in place until no move of its kind does, or the work counter says to stop. The order obeys
    /// the rules before and after. Takes twice its cost, and returns twice its new cost.
    /// </summary>
    long Descend(Span<int> order, long twiceCost);
}
