using Srflp.Simd;

namespace Srflp.Proofs.Subsets;

/// <summary>
/// Items dealt into parts, and every group of three parts. Each triple of items lies in at least one group, and its
/// weights in those groups add up to <see cref="Weight"/>. More parts make smaller tables and a weaker bound. Some
/// items may form a core instead, which is in every group. That makes larger tables and a stronger bound.
/// </summary>
internal sealed class Partition
{
    /// <summary>The table of a larger group could not be indexed.</summary>
    public const int MaxGroupSize = 30;

    /// <summary>A partition with a core has so many other parts.</summary>
    public const int PartsAroundCore = 4;

    private const int MaxParts = 6;

    // Up to these sizes, three parts and four parts best balance the time for the tables against that for pruning.
    private const int MaxCountForThreeParts = 16;
    private const int MaxCountForFourParts = 38;

    // By item. The core has the number after the last part.
    private readonly int[] partOf;

    // By group, the set of its parts, with the core.
    private readonly List<ulong> groups = [];

    /// <summary>
    /// Items come in the best order known. Dealing them like cards prunes several times better than cutting the row
    /// into parts.
    /// </summary>
    public Partition(int count, int parts, Func<int, bool>? isInCore = null)
    {
        int core = parts;
        partOf = new int[count];
        int dealt = 0;
        for (int item = 0; item < count; item++)
            partOf[item] = isInCore?.Invoke(item) == true ? core : dealt++ % parts;
        bool hasCore = dealt < count;
        PartsPerGroup = hasCore ? 4 : 3;
        Weight = (parts, hasCore) switch
        {
            (3, _) => 1,
            (4 or 5, false) => 6,
            (PartsAroundCore, true) => 12,
            (MaxParts, false) => 20,
            _ => throw new ArgumentOutOfRangeException(nameof(parts)),
        };

        for (ulong set = 0; set < BitSet.Only(parts); set++)
        {
            if (BitSet.Count(set) == 3)
                groups.Add(set | BitSet.Only(core));
        }
    }

    /// <summary>
    /// A number that every triple's groups can share equally. It is at most 20, which <see cref="Scale.MaxProduct"/>
    /// leaves room for.
    /// </summary>
    public int Weight { get; }

    /// <summary>The core counts as one, if there is one.</summary>
    public int PartsPerGroup { get; }

    /// <summary>The entries of all tables together.</summary>
    public double Entries => Groups().Sum(group => Math.Pow(2, group.Length));

    public bool CanBeBuilt => Groups().All(group => group.Length <= MaxGroupSize);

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

    public int PartOf(int item) => partOf[item];

    /// <summary>Each group's items, part by part.</summary>
    public IEnumerable<int[]> Groups() => groups.Select(ItemsOf);

    /// <summary>The weight, in each group that holds it, of a triple from these parts.</summary>
    public int WeightOf(int a, int b, int c)
    {
        ulong parts = BitSet.Only(a) | BitSet.Only(b) | BitSet.Only(c);
        int holders = 0;
        foreach (ulong group in groups)
            holders += Branchless.OneIf((group & parts) == parts);
        return Weight / holders;
    }

    private int[] ItemsOf(ulong parts)
    {
        List<int> items = [];
        foreach (int part in BitSet.Members(parts))
        {
            for (int item = 0; item < partOf.Length; item++)
            {
                if (partOf[item] == part)
                    items.Add(item);
            }
        }
        return [.. items];
    }
}
