using System.Runtime.CompilerServices;
using Srflp.Simd;

namespace Srflp.Search.Aisle;

/// <summary>Where the next facility goes.</summary>
internal enum Side : byte
{
    OwnRow,
    OtherRow,
    OtherRowAfterWait,
}

/// <summary>A label of the next layer, by how it is made.</summary>
/// <param name="Parent">The label that it goes on from.</param>
/// <param name="Choice">Which of that label's choices is placed.</param>
/// <param name="Side">Where it is placed.</param>
/// <param name="Waits">For how many steps it waits there.</param>
internal readonly record struct Candidate(int Parent, byte Choice, Side Side, byte Waits);

/// <summary>
/// The best candidates for the next layer. They are dealt into cells, as in a cache, and each cell keeps the eight
/// with the highest merit. Of those that share a key, it keeps one.
/// </summary>
internal sealed class Beam(int mostCells, Arena arena)
{
    public const int Ways = Octet.Count;

    // By cell and then by way.
    private readonly Buffer<float> merits = arena.Take<float>(mostCells * Ways);
    private readonly Buffer<float> keys = arena.Take<float>(mostCells * Ways);
    private readonly Buffer<Candidate> candidates = arena.Take<Candidate>(mostCells * Ways);

    /// <summary>By cell, the merit that a candidate has to beat.</summary>
    public Buffer<float> Thresholds { get; } = arena.Take<float>(mostCells);

    /// <summary>The merit of an empty way, and of a candidate that does not exist.</summary>
    public static float NoMerit => float.NegativeInfinity;

    public void Clear(int cellCount)
    {
        const float NoKey = -1;
        merits.Span(0, cellCount * Ways).Fill(NoMerit);
        keys.Span(0, cellCount * Ways).Fill(NoKey);
        Thresholds.Span(0, cellCount).Fill(NoMerit);
    }

    /// <summary>Takes a candidate in place of one with its key, or else of the cell's worst, if it is better.</summary>
    [MethodImpl(Hot.Inline)]
    public bool TryTake(int cell, float merit, float key, Candidate candidate)
    {
        nint first = cell * Ways;
        Octet cellMerits = Octet.Load(merits, first);
        Octet cellKeys = Octet.Load(keys, first);
        uint withKey = Octet.EqualLanes(cellKeys, Octet.All(key));
        uint worst = Octet.EqualLanes(cellMerits, Octet.All(Thresholds[cell]));
        int way = BitSet.Lowest(withKey | (worst << Ways)) % Ways;
        if (merit <= merits[first + way])
            return false;

        Octet chosen = Octet.All(way);
        cellMerits = Octet.WhereEqual(Octet.Indices, chosen, Octet.All(merit), cellMerits);
        cellMerits.Store(merits, first);
        Octet.WhereEqual(Octet.Indices, chosen, Octet.All(key), cellKeys).Store(keys, first);
        candidates[first + way] = candidate;
        Thresholds[cell] = cellMerits.Least().At(0);
        return true;
    }

    /// <summary>One bit for each way of a cell that holds a candidate.</summary>
    public int FilledWays(int cell) => (int)Octet.LessLanes(Octet.All(NoMerit), Octet.Load(merits, cell * Ways));

    public Candidate At(int cell, int way) => candidates[cell * Ways + way];
}
