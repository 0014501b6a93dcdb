using System.Numerics;

namespace Srflp.Search.Els;

/// <summary>How one chain did in one start.</summary>
internal record struct ChainOutcome(long TwiceCost, TimeSpan Time, bool CutOff);

/// <summary>Counts which chains were best in each start.</summary>
internal sealed class PoolTally(Chain[] chains)
{
    private readonly TimeSpan[] times = new TimeSpan[chains.Length];
    private readonly long[] cutOffs = new long[chains.Length];

    // By set of chains: the starts in which just those were best.
    private readonly long[] winners = new long[1 << chains.Length];

    public void Add(ReadOnlySpan<ChainOutcome> start)
    {
        (long best, int set) = (long.MaxValue, 0);
        for (int c = 0; c < start.Length; c++)
        {
            times[c] += start[c].Time;
            if (start[c].CutOff)
                cutOffs[c]++;
            if (start[c].TwiceCost < best)
                (best, set) = (start[c].TwiceCost, 0);
            if (start[c].TwiceCost == best)
                set |= 1 << c;
        }
        winners[set]++;
    }

    public PoolReport Report()
    {
        int[] seen = [.. Enumerable.Range(1, winners.Length - 1).Where(set => winners[set] > 0)];
        int smallest = Enumerable
            .Range(1, winners.Length - 1)
            .Where(pool => seen.All(set => (set & pool) != 0))
            .MinBy(pool => BitOperations.PopCount((uint)pool));
        return new(
            [
                .. chains.Select(
                    (chain, c) =>
                        new ChainReport(
                            chain.Name,
                            times[c],
                            seen.Sum(set => (set >> c & 1) * winners[set]),
                            winners[1 << c],
                            cutOffs[c]
                        )
                ),
            ],
            string.Join(',', chains.Where((_, c) => (smallest >> c & 1) != 0).Select(chain => chain.Name))
        );
    }
}
