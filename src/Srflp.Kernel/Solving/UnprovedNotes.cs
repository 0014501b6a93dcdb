using Srflp.Runtime;

namespace Srflp.Solving;

/// <summary>The notes that say why a run that was asked for a proof ends without one.</summary>
internal static class UnprovedNotes
{
    public const string UnseenBudget = "the lower bound does not see the limit on moves";

    public const string GapNotReached = "the run met its limit before the gap that you asked for was proved";

    public const string GapOutOfReach =
        "the lower bound rises too slowly to reach the gap that you asked for; with --time-limit it goes on";

    public static string Stuck => Because("the lower bound can rise no further with this memory and arithmetic");

    public static string SubsetsOutOfMemory(Limits limits) =>
        $"the proof by subsets stopped at the memory limit (at most {Allowed(limits)}), and the lower bound took over";

    public static string Because(string cause) => $"{cause}, so this layout is the best found, and not proved";

    public static string MemoryShortage(int count, double need, Limits limits)
    {
        string job = $"a lower bound for {count} facilities";
        if (double.IsInfinity(need))
            return $"{job} is out of reach, since it needs memory that grows with the cube of their number";
        string allowed = MemorySize.Text(limits.MemoryFor(need));
        return $"{job} needs at least {MemorySize.Text(need)} of memory, and may use {allowed}";
    }

    public static string OutOfMemory(Limits limits) =>
        Because($"the proof stopped at the memory limit (at most {Allowed(limits)})");

    private static string Allowed(Limits limits) => MemorySize.Text(limits.MemoryFor(double.PositiveInfinity));
}
