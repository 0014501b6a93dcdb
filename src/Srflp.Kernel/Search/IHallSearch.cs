using Srflp.Halls;

namespace Srflp.Search;

/// <summary>A search for positions under rules. It offers its layouts to the run's incumbent.</summary>
internal interface IHallSearch
{
    /// <summary>The default stop, in counted seconds of one thread.</summary>
    double DefaultSeconds { get; }

    /// <summary>The short search that goes before any proof, in the same seconds.</summary>
    double FirstSeconds => 0.2 * DefaultSeconds;

    /// <summary>
    /// Looks briefly for any layout near these spots. It cannot be stopped, so that ordinary rules get a layout under
    /// any time limit.
    /// </summary>
    void FindAny(Spot[] guide);

    /// <summary>Has the next jobs begin from these spots, which need not obey the rules.</summary>
    void Guide(Spot[] guide);

    /// <summary>Goes on for the counted work of so many seconds of one thread, within the run's limits.</summary>
    void ContinueFor(double seconds);
}
