namespace Srflp.Moves;

/// <summary>
/// The largest size of any value that a kernel compares. 32-bit lanes are used only where they hold it.
/// </summary>
internal static class LaneBounds
{
    /// <summary>The widest window that a search solves exactly.</summary>
    public const int MaxWindow = 16;

    // An exchange table has this many n x n tables, whose rows are padded to whole vectors of the widest kind.
    private const int ExchangeTables = 5;
    private const int ExchangeRowMultiple = 16;

    /// <summary>For a row and its insertions: the deltas, the doubled centres, and sums of pulls.</summary>
    public static long Insertion(Problem problem)
    {
        long centres = 2 * problem.RowLength;
        long pullSums = 2 * problem.TotalAbsoluteFlow;
        return Math.Max(problem.InsertionBound, Math.Max(centres, pullSums));
    }

    /// <summary>A swap is two insertions and a 3-cycle three.</summary>
    public static long Exchange(Problem problem) => 3 * Insertion(problem);

    /// <summary>
    /// In a window, each facility's length meets a change of the flow over it that only the window's own flows make.
    /// </summary>
    public static long Window(Problem problem)
    {
        long length = Math.Min(problem.RowLength, MaxWindow * problem.Lengths.Max());
        long flow = Math.Min(3 * problem.TotalAbsoluteFlow, (MaxWindow + 2) * problem.LargestAbsoluteTotal);
        return length * flow;
    }

    /// <summary>For all that the memetic search does.</summary>
    public static long Search(Problem problem) => Math.Max(Insertion(problem), Window(problem));

    /// <summary>Rows of an exchange table have room for the gap after the last slot.</summary>
    public static int ExchangeStride(int count) => (count / ExchangeRowMultiple + 1) * ExchangeRowMultiple;

    /// <summary>The memory of one exchange table.</summary>
    public static long ExchangeBytes(Problem problem)
    {
        long stride = ExchangeStride(problem.Count);
        bool needsWideLanes = problem.Flows.IsWide || Exchange(problem) >= int.MaxValue;
        int bytesPerCell = needsWideLanes ? sizeof(long) : sizeof(int);
        return ExchangeTables * stride * stride * bytesPerCell;
    }
}
