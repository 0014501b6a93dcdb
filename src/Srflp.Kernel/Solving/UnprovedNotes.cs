using Srflp.Runtime;

namespace Srflp.Solving;

/// <summary>The notes that say why a run that was asked for a proof ends without one.</summary>
internal static class UnprovedNotes
{
    public static string Because(string cause) => $"{cause}, so this layout is the best found, and not proved";

    public static string OutOfMemory(Limits limits)
    {
        string allowed = MemorySize.Text(limits.MemoryFor(double.PositiveInfinity));
        return Because($"the proof stopped at the memory limit (at most {allowed})");
    }
}
