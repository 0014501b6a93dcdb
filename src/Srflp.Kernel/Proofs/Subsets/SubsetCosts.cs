using Srflp.Simd;

namespace Srflp.Proofs.Subsets;

/// <summary>
/// A few items to put in order. An item costs its length times the flow that passes over it, which depends only on
/// the set that comes before it. The cut of a set is the flow across the gap after it. Each item has a class, and the
/// classes may weigh the flows differently.
/// </summary>
internal sealed class SubsetCosts(int capacity, int classes)
{
    private readonly long[] flows = new long[classes * capacity * capacity];
    private readonly long[] cutsAlone = new long[classes * capacity];

    /// <summary>The most items that it can hold.</summary>
    public int Capacity => capacity;

    public int Classes => classes;

    public int Count { get; set; }

    public long[] Lengths { get; } = new long[capacity];

    public int[] ClassOf { get; } = new int[capacity];

    /// <summary>
    /// By item, the set that should come before it. Each one that does not costs <see cref="Penalty"/>.
    /// </summary>
    public int[] Required { get; } = new int[capacity];

    public long Penalty { get; set; }

    /// <summary>Leaves items with no length and no flow, which is what pads a short list.</summary>
    public void Clear()
    {
        Array.Clear(flows);
        Array.Clear(cutsAlone);
        Array.Clear(Lengths);
        Array.Clear(Required);
    }

    /// <summary>The flows between an item and each other, as a class weighs them.</summary>
    public Span<long> Flows(int itemClass, int item) =>
        flows.AsSpan((itemClass * capacity + item) * capacity, capacity);

    /// <summary>The cut of the set that holds only this item.</summary>
    public ref long CutAlone(int itemClass, int item) => ref cutsAlone[itemClass * capacity + item];

    public long Cut(int itemClass, int set)
    {
        // A flow within the set is in the lone cuts of both its ends, and does not cross the gap.
        long cut = 0;
        foreach (int item in BitSet.Members(set))
        {
            int lowerItems = set & ((1 << item) - 1);
            cut += CutAlone(itemClass, item) - 2 * FlowTo(itemClass, item, lowerItems);
        }
        return cut;
    }

    /// <summary>The cost of an item that is the last of <paramref name="set"/>, given the set's cut.</summary>
    public long CostAsLast(int item, int set, long cut)
    {
        int itemClass = ClassOf[item];
        long ownPartOfCut = CutAlone(itemClass, item) - FlowTo(itemClass, item, set);
        return Lengths[item] * (cut - ownPartOfCut) + PenaltyOf(item, set);
    }

    /// <summary>The charge for the required items that are not in the set.</summary>
    public long PenaltyOf(int item, int set) => Penalty * BitSet.Count((uint)(Required[item] & ~set));

    private long FlowTo(int itemClass, int item, int set)
    {
        ReadOnlySpan<long> row = Flows(itemClass, item);
        long sum = 0;
        foreach (int other in BitSet.Members(set))
            sum += row[other];
        return sum;
    }
}
