namespace Srflp.Formats.Output.Page;

/// <summary>Two facilities that have a flow, the left one first.</summary>
/// <param name="Left">The one whose centre is further left.</param>
/// <param name="Right">The other.</param>
/// <param name="Flow">In the problem's whole units.</param>
/// <param name="Weight">In proportion to the pair's cost. It is for comparing pairs, and is never shown.</param>
internal readonly record struct WeighedPair(int Left, int Right, long Flow, double Weight)
{
    /// <summary>Visits each such pair of a layout once.</summary>
    public static void ForEach(Layout layout, Action<WeighedPair> visit)
    {
        var instance = layout.Instance;
        double[] centres = [.. Enumerable.Range(0, instance.Count).Select(facility => (double)layout.Center(facility))];
        for (int a = 0; a < instance.Count; a++)
        {
            foreach (var (b, flow) in instance.Flows.From(a))
            {
                if (b > a)
                    break;
                double weight = flow * Math.Abs(centres[a] - centres[b]);
                visit(centres[a] < centres[b] ? new(a, b, flow, weight) : new(b, a, flow, weight));
            }
        }
    }
}
