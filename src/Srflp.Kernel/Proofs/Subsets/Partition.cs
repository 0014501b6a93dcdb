namespace Srflp.Proofs.Subsets;

/// <summary>
/// Items dealt into parts, and every group of three parts. Each triple of items lies in at least one group, and its
/// weights in those groups add up to <see cref="Weight"/>. More parts make smaller tables and a weaker bound.
/// </summary>
internal sealed class Partition(int count, int parts)
{
    public const int PartsPerGroup = 3;

    /// <summary>The table of a larger group could not be indexed.</summary>
    public const int MaxGroupSize = 30;

    private const int MaxParts = 6;

    // Up to these sizes, three parts and four parts best balance the time for the tables against that for pruning.
    private const int MaxCountForThreeParts = 16;
    private const int MaxCountForFourParts = 38;

    /// <summary>
    /// A number that every triple's groups can share equally. It is at most 20, which <see cref="Scale.MaxProduct"/>
    /// leaves room for.
    /// </summary>
    public int Weight =>
        parts switch
        {
            3 => 1,
            4 or 5 => 6,
            _ => 20,
        };

    /// <summary>The entries of all tables together.</summary>
    public double Entries => Groups().Sum(group => Math.Pow(2, group.Length));

    public bool CanBeBuilt => Groups().All(group => group.Length <= MaxGroupSize);

    /// <summary>How many groups hold any one part: the ways to choose two others.</summary>
    public int GroupsPerPart => (parts - 1) * (parts - 2) / 2;

    /// <summary>From the quickest for this size to the one with the smallest tables.</summary>
    public static IEnumerable<Partition> Choices(int count)
    {
        int fewestParts = count switch
        {
            <= MaxCountForThreeParts => 3,
            <= MaxCountForFourParts => 4,
            _ => 5,
        };
        for (int parts = fewestParts; parts <= MaxParts; parts++)
            yield return new Partition(count, parts);
    }

    /// <summary>
    /// Items come in the best order known. Dealing them like cards prunes several times better than cutting the row
    /// into parts.
    /// </summary>
    public int PartOf(int item) => item % parts;

    /// <summary>Each group's items, part by part.</summary>
    public IEnumerable<int[]> Groups() =>
        from high in Enumerable.Range(0, parts)
        from middle in Enumerable.Range(0, high)
        from low in Enumerable.Range(0, middle)
        select (int[])[.. ItemsOf(low), .. ItemsOf(middle), .. ItemsOf(high)];

    /// <summary>The weight, in each group that holds it, of a triple from these parts.</summary>
    public int WeightOf(int a, int b, int c)
    {
        bool inOnePart = a == b && b == c;
        if (inOnePart)
            return Weight / GroupsPerPart;
        bool inTwoParts = a == b || b == c || a == c;
        if (inTwoParts)
            return Weight / (parts - 2);
        return Weight;
    }

    private IEnumerable<int> ItemsOf(int part) => Enumerable.Range(0, count).Where(item => PartOf(item) == part);
}
