namespace Srflp.Search.Memetic;

/// <summary>The best layouts seen, up to a number. No two have the same cost, which keeps out copies.</summary>
internal sealed class Population(int count, int capacity)
{
    private readonly Individual[] members = [.. Enumerable.Range(0, capacity).Select(_ => new Individual(count))];

    public int Size { get; private set; }

    public int MaxSize { get; private set; } = capacity;

    /// <summary>By rising cost.</summary>
    public Individual this[int rank] => members[rank];

    public void Reset(int maxSize)
    {
        Size = 0;
        MaxSize = Math.Min(maxSize, members.Length);
    }

    /// <summary>Takes in a copy of the layout, in place of the worst member if the population is full.</summary>
    /// <returns>
    /// How far its doubled cost is below that of the member it replaces: the largest <c>long</c> if it fills a free
    /// place, and 0 if it stays out.
    /// </returns>
    public long Admit(Individual layout)
    {
        int rank = 0;
        while (rank < Size && members[rank].TwiceCost < layout.TwiceCost)
            rank++;
        bool isCopy = rank < Size && members[rank].TwiceCost == layout.TwiceCost;
        if (isCopy || rank == MaxSize)
            return 0;

        long gain = long.MaxValue;
        if (Size < MaxSize)
            Size++;
        else
            gain = members[Size - 1].TwiceCost - layout.TwiceCost;

        // The last member's storage is used again, so that nothing is allocated.
        Individual newcomer = members[Size - 1];
        newcomer.CopyFrom(layout);
        Array.Copy(members, rank, members, rank + 1, Size - 1 - rank);
        members[rank] = newcomer;
        return gain;
    }
}
