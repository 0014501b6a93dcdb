using Srflp.Simd;

namespace Srflp.Search.Els;

/// <summary>How one chain did in one start.</summary>
internal record struct ChainOutcome(long TwiceCost, TimeSpan Time, bool CutOff);

/// <summary>Counts which chains were best in each start. A set of chains is a number with one bit a chain.</summary>
internal sealed class PoolTally(Chain[] chains)
{
    private readonly TimeSpan[] times = new TimeSpan[chains.Length];
    private readonly long[] cutOffs = new long[chains.Length];

    // By set of chains: the starts in which just those were best.
    private readonly long[] startsWon = new long[1 << chains.Length];

    /// <summary>Counts one start, given its outcomes by chain.</summary>
    public void Add(ReadOnlySpan<ChainOutcome> outcomes)
    {
        long best = long.MaxValue;
        foreach (var outcome in outcomes)
            best = Math.Min(best, outcome.TwiceCost);

        int winners = 0;
        for (int chain = 0; chain < outcomes.Length; chain++)
        {
            times[chain] += outcomes[chain].Time;
            if (outcomes[chain].CutOff)
                cutOffs[chain]++;
            if (outcomes[chain].TwiceCost == best)
                winners |= 1 << chain;
        }
        startsWon[winners]++;
    }

    public PoolReport Report()
    {
        int[] winningSets = [.. NonEmptySets().Where(set => startsWon[set] > 0)];
        var reports = new ChainReport[chains.Length];
        for (int chain = 0; chain < chains.Length; chain++)
        {
            long best = winningSets.Where(set => BitSet.Has(set, chain)).Sum(set => startsWon[set]);
            long bestAlone = startsWon[1 << chain];
            reports[chain] = new ChainReport(chains[chain].Name, times[chain], best, bestAlone, cutOffs[chain]);
        }
        return new PoolReport(reports, SmallestPool(winningSets));
    }

    private IEnumerable<int> NonEmptySets() => Enumerable.Range(1, startsWon.Length - 1);

    // The fewest chains that hold a winner of every start.
    private string SmallestPool(int[] winningSets)
    {
        int smallest = NonEmptySets()
            .Where(pool => winningSets.All(winners => (winners & pool) != 0))
            .MinBy(pool => BitSet.Count((uint)pool));
        var members = chains.Where((_, chain) => BitSet.Has(smallest, chain));
        return string.Join(',', members.Select(chain => chain.Name));
    }
}
