namespace Srflp.Formats.Input.Graphs;

/// <summary>The nodes of a graph that a program wrote, to which a and A, or 7 and 07, are different names.</summary>
internal sealed class ExactNames(Draft draft)
{
    private readonly Dictionary<string, int> facilities = [];

    /// <summary>The facility of this name, which is added if it is new.</summary>
    public int Facility(string name)
    {
        if (!facilities.TryGetValue(name, out int facility))
        {
            facility = draft.AddFacility(name);
            facilities[name] = facility;
        }
        return facility;
    }
}
