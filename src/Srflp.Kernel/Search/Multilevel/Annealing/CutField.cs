using Srflp.Search.Multilevel.Levels;
using Srflp.Simd;

namespace Srflp.Search.Multilevel.Annealing;

/// <summary>
/// The nodes of a level as points on a line, and the flow across each stretch of that line. The unit is the mean
/// length, so the row runs from 0 to the number of nodes.
/// </summary>
internal sealed class CutField
{
    // Points are sorted by their positions to this many parts of a unit.
    private const int KeysPerUnit = 2;

    private readonly Level level;
    private readonly Buffer<int> order;
    private readonly Buffer<int> slots;
    private readonly Buffer<float> pulls;
    private readonly Workbench bench;

    /// <summary>The field keeps <paramref name="order"/> up to date. Call <see cref="Pack"/> first.</summary>
    public CutField(Level level, Buffer<int> order, Workbench bench)
    {
        this.level = level;
        this.order = order;
        this.bench = bench;
        Unit = level.RowLength() / level.Count;
        slots = bench.Memory.Take<int>(level.Count);
        pulls = bench.Memory.Take<float>(level.Count);
        Positions = bench.Memory.Take<float>(level.Count);
        Cuts = bench.Memory.TakeFilled(level.Count, 0f);
        Lengths = bench.Memory.Take<float>(level.Count);
        for (int node = 0; node < level.Count; node++)
            Lengths[node] = (float)(level.Lengths[node] / Unit);
    }

    public double Unit { get; }

    public Buffer<float> Lengths { get; }

    /// <summary>By node. The annealer moves them freely, and may pile them up.</summary>
    public Buffer<float> Positions { get; }

    /// <summary>By unit of the row, the flow across its middle. In a stretch this leaves out a constant.</summary>
    public Buffer<float> Cuts { get; }

    /// <summary>Sorts the order by the positions.</summary>
    public void Sort()
    {
        int keyCount = KeysPerUnit * level.Count;
        using var frame = bench.Memory.NewFrame();
        var keys = bench.Memory.Take<int>(level.Count);
        for (int node = 0; node < level.Count; node++)
            keys[node] = Math.Min(keyCount - 1, float.ConvertToIntegerNative<int>(KeysPerUnit * Positions[node]));
        NodeOrders.SortByKey(order.All, keys, keyCount, bench.Memory);
    }

    /// <summary>Stands the nodes side by side in their order, and measures the cuts.</summary>
    public void Pack()
    {
        double leftEdge = 0;
        for (int slot = 0; slot < level.Count; slot++)
        {
            int node = order[slot];
            slots[node] = slot;
            Positions[node] = (float)(leftEdge + Lengths[node] / 2.0);
            leftEdge += Lengths[node];
        }
        for (int node = 0; node < level.Count; node++)
            pulls[node] = level.Pull(node, slots);
        MeasureCuts();
        bench.Spend(level.Size);
    }

    // From one edge of a node to the other, the cut falls by the node's pull.
    private void MeasureCuts()
    {
        var cuts = Cuts;
        double cutAtLeftEdge = 0;
        double leftEdge = 0;
        int unit = 0;
        double middle = 0.5;
        foreach (int node in order.All)
        {
            double rightEdge = leftEdge + Lengths[node];
            float fallPerUnit = pulls[node] / Lengths[node];
            while (middle < rightEdge && unit < cuts.Length)
            {
                cuts[unit] = (float)(cutAtLeftEdge - fallPerUnit * (middle - leftEdge));
                unit++;
                middle++;
            }
            cutAtLeftEdge -= pulls[node];
            leftEdge = rightEdge;
        }
    }
}
