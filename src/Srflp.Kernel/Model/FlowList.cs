using System.Collections;

namespace Srflp;

/// <summary>Flows in the order that they came. It grows in blocks, so millions are never copied.</summary>
internal sealed class FlowList : IEnumerable<Flow>
{
    private const int BlockSize = 1 << 16;

    private readonly List<List<Flow>> blocks =
    [
        [],
    ];

    public int Count { get; private set; }

    /// <summary>All flows, for a loop that is too short to pay for a call at each.</summary>
    public IReadOnlyList<List<Flow>> Blocks => blocks;

    public void Add(int from, int to, double amount)
    {
        if (blocks[^1].Count == BlockSize)
            blocks.Add(new(BlockSize));
        blocks[^1].Add(new(from, to, amount));
        Count++;
    }

    /// <summary>
    /// Whether each flow has an equal one in the other direction. It compares sums of hashes, which is sure enough for
    /// a warning.
    /// </summary>
    public bool IsMirrored()
    {
        long difference = 0;
        foreach (var flow in this)
        {
            difference += HashCode.Combine(flow.From, flow.To, flow.Amount);
            difference -= HashCode.Combine(flow.To, flow.From, flow.Amount);
        }
        return Count > 0 && difference == 0;
    }

    public IEnumerator<Flow> GetEnumerator()
    {
        foreach (var block in blocks)
        {
            foreach (var flow in block)
                yield return flow;
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
