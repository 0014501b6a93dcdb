namespace Srflp.Solving;

/// <summary>
/// Tells when a gap is out of the bound's reach. Splitting goes on for ever, but it gains about as much in each
/// quadrupling of the work. If one of those closes little of what is left, the rest would take days.
/// </summary>
/// <param name="firstLook">The work before which the bound has not shown what it can do.</param>
internal sealed class Prospects(double firstLook)
{
    private const double WorkBetweenLooks = 4;
    private const double LeastShareClosed = 0.2;

    private double nextLook = firstLook;
    private double leftAtLastLook = double.PositiveInfinity;

    public bool AreHopeless { get; private set; }

    /// <param name="work">All of the bound's work so far.</param>
    /// <param name="left">How far the bound is below its goal.</param>
    public void Record(double work, double left)
    {
        if (work < nextLook)
            return;
        AreHopeless = left > (1 - LeastShareClosed) * leftAtLastLook;
        leftAtLastLook = left;
        nextLook = WorkBetweenLooks * work;
    }
}
