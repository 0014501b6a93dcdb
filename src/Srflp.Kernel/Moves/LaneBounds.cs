namespace Srflp.Moves;

/// <summary>
/// The largest size of any value that a kernel compares. 32-bit lanes are used only where they hold it.
/// </summary>
internal static class LaneBounds
{
    /// <summary>The widest window that a search solves exactly.</summary>
    public const int MaxWindow = 16;

    /// <summary>For a row and its insertions: the deltas, the doubled centres, and sums of pulls.</summary>
    public static long Insertion(Problem problem) =>
        Math.Max(problem.InsertionBound, 2 * Math.Max(problem.RowLength, problem.TotalAbsoluteFlow));

    /// <summary>A swap is two insertions and a 3-cycle three.</summary>
    public static long Exchange(Problem problem) => 3 * Insertion(problem);

    /// <summary>
    /// In a window, each facility's length meets a change of the flow over it that only the window's own flows make.
    /// </summary>
    public static long Window(Problem problem) =>
        Math.Min(problem.RowLength, MaxWindow * problem.Lengths.Max())
        * Math.Min(3 * problem.TotalAbsoluteFlow, (MaxWindow + 2) * problem.LargestAbsoluteTotal);

    public static long Search(Problem problem) => Math.Max(Insertion(problem), Window(problem));

    /// <summary>Rows of an exchange table have room for the gap after the last slot.</summary>
    public static int ExchangeStride(int count) => (count + 16) & -16;

    public static long ExchangeBytes(Problem problem) =>
        5L
        * ExchangeStride(problem.Count)
        * ExchangeStride(problem.Count)
        * (problem.Flows.IsWide || Exchange(problem) >= int.MaxValue ? 8 : 4);
}
