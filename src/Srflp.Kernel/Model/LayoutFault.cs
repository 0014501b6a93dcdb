namespace Srflp;

/// <summary>One thing that is wrong with a layout.</summary>
/// <param name="Text">The fault in words. For a broken rule it begins with the rule.</param>
/// <param name="Facilities">The facilities that are at fault.</param>
/// <param name="Rule">The broken rule, or null for an overlap or a facility beyond the left wall.</param>
internal sealed record LayoutFault(string Text, IReadOnlyList<int> Facilities, Constraint? Rule = null)
{
    /// <summary>Some faults as a warning lists them.</summary>
    public static string List(IReadOnlyList<LayoutFault> faults)
    {
        const int MostNamed = 5;
        string named = string.Join("; ", faults.Take(MostNamed).Select(fault => fault.Text));
        return faults.Count > MostNamed ? $"{named}; and {faults.Count - MostNamed} more" : named;
    }
}
