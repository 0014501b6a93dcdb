namespace Srflp.Native;

/// <summary>A given layout breaks rules. Unlike other failures this has a result, and so it has notes too.</summary>
internal sealed class FaultyLayoutException(string faults, IReadOnlyList<string> notes) : Exception(faults)
{
    public IReadOnlyList<string> Notes => notes;
}
