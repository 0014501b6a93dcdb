namespace Srflp.Proofs.Subsets;

/// <summary>
/// Facilities dealt into parts, and every group of three parts. Each triple of facilities lies in at least one group,
/// and its weights in those groups add up to <see cref="Weight"/>.
/// </summary>
internal sealed class Partition(int count, int parts)
{
    /// <summary>Larger tables than this many bits could not be indexed.</summary>
    public const int MaxGroupSize = 30;

    public int Parts => parts;

    /// <summary>At most 20, for six parts, which <see cref="Scale.MaxProduct"/> leaves room for.</summary>
    public int Weight =>
        parts switch
        {
            3 => 1,
            6 => 20,
            _ => 6,
        };

    /// <summary>The entries of all tables together.</summary>
    public double Entries => DisjointSets().Sum(group => Math.Pow(2, group.Length));

    public bool CanBeBuilt => DisjointSets().All(group => group.Length <= MaxGroupSize);

    /// <summary>
    /// From the strongest bound and largest tables to the weakest and smallest, starting where tables and pruning
    /// balance.
    /// </summary>
    public static IEnumerable<Partition> Choices(int count)
    {
        int first =
            count <= 16 ? 3
            : count <= 38 ? 4
            : 5;
        return Enumerable.Range(first, 7 - first).Select(parts => new Partition(count, parts));
    }

    /// <summary>
    /// Items come in the best order known. Dealing them like cards prunes several times better than cutting the row
    /// into parts.
    /// </summary>
    public int PartOf(int item) => item % parts;

    /// <summary>Each group's items, part by part.</summary>
    public IEnumerable<int[]> DisjointSets() =>
        from a in Enumerable.Range(0, parts)
        from b in Enumerable.Range(0, a)
        from c in Enumerable.Range(0, b)
        select Enumerable
            .Range(0, count)
            .Where(item => PartOf(item) == a || PartOf(item) == b || PartOf(item) == c)
            .OrderBy(PartOf)
            .ToArray();

    /// <summary>The weight, in each group that holds it, of a triple from these parts.</summary>
    public int WeightOf(int a, int b, int c) =>
        a == b && b == c ? Weight / ((parts - 1) * (parts - 2) / 2)
        : a == b || b == c || a == c ? Weight / (parts - 2)
        : Weight;
}
