using System.Numerics;

namespace Srflp.Proofs.Subsets;

/// <summary>
/// A few items to put in order. An item costs its length times the flow that passes over it, which depends only on
/// the set that comes before it. Items of different classes may see differently weighted flows.
/// </summary>
internal sealed class SubsetCosts(int capacity, int classes)
{
    private readonly long[] flows = new long[classes * capacity * capacity];
    private readonly long[] openings = new long[classes * capacity];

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
        Array.Clear(openings);
        Array.Clear(Lengths);
        Array.Clear(Required);
    }

    /// <summary>The flows between an item and each other, as a class sees them.</summary>
    public Span<long> Flows(int @class, int item) => flows.AsSpan((@class * capacity + item) * capacity, capacity);

    /// <summary>How much the flow across the gap grows when the item is placed first.</summary>
    public ref long Opening(int @class, int item) => ref openings[@class * capacity + item];

    /// <summary>The flow across the gap after <paramref name="set"/>.</summary>
    public long Cut(int @class, int set)
    {
        long cut = 0;
        for (; set != 0; set &= set - 1)
        {
            int item = BitOperations.TrailingZeroCount(set);
            cut += Opening(@class, item) - 2 * FlowTo(@class, item, set);
        }
        return cut;
    }

    /// <summary>The cost of an item that is the last of <paramref name="set"/>, given the set's cut.</summary>
    public long Step(int item, int set, long cut) =>
        Lengths[item] * (cut + FlowTo(ClassOf[item], item, set) - Opening(ClassOf[item], item)) + PenaltyOf(item, set);

    public long PenaltyOf(int item, int set) => Penalty * BitOperations.PopCount((uint)(Required[item] & ~set));

    public long FlowTo(int @class, int item, int set)
    {
        long sum = 0;
        for (Span<long> row = Flows(@class, item); set != 0; set &= set - 1)
            sum += row[BitOperations.TrailingZeroCount(set)];
        return sum;
    }
}
