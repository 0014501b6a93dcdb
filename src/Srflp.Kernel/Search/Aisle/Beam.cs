#pragma warning disable
using System.Runtime.CompilerServices;
using Srflp.Halls;
using Srflp.Simd;

namespace Srflp.Search.Aisle;

/// <summary>A way to go on from a label of one layer.</summary>
internal enum Side : byte
{
    OwnRow,
    OtherRow,
    OtherRowAfterWait,
}

/// <summary>A label of the next layer, by how it is made.</summary>
/// <param name="Rank">Twice the cost that it is likely to end with.</param>
/// <param name="Key">A hash of its set and its lead. Labels with the same key are nearly alike.</param>
/// <param name="Parent">The label that it goes on from.</param>
/// <param name="Choice">Which of that label's choices is placed.</param>
/// <param name="Side">Where it is placed.</param>
internal readonly record struct Candidate(long Rank, uint Key, ushort Parent, byte Choice, Side Side);

/// <summary>
/// The best candidates for the next layer. A rank is fair only among labels of about one lead, so each band of leads
/// has cells of its own. A cell holds its few best, and the key chooses among a band's cells, as in a cache.
/// </summary>
internal sealed class Beam(int mostCells, Arena arena)
{
    public static int Ways = 4;

    private const long NoRank = long.MaxValue;

    // Each cell's candidates, by rising rank.
    private readonly Buffer<Candidate> places = arena.Take<Candidate>(mostCells * Ways);

    // By cell, the rank that a candidate has to beat.
    private readonly Buffer<long> thresholds = arena.Take<long>(mostCells);

    public int CellCount { get; private set; }

    public void Clear(int cellCount)
    {
        CellCount = cellCount;
        places.Span(0, cellCount * Ways).Fill(new Candidate(NoRank, 0, 0, 0, default));
        thresholds.Span(0, cellCount).Fill(NoRank);
    }

    [MethodImpl(Hot.Inline)]
    public bool Wants(int cell, long rank) => rank < thresholds[cell];

    /// <summary>
    /// Takes a candidate that it wants, in place of one with the same key or else of the cell's worst.
    /// </summary>
    public void Take(int cell, Candidate candidate)
    {
        Buffer<Candidate> ways = places.Slice(cell * Ways, Ways);
        int place = 0;
        while (place < Ways - 1 && ways[place].Key != candidate.Key)
            place++;
        if (ways[place].Rank <= candidate.Rank)
            return;
        for (; place > 0 && ways[place - 1].Rank > candidate.Rank; place--)
            ways[place] = ways[place - 1];
        ways[place] = candidate;
        thresholds[cell] = ways[Ways - 1].Rank;
    }

    /// <summary>The candidate of a cell that has so many better ones, or null.</summary>
    [MethodImpl(Hot.Inline)]
    public ref readonly Candidate At(int cell, int way) => ref places[cell * Ways + way];
}
