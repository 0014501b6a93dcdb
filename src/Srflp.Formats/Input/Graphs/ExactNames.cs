namespace Srflp.Formats.Input.Graphs;

/// <summary>The nodes of a graph that a program wrote, to which a and A, or 7 and 07, are different names.</summary>
internal static class ExactNames
{
    /// <summary>The facility of this very name, which is added if it is new.</summary>
    public static int Node(this Draft draft, string name) => draft.Names.FindExact(name) ?? draft.AddFacility(name);
}
