namespace Srflp.Search.Memetic;

/// <summary>The best layouts of different costs, up to a size.</summary>
internal sealed class Population(int count, int capacity)
{
    private readonly Individual[] members = Array.ConvertAll(new int[capacity], _ => new Individual(count));

    public int Size { get; private set; }

    public int Limit { get; private set; } = capacity;

    /// <summary>By rising cost.</summary>
    public Individual this[int rank] => members[rank];

    public void Reset(int limit) => (Size, Limit) = (0, Math.Min(limit, members.Length));

    /// <summary>
    /// Takes a copy, in place of the worst if need be. Returns how far below that one's cost it is, or 0 if it stays
    /// out.
    /// </summary>
    public long Admit(Individual layout)
    {
        int rank = 0;
        while (rank < Size && members[rank].TwiceCost < layout.TwiceCost)
            rank++;
        if (rank == Limit || (rank < Size && members[rank].TwiceCost == layout.TwiceCost))
            return 0;
        long gain = Size < Limit ? long.MaxValue : members[Size - 1].TwiceCost - layout.TwiceCost;
        if (Size < Limit)
            Size++;
        var place = members[Size - 1];
        Array.Copy(members, rank, members, rank + 1, Size - 1 - rank);
        (members[rank] = place).CopyFrom(layout);
        return gain;
    }
}
