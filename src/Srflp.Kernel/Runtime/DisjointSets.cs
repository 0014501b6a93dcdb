namespace Srflp.Runtime;

/// <summary>Facilities joined into groups (union-find).</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parent = [.. Enumerable.Range(0, count)];

    public int Find(int a)
    {
        while (parent[a] != a)
            a = parent[a] = parent[parent[a]];
        return a;
    }

    public void Join(int a, int b) => parent[Find(a)] = Find(b);
}
