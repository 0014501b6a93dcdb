namespace Srflp.Runtime;

/// <summary>Facilities joined into groups, by union-find.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parent = [.. Enumerable.Range(0, count)];

    /// <summary>The facility that stands for this one's group.</summary>
    public int Find(int facility)
    {
        while (parent[facility] != facility)
        {
            // Halving the path keeps later searches short.
            int grandparent = parent[parent[facility]];
            parent[facility] = grandparent;
            facility = grandparent;
        }
        return facility;
    }

    public void Join(int a, int b) => parent[Find(a)] = Find(b);
}
